package org.backmix.study.common;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.backmix.model.Scenario;
import org.backmix.result.Check;
import org.backmix.result.Outcome;
import org.backmix.result.StudyResult;

/**
 * The findings of a study that has no single design for an answer, and so no start-up to show.
 *
 * @param checks the study's own
 */
public record Overview(StudyResult result, List<Check> checks, List<String> warnings) {
  /** Claims under {@code expect} are tried on a run at the file's own parameters. */
  public Outcome outcome(Scenario scenario, StartUp startUp) {
    List<Check> all = new ArrayList<>(checks);
    Set<String> said = new LinkedHashSet<>(scenario.warnings());
    said.addAll(warnings);
    if (!scenario.expectations().isEmpty()) {
      List<Check> made = startUp.of(scenario).checks();
      if (!all.addAll(made.stream().filter(check -> check.kind() == Check.Kind.EXPECT).toList())) {
        said.add("'expect' was not tried, because the run at the file's own parameters failed");
      }
    }
    return new Outcome(scenario, null, all, result, List.copyOf(said), List.of());
  }
}
