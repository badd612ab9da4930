package org.backmix.result;

import java.util.List;
import java.util.stream.Stream;
import org.backmix.chart.Chart;
import org.backmix.model.Scenario;
import org.jspecify.annotations.Nullable;

/**
 * Everything that one scenario gave.
 *
 * @param scenario at the answer's parameter values, if a study found one
 * @param run null when a study has no single start-up to show
 * @param unchecked what no equation was held against, and why
 * @param warnings all of them: the reader's, the run's, the checks' and the study's
 * @param designCharts the textbook's pictures that apply, such as the Levenspiel plot
 */
public record Outcome(
    Scenario scenario,
    @Nullable RunResult run,
    List<Check> checks,
    List<Unchecked> unchecked,
    @Nullable StudyResult study,
    List<String> warnings,
    List<Chart> designCharts) {
  /** An outcome with nothing unchecked. */
  public Outcome(
      Scenario scenario,
      @Nullable RunResult run,
      List<Check> checks,
      @Nullable StudyResult study,
      List<String> warnings,
      List<Chart> designCharts) {
    this(scenario, run, checks, List.of(), study, warnings, designCharts);
  }

  /**
   * This start-up as the answer to a study, whose checks follow its own and whose warnings lead.
   */
  public Outcome answering(
      StudyResult answer,
      List<Check> moreChecks,
      List<Unchecked> moreUnchecked,
      List<String> moreWarnings) {
    return new Outcome(
        scenario,
        run,
        Stream.concat(checks.stream(), moreChecks.stream()).toList(),
        Stream.concat(unchecked.stream(), moreUnchecked.stream()).toList(),
        answer,
        Stream.concat(moreWarnings.stream(), warnings.stream()).distinct().toList(),
        designCharts);
  }

  public Verdict verdict() {
    if (exitCode() != 0) {
      return Verdict.FAILED;
    }
    return unchecked.isEmpty() && !checks.isEmpty() ? Verdict.PASSED : Verdict.INCOMPLETE;
  }

  public int exitCode() {
    if (run != null && run.status() == Status.FAILED) {
      return 3;
    }
    boolean reached = (run == null || run.reached()) && (study == null || study.reached());
    return reached && checks.stream().allMatch(Check::passed) ? 0 : 1;
  }
}
