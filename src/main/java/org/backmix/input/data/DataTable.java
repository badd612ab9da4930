package org.backmix.input.data;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.backmix.input.yaml.InputLimits;
import org.backmix.input.yaml.Problems;
import org.backmix.input.yaml.Source;
import org.backmix.input.yaml.YamlNode;
import org.backmix.model.error.Problem;
import org.backmix.quantity.Numeral;
import org.backmix.quantity.Spelling;
import org.backmix.quantity.Units;
import org.jspecify.annotations.Nullable;

/** The columns and rows of a data file, found below any title and whatever parts its cells. */
final class DataTable {
  /** How far down the header may be, below a title and notes. */
  private static final int HEADER_ROWS = 100;

  /** What a spreadsheet's author calls a row that is worked out from the others. */
  private static final Pattern SUMMARY =
      Pattern.compile(
          "(?iu)((grand|sub|overall|column)[- ]?)?(totals?|sums?|means?|averages?|avg|ave|medians?|variance"
              + "|st(d|andard)?\\.? ?(dev(iation)?|err(or)?)|std|s\\.?d|sem|σ|summe|mittelwert|moyenne|promedio)"
              + "( values?| of all( runs| rows)?)?[.:= ]*");

  /** These may also label real experiments, so they count only beside another summary. */
  private static final Pattern EXTREME =
      Pattern.compile("(?i)(min(imum)?|max(imum)?|count|range)[.:= ]*");

  private record Header(char delimiter, int line, int score) {}

  private final Source source;
  private final Problems problems;
  private final String example;
  private final List<DataColumn> columns = new ArrayList<>();
  private final List<List<YamlNode.Scalar>> rows = new ArrayList<>();

  /** {@code example} is a header for a message to show. */
  DataTable(Source source, Problems problems, String example) {
    this.example = example;
    this.source = source;
    this.problems = problems;
  }

  /** Reads the cells; false after a fault. */
  boolean split(Predicate<String> isName) {
    Header header = findHeader(isName);
    if (header == null) {
      error(
          new YamlNode.Scalar("", 1, 1),
          "no row names the columns; head them with measures or parameters and their units, as in '"
              + example
              + "'");
      return false;
    }
    int errors = problems.errors().size();
    Csv csv = new Csv(source.text(), header.delimiter());
    for (List<YamlNode.Scalar> row = csv.next(); row != null; row = csv.next()) {
      if (rows.size() == InputLimits.DATA_ROWS
          || row.size() > InputLimits.DATA_COLUMNS
          || (rows.size() + 1L) * columns.size() > InputLimits.NODES) {
        error(
            row.get(0),
            "there are too many data; the limit is "
                + InputLimits.DATA_ROWS
                + " rows, "
                + InputLimits.DATA_COLUMNS
                + " columns and "
                + InputLimits.NODES
                + " cells");
        return false;
      }
      if (row.get(0).line() == header.line()) {
        row.forEach(cell -> columns.add(DataColumn.of(cell, isName)));
      } else if (row.get(0).line() > header.line() && !isComment(row)) {
        add(row);
      }
    }
    dropSummaryRows();
    return problems.errors().size() == errors;
  }

  private void dropSummaryRows() {
    if (drop(SUMMARY)) {
      drop(EXTREME);
    }
  }

  private boolean drop(Pattern label) {
    return rows.removeIf(
        row -> {
          for (YamlNode.Scalar cell : row) {
            if (!Numeral.isDigit(cell.text(), 0) && label.matcher(cell.text()).matches()) {
              warn(
                  cell,
                  "the row "
                      + Spelling.quote(cell.text())
                      + " is left out, since it sums up other rows; if it is a measurement, give it another label");
              return true;
            }
          }
          return false;
        });
  }

  /** The header is the row, and the delimiter the one, that shows the most known names. */
  private @Nullable Header findHeader(Predicate<String> isName) {
    Header best = null;
    for (char delimiter : new char[] {';', '\t', ',', '|'}) {
      Csv csv = new Csv(source.text(), delimiter);
      List<YamlNode.Scalar> row = csv.next();
      for (int i = 0; row != null && i < HEADER_ROWS; i++, row = csv.next()) {
        int score = isComment(row) ? -1 : 0;
        for (YamlNode.Scalar cell : row) {
          if (!Numeral.isNumber(cell.text())) {
            DataColumn column = DataColumn.of(cell, isName);
            score +=
                !isName.test(column.name())
                    ? 0
                    : column.unit().isEmpty() || Units.isUnit(column.unit()) ? 6 : 4;
          }
        }
        if (score > (best == null ? 0 : best.score())) {
          best = new Header(delimiter, row.get(0).line(), score);
        }
      }
    }
    return best;
  }

  /** It takes the space to tell a comment from a spreadsheet's #DIV/0! or a label #3. */
  private static boolean isComment(List<YamlNode.Scalar> row) {
    return row.get(0).text().startsWith("# ") || (row.size() == 1 && row.get(0).text().equals("#"));
  }

  private void add(List<YamlNode.Scalar> row) {
    if (row.size() > columns.size()) {
      error(
          row.get(columns.size()),
          "this row has more cells than the header; if its numbers have decimal commas, part the columns with semicolons or write decimal points");
    } else if (rows.isEmpty() && holdsUnits(row)) {
      for (int c = 0; c < row.size(); c++) {
        DataColumn column = columns.get(c);
        if (column.unit().isEmpty()) {
          columns.set(
              c,
              new DataColumn(column.heading(), column.name(), DataColumn.bare(row.get(c).text())));
        } else if (!DataColumn.isMissing(row.get(c).text())) {
          error(row.get(c), "this column has a unit in its heading already; keep one");
        }
      }
    } else {
      rows.add(row);
    }
  }

  private static boolean holdsUnits(List<YamlNode.Scalar> row) {
    return row.stream()
        .map(YamlNode.Scalar::text)
        .allMatch(
            text ->
                text.isEmpty()
                    || ((!Numeral.isDigit(text, 0) || text.startsWith("1/"))
                        && Units.isUnit(DataColumn.bare(text))));
  }

  List<DataColumn> columns() {
    return columns;
  }

  int rows() {
    return rows.size();
  }

  YamlNode.Scalar cell(int row, int column) {
    List<YamlNode.Scalar> cells = rows.get(row);
    return column < cells.size()
        ? cells.get(column)
        : new YamlNode.Scalar("", cells.get(0).line(), 1);
  }

  void error(YamlNode node, String message) {
    problems.add(new Problem(source.at(node.line(), node.column()), message));
  }

  void warn(YamlNode node, String message) {
    problems.warn(source.at(node.line(), node.column()) + ": " + message);
  }
}
