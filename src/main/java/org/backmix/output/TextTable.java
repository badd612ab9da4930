package org.backmix.output;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * A table whose cells are already words, for the terminal and the page alike.
 *
 * @param labels how many columns, from the first, are text and not numbers
 * @param notes sentences to go under it
 */
public record TextTable(
    String title, List<String> headings, List<List<String>> rows, int labels, List<String> notes) {

  /** Gathers a table column by column, and leaves out a column that has nothing to say. */
  static final class Builder<T> {
    private final String title;
    private final List<T> items;
    private final List<String> headings = new ArrayList<>();
    private final List<List<String>> rows = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();
    private int labels;

    Builder(String title, List<T> items) {
      this.title = title;
      this.items = items;
      for (int i = 0; i < items.size(); i++) {
        rows.add(new ArrayList<>());
      }
    }

    Builder<T> label(String heading, Function<T, String> cell) {
      labels += add(heading, cell, false) ? 1 : 0;
      return this;
    }

    /** A column of numbers, unless every one of them is undefined. */
    Builder<T> numbers(String heading, Function<T, String> cell) {
      add(heading, cell, true);
      return this;
    }

    Builder<T> note(String sentence) {
      notes.add(sentence);
      return this;
    }

    private boolean add(String heading, Function<T, String> cell, boolean optional) {
      List<String> cells = new ArrayList<>();
      boolean wanted = !optional;
      for (T item : items) {
        cells.add(cell.apply(item));
        wanted |= !cells.get(cells.size() - 1).equals(Shown.UNDEFINED);
      }
      for (int i = 0; wanted && i < cells.size(); i++) {
        rows.get(i).add(cells.get(i));
      }
      return wanted && headings.add(heading);
    }

    TextTable build() {
      return new TextTable(title, headings, rows, labels, notes);
    }
  }

  /** With its rows across the page, and its columns down it. */
  TextTable transposed() {
    List<List<String>> columns = new ArrayList<>();
    for (int c = 0; c < headings.size(); c++) {
      List<String> column = new ArrayList<>(List.of(headings.get(c)));
      for (List<String> row : rows) {
        column.add(row.get(c));
      }
      columns.add(column);
    }
    return new TextTable(title, columns.get(0), columns.subList(1, columns.size()), 1, notes);
  }
}
