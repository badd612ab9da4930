package org.backmix.result;

import java.util.List;
import org.backmix.chart.Chart;
import org.backmix.model.Scenario;
import org.jspecify.annotations.Nullable;

/**
 * Everything that one scenario gave.
 *
 * @param scenario at the answer's parameter values, if a study found one
 * @param run null when a study has no single start-up to show
 * @param warnings all of them: the reader's, the run's, the checks' and the study's
 * @param designCharts the textbook's pictures that apply, such as the Levenspiel plot
 */
public record Outcome(
    Scenario scenario,
    @Nullable RunResult run,
    List<Check> checks,
    @Nullable StudyResult study,
    List<String> warnings,
    List<Chart> designCharts) {
  public int exitCode() {
    if (run != null && run.status() == Status.FAILED) {
      return 3;
    }
    boolean reached = (run == null || run.reached()) && (study == null || study.reached());
    return reached && checks.stream().allMatch(Check::passed) ? 0 : 1;
  }
}
