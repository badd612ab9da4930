package org.backmix.published;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.backmix.quantity.Numbers;
import org.backmix.report.Figures;
import org.backmix.result.Outcome;

/** The worked problems, the size charts and the table of R against N, as a page of Markdown. */
final class TextbookPage {
  private static final double STRIDE = 1.3;

  private static final String PAGE =
      """
      # The textbook's problems and charts

      Backmix's answers to the standard problems on multiple and recycle reactors, beside the
      textbook's and the exact ones. `results/regenerate` writes this page.

      ## Worked problems

      The textbook read the answers marked *chart* off its size charts.

      %s
      ## Size charts

      Each chart gives the volume needed, over that of a plug-flow tube with the same feed and
      conversion. The thin lines join designs of one volume: equal kτ at first order, and equal kC₀τ
      at second. Follow one to see what more tanks, or less recycle, would gain.

      Both volumes are simulated. Over the %d points of the curves, the largest relative difference
      from the closed forms is %s.
      %s
      ## The recycle ratio that matches N tanks

      At this ratio, a recycle reactor needs the same volume as N equal tanks for the conversion X.
      One `solve` study finds the tanks' volume, and a second the ratio. The error is relative.
      [recycle-matching-tanks](../scenarios/recycle-matching-tanks.yaml) does both at once.

      At X = 0.9 and 0.99 the readings are within 5%% of the exact ratios. At X = 0.5, where the
      charts' curves crowd together, they are 21%% to 29%% too low.

      %s\
      """;

  private TextbookPage() {}

  /** Draws the charts into the folder, and gives the page that shows them. */
  static String of(Function<String, Outcome> outcomes, Path folder) throws IOException {
    StringBuilder figures = new StringBuilder();
    int points = 0;
    double worst = 0;
    for (boolean recycle : List.of(false, true)) {
      for (Order order : Order.values()) {
        SizeChart chart = new SizeChart(order, recycle, STRIDE);
        Figures.png(chart.chart(), folder.resolve(chart.name() + ".png"));
        figures.append("\n[![" + chart.title() + "](" + chart.name() + ".png)]");
        figures.append("(../scenarios/" + chart.name() + ".yaml)\n");
        for (SizeChart.Point point : chart.points()) {
          points++;
          worst = Math.max(worst, chart.error(point));
        }
      }
    }
    return PAGE.formatted(
        WorkedProblems.table(outcomes),
        points,
        Numbers.format(worst, 1),
        figures,
        MatchingRatios.table());
  }
}
