package org.backmix.output;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.backmix.model.Parameter;
import org.backmix.model.RunSettings;
import org.backmix.model.Scenario;
import org.backmix.model.Unit;
import org.backmix.output.TerminalText.Tone;
import org.backmix.quantity.Dimension;
import org.backmix.quantity.Numbers;
import org.backmix.result.Oscillation;
import org.backmix.result.Outcome;
import org.backmix.result.RunResult;
import org.backmix.result.Status;
import org.backmix.result.StudyResult;
import org.backmix.result.Table;

/** What a run prints: the answer first, then what it rests on, and the verdict of the checks. */
public final class TerminalSummary {
  /** Of a larger mechanism, the table of streams has the most abundant species. */
  private static final int MOST_SPECIES = 16;

  private final Outcome outcome;
  private final Scenario scenario;
  private final Shown shown;
  private final TerminalText page;

  private TerminalSummary(Outcome outcome, boolean colour) {
    this.outcome = outcome;
    this.scenario = outcome.scenario();
    this.shown = new Shown(scenario.display());
    this.page = new TerminalText(colour);
  }

  /** The text, in lines that end with a line feed, and with ANSI colours if they are wanted. */
  public static String of(Outcome outcome, boolean colour) {
    return new TerminalSummary(outcome, colour).text();
  }

  private String text() {
    page.line("", scenario.name(), Tone.STRONG);
    StudyResult study = outcome.study();
    if (study != null) {
      addStudy(study);
    }
    RunResult run = outcome.run();
    if (run != null) {
      addAnswer(run);
    }
    addInputs();
    if (run != null) {
      for (TextTable table : StateTables.all(run, MOST_SPECIES)) {
        page.table(table.headings(), table.rows(), table.labels());
        page.items(table.notes());
      }
      addSection("Temperatures", RunNotes.temperatures(run));
    }
    TerminalChecks evidence = new TerminalChecks(outcome, page);
    evidence.addChecks();
    if (run != null) {
      addSection("Accuracy", RunNotes.accuracy(run));
    }
    if (!outcome.warnings().isEmpty()) {
      page.gap();
      page.line("", "Warnings", Tone.WARY);
      page.items(outcome.warnings());
    }
    evidence.addVerdict();
    return page.toString();
  }

  private void addStudy(StudyResult study) {
    page.gap();
    Tone tone = study.reached() ? Tone.GOOD : Tone.BAD;
    for (String line : study.lines()) {
      page.line("", line, tone);
      tone = Tone.PLAIN;
    }
    for (Table table : study.shown()) {
      addTable(table);
    }
  }

  private void addTable(Table table) {
    List<String> headings = new ArrayList<>();
    for (Table.Column column : table.columns()) {
      headings.add(shown.heading(column.name(), column.dimension()));
    }
    int labels = headings.size();
    List<List<String>> rows = new ArrayList<>();
    for (List<Object> cells : table.rows()) {
      List<String> row = new ArrayList<>();
      for (int c = 0; c < cells.size(); c++) {
        if (cells.get(c) instanceof Number number) {
          row.add(shown.number(number.doubleValue(), table.columns().get(c).dimension()));
          labels = Math.min(labels, c);
        } else {
          row.add(cells.get(c).toString());
        }
      }
      rows.add(row);
    }
    page.table(headings, rows, labels);
  }

  private void addAnswer(RunResult run) {
    boolean unstable = Boolean.FALSE.equals(run.stable());
    String ending = ending(run);
    List<String> each = new ArrayList<>();
    HeadlineConversions.of(run).forEach((name, value) -> each.add("X_" + name + " = " + value));
    each.removeIf(conversion -> ending.startsWith(conversion + " "));
    String conversions = String.join(", ", each);
    page.gap();
    page.line(
        "",
        ending + (conversions.isEmpty() ? "." : ": " + conversions),
        !run.reached() ? Tone.BAD : unstable ? Tone.WARY : Tone.GOOD);
    if (run.reached()) {
      addResults(run);
    }
    Oscillation oscillation = run.oscillation();
    if (oscillation == null && !run.message().isEmpty()) {
      String stop = run.message().endsWith(".") ? "" : ".";
      page.line("", (run.reached() ? "Note: " : "Reason: ") + run.message() + stop, Tone.PLAIN);
    }
    if (run.status() == Status.STEADY && run.settlingTime() > 0) {
      String when = shown.quantity(run.settlingTime(), Dimension.TIME, 3);
      page.line("", "It settles to within 1% by t = " + when + ".", Tone.PLAIN);
    }
    if (oscillation != null) {
      addSwings(oscillation);
    }
    if (!run.status().reached()) {
      page.gap();
      String when = shown.quantity(run.end().time(), Dimension.TIME);
      page.line("", "The values below are only those at t = " + when + ".", Tone.PLAIN);
    }
  }

  private void addResults(RunResult run) {
    List<String> named = new ArrayList<>();
    for (Map.Entry<String, String> measure : StateTables.namedMeasures(run).entrySet()) {
      named.add(measure.getKey() + " = " + measure.getValue());
    }
    if (!named.isEmpty()) {
      page.line("", String.join(",  ", named), Tone.GOOD);
    }
    for (Map.Entry<String, Double> delay : IgnitionDelay.of(run).entrySet()) {
      page.line(
          "",
          "Ignition delay of "
              + delay.getKey()
              + ": "
              + shown.quantity(delay.getValue(), Dimension.TIME, 4)
              + ", to a rise of "
              + Numbers.format(IgnitionDelay.RISE, 3)
              + " K.",
          Tone.PLAIN);
    }
  }

  private String ending(RunResult run) {
    Oscillation oscillation = run.oscillation();
    if (oscillation != null) {
      return "No steady state: it oscillates with a period of "
          + shown.quantity(oscillation.period(), Dimension.TIME, 4);
    }
    String when = "t = " + shown.quantity(run.end().time(), Dimension.TIME);
    RunSettings.Until until = run.scenario().run().until();
    String event = until instanceof RunSettings.AtEvent at ? at.condition().text() : "";
    return switch (run.status()) {
      case STEADY -> event.isEmpty() ? steadyState(run) : event + " is never reached";
      case FINISHED -> event.isEmpty() ? "At " + when : event + " is reached at " + when;
      case OSCILLATING, NOT_STEADY ->
          until instanceof RunSettings.AtTime
              ? "The run stopped early, at " + when
              : event.isEmpty() ? "No steady state" : event + " is not reached";
      case FAILED -> "The computation failed";
    };
  }

  private static String steadyState(RunResult run) {
    boolean closed = true;
    for (Unit unit : run.end().plant().units()) {
      closed &= unit instanceof Unit.Batch;
    }
    String state = closed ? "Final state" : "Steady state";
    Boolean stable = run.stable();
    return stable == null ? state : state + (stable ? " (stable)" : " (UNSTABLE)");
  }

  private void addSwings(Oscillation oscillation) {
    List<List<String>> rows = new ArrayList<>();
    for (Oscillation.Swing swing : oscillation.swings()) {
      Dimension dimension = swing.measure().dimension();
      rows.add(
          List.of(
              shown.heading(swing.measure().name(), dimension),
              shown.number(swing.low(), dimension, 4),
              shown.number(swing.high(), dimension, 4)));
    }
    page.table(List.of("Over one period", "lowest", "highest"), rows, 1);
  }

  private void addInputs() {
    List<String> parameters = new ArrayList<>();
    String line = "";
    for (Parameter parameter : scenario.parameters()) {
      String value = Shown.quantity(parameter.value(), parameter.unit(), Shown.DIGITS);
      String entry = parameter.name() + " = " + value;
      if (!line.isEmpty() && line.length() + entry.length() + 6 > TerminalText.WIDTH) {
        parameters.add(line + ",");
        line = "";
      }
      line += (line.isEmpty() ? "" : ",  ") + entry;
    }
    if (!line.isEmpty()) {
      parameters.add(line);
      page.heading(
          scenario.inputs().driven().isEmpty() && scenario.schedule().isEmpty()
              ? "Parameters"
              : "Parameters at the start");
      page.items(parameters);
    }
    addSection("Rate laws", RateLaws.spell(scenario));
    addSection("Net rates of formation", RateLaws.netRates(scenario));
  }

  private void addSection(String title, List<String> lines) {
    if (!lines.isEmpty()) {
      page.heading(title);
      page.items(lines);
    }
  }
}
