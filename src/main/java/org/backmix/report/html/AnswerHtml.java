package org.backmix.report.html;

import java.util.ArrayList;
import java.util.List;
import org.backmix.model.Measure;
import org.backmix.model.Plant;
import org.backmix.output.Shown;
import org.backmix.quantity.Dimension;
import org.backmix.quantity.Numbers;
import org.backmix.report.charts.DisplayTrace;
import org.backmix.result.Check;
import org.backmix.result.Oscillation;
import org.backmix.result.Outcome;
import org.backmix.result.RunResult;
import org.backmix.result.Status;
import org.backmix.result.StudyResult;

/** The top of the page: the answer, what to be wary of, and the checks. */
final class AnswerHtml {
  /** Further checks are folded away, the failed ones never. */
  private static final int OPEN_CHECKS = 8;

  private static final int MAX_CHECKS = 300;
  private static final int MAX_WARNINGS = 30;

  private final Outcome outcome;
  private final Shown shown;
  private final Html html = new Html();

  private AnswerHtml(Outcome outcome) {
    this.outcome = outcome;
    shown = new Shown(outcome.scenario().display());
  }

  static String answer(Outcome outcome) {
    return new AnswerHtml(outcome).writeAnswer();
  }

  static String checks(Outcome outcome) {
    return outcome.checks().isEmpty() ? "" : new AnswerHtml(outcome).writeChecks();
  }

  private String writeAnswer() {
    html.element("h1", outcome.scenario().name());
    if (!outcome.scenario().description().isBlank()) {
      html.element("p", "description", outcome.scenario().description().strip());
    }
    StudyResult study = outcome.study();
    if (study != null && !study.lines().isEmpty()) {
      html.raw(study.reached() ? "<div class=\"finding\">" : "<div class=\"finding bad\">");
      for (String line : study.lines()) {
        html.raw("<p>").lettering(line).raw("</p>");
      }
      html.raw("</div>");
    }
    RunResult run = outcome.run();
    if (run != null) {
      tiles(run);
      if (!run.message().isEmpty()) {
        boolean bad = !run.reached() && run.status() != Status.OSCILLATING;
        html.element("p", bad ? "notice bad" : "notice", sentence(run.message()));
      }
    }
    List<String> warnings = outcome.warnings();
    for (String warning : warnings.subList(0, Math.min(MAX_WARNINGS, warnings.size()))) {
      html.raw("<p class=\"notice\"><b>Warning:</b> ").text(warning).raw("</p>");
    }
    if (warnings.size() > MAX_WARNINGS) {
      html.element("p", "notice", (warnings.size() - MAX_WARNINGS) + " more are in summary.json.");
    }
    return html.toString();
  }

  /** A message may start with a species' name, whose case must stay. */
  private String sentence(String message) {
    String first = message.substring(0, Math.max(1, message.indexOf(' ')));
    boolean name =
        Measure.byName(outcome.scenario().plant()).containsKey(first)
            || outcome.scenario().plant().speciesIndex(first) >= 0;
    return (name ? message : Character.toUpperCase(message.charAt(0)) + message.substring(1))
        + (message.endsWith(".") ? "" : ".");
  }

  private void tiles(RunResult run) {
    html.raw("<dl class=\"tiles\">");
    boolean unstable = Boolean.FALSE.equals(run.stable());
    String status =
        switch (run.status()) {
          case STEADY -> unstable ? "Steady, unstable" : "Steady";
          case FINISHED -> "Finished";
          case OSCILLATING -> "Oscillating";
          case NOT_STEADY -> "Not steady";
          case FAILED -> "Failed";
        };
    boolean wary = unstable || run.status() == Status.OSCILLATING;
    tile("Status", status, wary ? "wary" : run.reached() ? "good" : "bad");
    conversion(run);
    Oscillation oscillation = run.oscillation();
    if (oscillation != null) {
      tile("Period", shown.quantity(oscillation.period(), Dimension.TIME, 4), "");
    } else if (run.status() == Status.STEADY && !Double.isNaN(run.settlingTime())) {
      tile("Settling time", shown.quantity(run.settlingTime(), Dimension.TIME, 3), "");
    } else {
      tile("End time", shown.quantity(run.end().time(), Dimension.TIME, 5), "");
    }
    int total = outcome.checks().size();
    long failed = outcome.checks().stream().filter(check -> !check.passed()).count();
    if (total == 0) {
      tile("Checks", "None made", "wary");
    } else if (failed == 0) {
      tile("Checks", total + " of " + total + " passed", "good");
    } else {
      tile("Checks", failed + " of " + total + " failed", "bad");
    }
    html.raw("</dl>");
  }

  private void conversion(RunResult run) {
    Plant plant = run.scenario().plant();
    if (plant.reactions().isEmpty()) {
      return;
    }
    int key = DisplayTrace.keySpecies(plant);
    String label = "Conversion of " + plant.species().get(key).name();
    Oscillation oscillation = run.oscillation();
    if (oscillation != null) {
      for (Oscillation.Swing swing : oscillation.swings()) {
        if (swing.measure().place().isEmpty() && swing.measure().species() == key) {
          tile(
              label, Numbers.format(swing.low(), 3) + " to " + Numbers.format(swing.high(), 3), "");
          return;
        }
      }
    }
    double conversion = run.end().conversions()[key];
    if (Double.isFinite(conversion)) {
      String when = run.status() == Status.STEADY ? "" : " at the end";
      tile(label + when, Numbers.format(conversion, Shown.DIGITS), "");
    }
  }

  private void tile(String label, String value, String mood) {
    html.raw("<div>").element("dt", label).element("dd", mood, value).raw("</div>");
  }

  private String writeChecks() {
    List<Check> checks = new ArrayList<>();
    outcome.checks().stream().filter(check -> !check.passed()).forEach(checks::add);
    int open = Math.min(MAX_CHECKS, Math.max(OPEN_CHECKS, checks.size()));
    outcome.checks().stream().filter(Check::passed).forEach(checks::add);
    int listed = Math.min(MAX_CHECKS, checks.size());
    html.element("h2", "Checks");
    table(checks.subList(0, Math.min(open, listed)));
    if (listed > open) {
      html.raw("<details>").element("summary", (listed - open) + " more, which passed");
      table(checks.subList(open, listed));
      html.raw("</details>");
    }
    if (checks.size() > listed) {
      html.element("p", "aside", (checks.size() - listed) + " more are in summary.json.");
    }
    return html.toString();
  }

  private void table(List<Check> checks) {
    html.raw("<table class=\"checks\"><thead><tr>");
    for (String heading :
        List.of("Check", "Equation", "Expected", "Simulated", "Error", "Verdict")) {
      html.raw("<th scope=\"col\">").text(heading).raw("</th>");
    }
    html.raw("</tr></thead><tbody>");
    for (Check check : checks) {
      row(check);
    }
    html.raw("</tbody></table>");
  }

  private void row(Check check) {
    boolean own = check.kind() == Check.Kind.EXPECT;
    html.raw("<tr><th scope=\"row\">").text(own ? "Stated in the scenario" : check.name());
    html.element("small", check.measure() + " · " + check.kind().words());
    html.raw("</th><td class=\"equation\">");
    if (check.mathml().isEmpty()) {
      html.element("code", check.equation());
    } else {
      html.raw("<math displaystyle=\"true\" aria-label=\"").text(check.equation()).raw("\">");
      html.raw(check.mathml()).raw("</math>");
    }
    html.raw("</td><td data-label=\"Expected\">");
    html.text(shown.quantity(check.expected(), check.dimension()));
    html.raw("</td><td data-label=\"Simulated\">");
    html.text(shown.quantity(check.simulated(), check.dimension()));
    html.raw("</td><td data-label=\"Error\">").text(Numbers.format(check.error(), 2)).raw("</td>");
    html.element("td", check.passed() ? "good" : "bad", check.passed() ? "✓ passed" : "✗ failed");
    html.raw("</tr>");
    if (!check.advice().isEmpty()) {
      html.raw("<tr class=\"advice\"><td colspan=\"6\">").text(check.advice()).raw("</td></tr>");
    }
  }
}
