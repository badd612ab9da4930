package org.backmix.report.html;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.backmix.model.Parameter;
import org.backmix.model.Scenario;
import org.backmix.output.RateLaws;
import org.backmix.output.RunNotes;
import org.backmix.output.Shown;
import org.backmix.output.StateTables;
import org.backmix.output.TextTable;
import org.backmix.quantity.Dimension;
import org.backmix.quantity.Numbers;
import org.backmix.result.Oscillation;
import org.backmix.result.Outcome;
import org.backmix.result.RunResult;
import org.backmix.result.StudyResult;
import org.backmix.result.Table;

/** The page's tables, and the scenario as it was written. */
final class TablesHtml {
  private static final int MAX_ROWS = 200;
  private static final int LAST_ROWS = 20;
  private static final int MAX_SPECIES = 60;
  private static final int MAX_LINES = 3000;

  private final Scenario scenario;
  private final Shown shown;
  private final Html html = new Html();

  private TablesHtml(Scenario scenario) {
    this.scenario = scenario;
    shown = new Shown(scenario.display());
  }

  static String study(Outcome outcome) {
    TablesHtml tables = new TablesHtml(outcome.scenario());
    StudyResult study = outcome.study();
    for (Table table : study == null ? List.<Table>of() : study.shown()) {
      tables.studyTable(table);
    }
    return tables.html.toString();
  }

  /** The streams, the equipment, the temperatures and the accuracy. */
  static String run(RunResult run) {
    TablesHtml tables = new TablesHtml(run.scenario());
    for (TextTable table : StateTables.all(run, MAX_SPECIES)) {
      tables.textTable(table);
    }
    tables.table(
        run.status().reached()
            ? "Named measures"
            : "Named measures at t = " + tables.shown.quantity(run.end().time(), Dimension.TIME),
        List.of("Measure", "Value"),
        StateTables.namedMeasures(run).entrySet(),
        measure -> List.of(measure.getKey(), measure.getValue()));
    tables.swings(run);
    tables.sentences("Temperatures", RunNotes.temperatures(run));
    List<String> accuracy = new ArrayList<>(RunNotes.accuracy(run));
    accuracy.add("The tolerance is " + Numbers.format(run.scenario().run().tolerance(), 2) + ".");
    tables.sentences("Accuracy", accuracy);
    return tables.html.toString();
  }

  static String scenario(Scenario scenario) {
    TablesHtml tables = new TablesHtml(scenario);
    tables.source();
    return tables.html.toString();
  }

  private void studyTable(Table table) {
    List<String> headings = new ArrayList<>();
    for (Table.Column column : table.columns()) {
      headings.add(shown.heading(column.name(), column.dimension()));
    }
    String name = table.name().replace('-', ' ').replace('_', ' ');
    String title =
        name.isEmpty() ? "Study" : Character.toUpperCase(name.charAt(0)) + name.substring(1);
    table(
        title,
        headings,
        table.rows(),
        row -> {
          List<String> cells = new ArrayList<>();
          for (Object cell : row) {
            Dimension dimension = table.columns().get(cells.size()).dimension();
            cells.add(cell instanceof Double si ? shown.number(si, dimension) : cell.toString());
          }
          return cells;
        });
  }

  private void textTable(TextTable table) {
    List<List<String>> rows = table.rows();
    boolean cut = rows.size() > MAX_ROWS;
    if (cut) {
      // The products come last, and matter more than the units before them.
      rows = new ArrayList<>(rows);
      rows.subList(MAX_ROWS - LAST_ROWS, rows.size() - LAST_ROWS).clear();
    }
    html.raw("<div class=\"block\">").element("h2", table.title());
    List<String> headings = new ArrayList<>(table.headings());
    headings.set(0, table.title().startsWith(headings.get(0)) ? "" : headings.get(0));
    html.table(table.title(), headings, rows);
    if (cut) {
      html.element("p", "aside", MAX_ROWS + " of " + table.rows().size() + " rows are shown.");
    }
    for (String note : table.notes()) {
      html.element("p", "aside", note);
    }
    html.raw("</div>");
  }

  private void sentences(String title, List<String> lines) {
    if (!lines.isEmpty()) {
      html.raw("<div class=\"block\">").element("h2", title);
      for (String line : lines.subList(0, Math.min(MAX_ROWS, lines.size()))) {
        html.raw("<p class=\"line\">").lettering(line).raw("</p>");
      }
      more(lines.size() > MAX_ROWS, MAX_ROWS + " lines");
      html.raw("</div>");
    }
  }

  private void swings(RunResult run) {
    Oscillation oscillation = run.oscillation();
    if (oscillation != null) {
      table(
          "Range over one period",
          List.of("Measure", "Least", "Most"),
          oscillation.swings(),
          swing ->
              List.of(
                  swing.measure().name(),
                  shown.quantity(swing.low(), swing.measure().dimension(), 4),
                  shown.quantity(swing.high(), swing.measure().dimension(), 4)));
    }
  }

  private void source() {
    sentences("Rate laws", RateLaws.spell(scenario));
    sentences("Net rates of formation", RateLaws.netRates(scenario));
    table(
        "Parameters of this run",
        List.of("Parameter", "Value"),
        scenario.parameters(),
        (Parameter p) -> List.of(p.name(), Shown.quantity(p.value(), p.unit(), Shown.DIGITS)));
    html.raw("<div class=\"block wide\">").element("h2", "Scenario");
    html.element("p", "aside", scenario.file()).raw("<pre class=\"source\" tabindex=\"0\">");
    List<String> lines = scenario.text().lines().limit(MAX_LINES + 1).toList();
    for (String line : lines.subList(0, Math.min(MAX_LINES, lines.size()))) {
      html.element("span", line.stripLeading().startsWith("#") ? "comment" : "", line).raw("\n");
    }
    html.raw("</pre>");
    more(lines.size() > MAX_LINES, MAX_LINES + " lines");
    html.raw("</div>");
  }

  private <T> void table(
      String title, List<String> headings, Iterable<T> items, Function<T, List<String>> cells) {
    List<List<String>> rows = new ArrayList<>();
    var iterator = items.iterator();
    while (iterator.hasNext() && rows.size() < MAX_ROWS) {
      rows.add(cells.apply(iterator.next()));
    }
    if (!rows.isEmpty()) {
      html.raw("<div class=\"block\">").element("h2", title).table(title, headings, rows);
      more(iterator.hasNext(), MAX_ROWS + " rows");
      html.raw("</div>");
    }
  }

  private void more(boolean cut, String limit) {
    if (cut) {
      html.element("p", "aside", "Only the first " + limit + " are shown.");
    }
  }
}
