package org.backmix.report.html;

import java.util.LinkedHashMap;
import java.util.Map;
import org.backmix.model.Measure;
import org.backmix.output.CheckWording;
import org.backmix.output.HeadlineConversions;
import org.backmix.output.IgnitionDelay;
import org.backmix.output.Shown;
import org.backmix.output.StateTables;
import org.backmix.quantity.Dimension;
import org.backmix.result.HeatReport;
import org.backmix.result.Oscillation;
import org.backmix.result.Outcome;
import org.backmix.result.RunResult;
import org.backmix.result.Status;
import org.backmix.result.StudyResult;

/** The top of the page, with the answer; and a study's findings. */
final class AnswerHtml {
  private static final int MAX_HIGHLIGHTS = 3;

  private final Outcome outcome;
  private final Shown shown;
  private final Html html = new Html();

  private AnswerHtml(Outcome outcome) {
    this.outcome = outcome;
    shown = new Shown(outcome.scenario().display());
  }

  static String answer(Outcome outcome, boolean asWritten) {
    return new AnswerHtml(outcome).writeAnswer(asWritten);
  }

  /** What a study has to say beyond its headline. */
  static String findings(Outcome outcome) {
    StudyResult study = outcome.study();
    Html html = new Html();
    for (int i = 1; study != null && i < study.lines().size(); i++) {
      html.raw("<p>").lettering(study.lines().get(i)).raw("</p>");
    }
    return html.toString();
  }

  private String writeAnswer(boolean asWritten) {
    html.raw("<div class=\"title\">").element("h1", outcome.scenario().name());
    description(outcome.scenario().description().strip(), asWritten);
    html.raw("</div><dl class=\"tiles\">");
    RunResult run = outcome.run();
    if (run != null) {
      tiles(run);
    }
    verdict();
    html.raw("</dl>");
    StudyResult study = outcome.study();
    if (study != null && !study.lines().isEmpty()) {
      html.raw(study.reached() ? "<p class=\"finding\">" : "<p class=\"finding bad\">");
      html.lettering(study.lines().get(0)).raw("</p>");
    }
    if (run != null && !run.message().isEmpty()) {
      boolean bad = !run.reached() && run.status() != Status.OSCILLATING;
      html.element("p", bad ? "notice bad" : "notice", sentence(run.message()));
    }
    return html.toString();
  }

  /** A description may state a result, which other values of the parameters would make false. */
  private void description(String text, boolean asWritten) {
    if (text.isEmpty()) {
      return;
    }
    if (asWritten) {
      html.element("p", "description", text);
    } else {
      html.raw("<details class=\"description\">");
      html.element("summary", "The description is of the file's own values");
      html.text(text).raw("</details>");
    }
  }

  private void verdict() {
    int total = outcome.checks().size();
    int failed = CheckWording.failures(outcome);
    String words =
        switch (outcome.verdict()) {
          case PASSED -> "Passed, " + total + " of " + total;
          case INCOMPLETE -> "Incomplete";
          case FAILED -> failed == 0 ? "Failed" : "Failed, " + failed + " of " + total;
        };
    link("Verdict", words, ChecksHtml.mood(outcome), "checks");
    if (!outcome.warnings().isEmpty()) {
      link("Warnings", outcome.warnings().size() + " below", "wary", "warnings");
    }
  }

  private void link(String label, String value, String mood, String section) {
    html.raw("<div>").element("dt", label).raw("<dd class=\"").raw(mood);
    html.raw("\"><a href=\"#").raw(section).raw("\">").text(value).raw("</a></dd></div>");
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
    if (run.reached()) {
      highlights(run);
    }
    Oscillation oscillation = run.oscillation();
    if (oscillation != null) {
      tile("Period", shown.quantity(oscillation.period(), Dimension.TIME, 4), "");
    } else if (run.status() == Status.STEADY && !Double.isNaN(run.settlingTime())) {
      tile("Settling time", shown.quantity(run.settlingTime(), Dimension.TIME, 3), "");
    } else {
      tile(
          run.reached() ? "End time" : "Stopped at",
          shown.quantity(run.end().time(), Dimension.TIME, 5),
          "");
    }
  }

  /** What else the scenario is about: its own measures, an ignition, or else a hot spot. */
  private void highlights(RunResult run) {
    Map<String, String> values = new LinkedHashMap<>(StateTables.namedMeasures(run));
    for (double delay : IgnitionDelay.of(run).values()) {
      values.putIfAbsent("Ignition delay", shown.quantity(delay, Dimension.TIME, 4));
    }
    if (values.isEmpty() && run.heat().size() == 1) {
      HeatReport heat = run.heat().get(0);
      boolean along = !Double.isNaN(heat.hotSpotPosition());
      double kelvin =
          Shown.physical(Measure.Kind.TEMPERATURE, along ? heat.hotSpot() : heat.peak());
      values.put(
          along ? "Hot spot" : "Peak temperature",
          shown.quantity(kelvin, Dimension.TEMPERATURE, 5));
    }
    values.entrySet().stream()
        .limit(MAX_HIGHLIGHTS)
        .forEach(value -> tile(value.getKey(), value.getValue(), ""));
  }

  private void conversion(RunResult run) {
    Oscillation oscillation = run.oscillation();
    Map<String, String> conversions =
        oscillation == null
            ? HeadlineConversions.of(run)
            : HeadlineConversions.over(oscillation, run);
    String when = run.status() == Status.FINISHED ? " at the end" : "";
    conversions.entrySet().stream()
        .findFirst()
        .ifPresent(key -> tile("Conversion of " + key.getKey() + when, key.getValue(), ""));
  }

  private void tile(String label, String value, String mood) {
    html.raw("<div>").element("dt", label).element("dd", mood, value).raw("</div>");
  }
}
