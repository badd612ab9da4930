package org.backmix.study.common;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.backmix.model.Scenario;
import org.backmix.result.Check;
import org.backmix.result.Outcome;
import org.backmix.result.Snapshot;
import org.backmix.result.StudyResult;
import org.backmix.result.Unchecked;
import org.backmix.verification.Verification;

/**
 * The findings of a study that has no single design for an answer, and so no start-up to show.
 *
 * @param checks the study's own
 * @param unchecked what the study meant to check, and could not
 * @param states the steady states that the study lists at the file's own parameters
 */
public record Overview(
    StudyResult result,
    List<Check> checks,
    List<Unchecked> unchecked,
    List<String> warnings,
    List<Snapshot> states) {
  /** Findings that list no steady state. */
  public Overview(
      StudyResult result, List<Check> checks, List<Unchecked> unchecked, List<String> warnings) {
    this(result, checks, unchecked, warnings, List.of());
  }

  /** The same with nothing unchecked. */
  public Overview(StudyResult result, List<Check> checks, List<String> warnings) {
    this(result, checks, List.of(), warnings);
  }

  /** The findings, with the claims under {@code expect} tried too. */
  public Outcome outcome(Scenario scenario, StartUp startUp) {
    List<Check> all = new ArrayList<>(checks);
    List<Unchecked> missing = new ArrayList<>(unchecked);
    if (!scenario.expectations().isEmpty()) {
      Verification claims = HiddenRunClaims.of(startUp.of(scenario), states);
      all.addAll(claims.checks());
      missing.addAll(claims.unchecked());
    }
    List<String> said =
        Stream.concat(scenario.warnings().stream(), warnings.stream()).distinct().toList();
    return new Outcome(scenario, null, all, missing, result, said, List.of());
  }
}
