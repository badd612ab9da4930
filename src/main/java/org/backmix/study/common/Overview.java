package org.backmix.study.common;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.backmix.model.Scenario;
import org.backmix.result.Check;
import org.backmix.result.Outcome;
import org.backmix.result.StudyResult;
import org.backmix.result.Unchecked;

/**
 * The findings of a study that has no single design for an answer, and so no start-up to show.
 *
 * @param checks the study's own
 * @param unchecked what the study meant to check, and could not
 */
public record Overview(
    StudyResult result, List<Check> checks, List<Unchecked> unchecked, List<String> warnings) {
  /** Findings with nothing unchecked. */
  public Overview(StudyResult result, List<Check> checks, List<String> warnings) {
    this(result, checks, List.of(), warnings);
  }

  /** Claims under {@code expect} are tried on a run at the file's own parameters. */
  public Outcome outcome(Scenario scenario, StartUp startUp) {
    List<Check> all = new ArrayList<>(checks);
    List<Unchecked> missing = new ArrayList<>(unchecked);
    if (!scenario.expectations().isEmpty()) {
      List<Check> made = startUp.of(scenario).checks();
      if (!all.addAll(made.stream().filter(check -> check.kind() == Check.Kind.EXPECT).toList())) {
        missing.add(new Unchecked("expect", "the run at the file's own parameters failed"));
      }
    }
    List<String> said =
        Stream.concat(scenario.warnings().stream(), warnings.stream()).distinct().toList();
    return new Outcome(scenario, null, all, missing, result, said, List.of());
  }
}
