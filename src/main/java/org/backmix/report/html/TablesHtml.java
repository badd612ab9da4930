package org.backmix.report.html;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.backmix.model.Feed;
import org.backmix.model.Parameter;
import org.backmix.model.Plant;
import org.backmix.model.Scenario;
import org.backmix.model.Unit;
import org.backmix.output.RateLaws;
import org.backmix.output.Shown;
import org.backmix.quantity.Dimension;
import org.backmix.quantity.Numbers;
import org.backmix.report.charts.DisplayTrace;
import org.backmix.result.GridReport;
import org.backmix.result.HeatReport;
import org.backmix.result.Oscillation;
import org.backmix.result.Outcome;
import org.backmix.result.ReactorState;
import org.backmix.result.RunResult;
import org.backmix.result.Status;
import org.backmix.result.StreamState;
import org.backmix.result.StudyResult;
import org.backmix.result.Table;

/** The page's tables, and the scenario as it was written. */
final class TablesHtml {
  private static final int MAX_ROWS = 200;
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

  /** The streams with the concentrations of these species, the reactors, and the accuracy. */
  static String run(RunResult run, List<Integer> species) {
    TablesHtml tables = new TablesHtml(run.scenario());
    tables.streams(run, species);
    tables.reactors(run);
    tables.swings(run);
    tables.heat(run);
    tables.accuracy(run);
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

  private void streams(RunResult run, List<Integer> species) {
    Plant plant = scenario.plant();
    Dimension concentration = plant.fluid().concentration();
    List<String> headings = new ArrayList<>(List.of("Stream"));
    headings.add(shown.heading("Flow", Dimension.FLOW));
    headings.add(shown.heading("T", Dimension.TEMPERATURE));
    for (int s : species) {
      headings.add(shown.heading(plant.species().get(s).name(), concentration));
    }
    List<String> names = new ArrayList<>();
    for (Feed feed : plant.feeds()) {
      names.add(feed.name());
    }
    for (Unit unit : plant.units()) {
      names.addAll(unit instanceof Unit.Vessel ? List.of(unit.name()) : unit.outlets());
    }
    // In a large network, the products matter more than the units that they push off the end.
    names.addAll(
        Math.min(names.size(), Math.max(0, MAX_ROWS - plant.products().size())), plant.products());
    String when =
        run.status() == Status.STEADY
            ? "steady state"
            : "t = " + shown.quantity(run.end().time(), Dimension.TIME);
    table(
        (plant.links().isEmpty() ? "Contents at " : "Streams at ") + when,
        headings,
        names,
        name -> {
          StreamState stream = run.end().stream(name);
          List<String> cells = new ArrayList<>(List.of(name));
          cells.add(shown.number(stream.flow(), Dimension.FLOW));
          cells.add(shown.number(stream.temperature(), Dimension.TEMPERATURE));
          for (int s : species) {
            cells.add(shown.number(stream.concentrations()[s], concentration));
          }
          return cells;
        });
  }

  private void reactors(RunResult run) {
    Plant plant = scenario.plant();
    if (plant.species().isEmpty()) {
      return;
    }
    int key = DisplayTrace.keySpecies(plant);
    Map<String, ReactorState> states = run.end().reactors();
    boolean duty = states.values().stream().anyMatch(state -> Double.isFinite(state.duty()));
    List<String> headings = new ArrayList<>(List.of("Reactor"));
    headings.add(shown.heading("Volume", Dimension.VOLUME));
    headings.add(shown.heading("Space time", Dimension.TIME));
    headings.add("Conversion of " + plant.species().get(key).name() + " in it");
    if (duty) {
      headings.add(shown.heading("Heat taken in", Dimension.POWER));
    }
    table(
        "Reactors",
        headings,
        plant.reactors(),
        unit -> {
          ReactorState state = run.end().reactor(unit.name());
          double flow = state.inlet().flow();
          List<String> cells = new ArrayList<>(List.of(unit.name()));
          cells.add(shown.number(state.volume(), Dimension.VOLUME));
          cells.add(shown.number(flow > 0 ? state.volume() / flow : Double.NaN, Dimension.TIME));
          cells.add(shown.number(state.conversions()[key], Dimension.NONE));
          if (duty) {
            cells.add(shown.number(state.duty(), Dimension.POWER));
          }
          return cells;
        });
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

  private void heat(RunResult run) {
    table(
        "Temperatures",
        List.of(
            "Reactor", "Hottest at the end", "At fraction of volume", "Peak of the run", "At time"),
        run.heat(),
        (HeatReport heat) ->
            List.of(
                heat.unit(),
                shown.quantity(heat.hotSpot(), Dimension.TEMPERATURE, 5),
                shown.number(heat.hotSpotPosition(), Dimension.NONE, 3),
                shown.quantity(heat.peak(), Dimension.TEMPERATURE, 5),
                shown.quantity(heat.peakTime(), Dimension.TIME, 3)));
  }

  private void accuracy(RunResult run) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("Tolerance asked for", error(scenario.run().tolerance())));
    rows.add(List.of("Species balance", error(run.balanceError())));
    if (!Double.isNaN(run.energyError())) {
      rows.add(List.of("Energy balance", error(run.energyError())));
    }
    for (GridReport grid : run.grids()) {
      String kind = grid.fixed() ? " fixed" : grid.graded() ? " graded" : "";
      String name = "Grid of " + grid.unit() + ", " + grid.cells() + kind + " cells";
      rows.add(List.of(name, error(grid.estimatedError())));
    }
    table("Accuracy", List.of("Source", "Error"), rows, Function.identity());
  }

  private static String error(double value) {
    return Double.isNaN(value) ? "not known" : Numbers.format(value, 2);
  }

  private void source() {
    List<String> laws = RateLaws.spell(scenario);
    if (!laws.isEmpty()) {
      html.raw("<div class=\"block\">").element("h2", "Rate laws");
      html.element(
          "pre", "laws", String.join("\n", laws.subList(0, Math.min(MAX_ROWS, laws.size()))));
      more(laws.size() > MAX_ROWS, MAX_ROWS + " laws");
      html.raw("</div>");
    }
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
