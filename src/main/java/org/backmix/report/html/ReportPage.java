package org.backmix.report.html;

import static org.backmix.report.html.ChartData.object;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.backmix.chart.Chart;
import org.backmix.chart.Palette;
import org.backmix.model.Plant;
import org.backmix.model.Scenario;
import org.backmix.model.Study;
import org.backmix.output.Json;
import org.backmix.report.charts.DisplayTrace;
import org.backmix.report.charts.PhasePortrait;
import org.backmix.report.charts.ProfileCharts;
import org.backmix.report.charts.TimeCharts;
import org.backmix.result.Outcome;
import org.backmix.result.RunResult;
import org.backmix.result.Series;
import org.backmix.result.StudyResult;

/**
 * One outcome as the page shows it, in a report and live alike. Words and tables are markup, so a
 * report can be read where scripts are blocked; the script draws the rest from the data.
 *
 * @param sections markup, by the id of the element that holds it
 * @param data JSON, which the page's types.d.ts describes
 */
public record ReportPage(String title, Map<String, String> sections, String data) {
  private static final int CHART_NUMBERS = 24_000;

  /** The page; {@code asWritten} says that no parameter was changed from the file's value. */
  public static ReportPage of(Outcome outcome, boolean asWritten) {
    ArrayPool pool = new ArrayPool();
    RunResult run = outcome.run();
    StudyResult study = outcome.study();
    List<Chart> design = new ArrayList<>(outcome.designCharts());
    Object stage = null;
    List<String> traced = List.of();
    String tables = "";
    if (run != null && !run.trace().rows().isEmpty()) {
      DisplayTrace trace = new DisplayTrace(run.scenario(), run.trace());
      tables = TablesHtml.run(run);
      if (!trace.species().isEmpty()) {
        TimeCharts charts = TimeCharts.of(trace, run, outcome.checks());
        stage = StageData.of(run, charts, trace, pool);
        traced = trace.placesWithTemperature();
        design.addAll(ProfileCharts.maps(trace, run, charts.time()));
        design.addAll(PhasePortrait.of(trace, run));
      }
    }
    Map<String, String> sections =
        Map.of(
            "answer", AnswerHtml.answer(outcome, asWritten),
            "warnings", ChecksHtml.warnings(outcome),
            "checks", ChecksHtml.checks(outcome),
            "findings", AnswerHtml.findings(outcome),
            "study-tables", TablesHtml.study(outcome),
            "tables", tables + TablesHtml.scenario(outcome.scenario()));
    Scenario scenario = run == null ? outcome.scenario() : run.scenario();
    Plant last = run == null ? scenario.plant() : run.end().plant();
    String data =
        pool.json(
            object(
                "flowsheet", FlowsheetData.of(scenario, last, traced),
                "stage", stage,
                "studyFirst", scenario.study() instanceof Study.Fit,
                "studyCharts", charts(study == null ? List.of() : study.charts(), pool),
                "designCharts", charts(design, pool)));
    return new ReportPage(outcome.scenario().name(), sections, data);
  }

  /** The time charts of a run that is still being computed, as JSON. */
  public static String growing(Scenario scenario, Series soFar) {
    ArrayPool pool = new ArrayPool();
    DisplayTrace trace = new DisplayTrace(scenario, soFar);
    List<Chart> charts = TimeCharts.growing(trace).all();
    int numbers = StageData.numbersPerCurve(trace);
    return pool.json(object("charts", ChartData.of(charts, pool, numbers)));
  }

  /** The document of the live page, which gets its outcomes later. */
  public static String live(String title) {
    return new ReportPage(title, Map.of(), "{}").document("live.js");
  }

  /** The document of a report. */
  public String report() {
    return document("report.js");
  }

  /** Everything that the live page needs to show this outcome. */
  public String json() {
    return "{\"data\":"
        + data
        + ","
        + Json.compact(object("title", title, "sections", sections)).substring(1);
  }

  /** A whole document that needs no other file, started by this script. */
  private String document(String script) {
    Html html = new Html();
    String template = PageAssets.text("page.html");
    int done = 0;
    for (int open = template.indexOf("{{"); open >= 0; open = template.indexOf("{{", done)) {
      html.raw(template.substring(done, open));
      done = template.indexOf("}}", open) + 2;
      String slot = template.substring(open + 2, done - 2);
      switch (slot) {
        case "title" -> html.text(title);
        case "style" -> html.raw("<style>\n").raw(PageAssets.style()).raw("</style>");
        case "scripts" -> {
          json(html, "palette", Json.compact(palette()));
          json(html, "data", data);
          html.raw("<script type=\"module\">\n").raw(PageAssets.script(script)).raw("</script>");
        }
        default -> html.raw(sections.getOrDefault(slot, ""));
      }
    }
    return html.raw(template.substring(done)).toString();
  }

  private static void json(Html html, String id, String json) {
    html.raw("<script type=\"application/json\" id=\"").raw(id).raw("\">");
    html.raw(json).raw("</script>\n");
  }

  private static Object palette() {
    return object(
        "lines", Palette.LINES,
        "neutral", Palette.NEUTRAL,
        "concentration", Palette.CONCENTRATION,
        "temperature", Palette.TEMPERATURE,
        "map", Palette.MAP);
  }

  private static Object charts(List<Chart> charts, ArrayPool pool) {
    int layers = 1;
    for (Chart chart : charts) {
      layers += chart.layers().size();
    }
    return ChartData.of(charts, pool, Math.max(200, CHART_NUMBERS / layers));
  }
}
