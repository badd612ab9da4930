package org.backmix.study.sweep;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.backmix.model.Formula;
import org.backmix.model.Scenario;
import org.backmix.result.Check;
import org.backmix.result.Monitor;
import org.backmix.result.Outcome;
import org.backmix.result.Snapshot;
import org.backmix.result.Status;
import org.backmix.result.Verdict;
import org.backmix.study.common.Agreement;
import org.backmix.study.common.Route;
import org.backmix.study.common.StartUp;
import org.backmix.study.common.Trial;
import org.backmix.verification.Checker;
import org.backmix.verification.Verification;

/**
 * What the design equations say of one point of a sweep. The point is run again, so that one from
 * an earlier run or another machine is checked like any other.
 *
 * @param warnings those of its run
 */
record PointCheck(Verification verification, List<String> warnings) {
  static PointCheck of(
      Scenario design, List<Formula> record, SweepPoint point, StartUp startUp, Monitor monitor) {
    boolean steady =
        point.status() == Status.STEADY && Route.giving(design, record) == Route.QUICKEST;
    Snapshot direct = steady ? Route.QUICKEST.run(design, monitor).end() : null;
    if (direct != null && Double.isNaN(direct.time())) {
      Verification verification = Checker.checkSteady(design, direct, Map.of(), monitor);
      return new PointCheck(verification, List.of()).against(design, record, point, direct);
    }
    Outcome outcome = startUp.of(design);
    List<Check> checks =
        outcome.checks().stream().filter(check -> check.kind() != Check.Kind.EXPECT).toList();
    List<String> warnings = new ArrayList<>(outcome.warnings());
    warnings.removeAll(design.warnings());
    return new PointCheck(new Verification(checks, outcome.unchecked()), warnings)
        .against(design, record, point, Objects.requireNonNull(outcome.run()).end());
  }

  /** Adds a failed check for each value in the sweep that is not that of the checked state. */
  private PointCheck against(
      Scenario design, List<Formula> record, SweepPoint point, Snapshot checked) {
    List<Check> checks = new ArrayList<>(verification.checks());
    for (int i = 0; i < record.size(); i++) {
      Formula formula = record.get(i);
      double swept = point.values()[i];
      if (!Trial.readsTimeOfSteadyState(design, formula)
          && !Agreement.holds(formula, swept, checked, design.run().tolerance())) {
        double alone = checked.value(formula);
        checks.add(
            new Check(
                "the same case run alone",
                Check.Kind.INDEPENDENT_SOLVE,
                "",
                "swept value = value of the checked run",
                formula.text(),
                formula.dimension(),
                alone,
                swept,
                Math.abs(swept - alone) / Math.max(Math.abs(swept), Math.abs(alone)),
                false,
                "Run this point alone with --set. If it came from a saved part, delete the part and"
                    + " run it again."));
      }
    }
    return new PointCheck(new Verification(checks, verification.unchecked()), warnings);
  }

  Verdict verdict() {
    if (!verification.checks().stream().allMatch(Check::passed)) {
      return Verdict.FAILED;
    }
    return verification.unchecked().isEmpty() ? Verdict.PASSED : Verdict.INCOMPLETE;
  }
}
