package org.backmix.study.sweep;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import org.backmix.model.Feature;
import org.backmix.model.Formula;
import org.backmix.model.Plant;
import org.backmix.model.Scenario;
import org.backmix.model.chemistry.RateTable;
import org.backmix.result.Check;
import org.backmix.result.Monitor;
import org.backmix.result.RunResult;
import org.backmix.result.Snapshot;
import org.backmix.result.Status;
import org.backmix.result.Unchecked;
import org.backmix.result.Verdict;
import org.backmix.simulation.Simulator;
import org.backmix.study.common.Agreement;
import org.backmix.study.common.Route;
import org.backmix.study.common.Trial;
import org.backmix.study.common.TrialRunner;
import org.backmix.verification.Checker;
import org.backmix.verification.Verification;
import org.jspecify.annotations.Nullable;

/**
 * What the design equations say of one point of a sweep. The point is run again, so that one from
 * an earlier run or another machine is checked like any other.
 *
 * @param warnings those of its run
 */
record PointCheck(Verification verification, List<String> warnings) {
  /** A start-up that only confirms a steady state is given up after this many steps. */
  private static final int MOST_STEPS = 5000;

  /** A fault while one point is checked leaves that point unchecked, and keeps the sweep. */
  static PointCheck of(
      Scenario design, List<Formula> record, SweepPoint point, boolean small, Monitor monitor) {
    try {
      return attempt(design, record, point, small, monitor);
    } catch (RuntimeException thrown) {
      Unchecked whole = new Unchecked("", TrialRunner.faultOf(thrown));
      return new PointCheck(new Verification(List.of(), List.of(whole)), List.of());
    }
  }

  /**
   * A steady state that was solved for directly is checked as it stands, unless the sweep is small
   * or its chemistry has a range to leave. Then its start-up is run too, for its warnings.
   */
  private static PointCheck attempt(
      Scenario design, List<Formula> record, SweepPoint point, boolean small, Monitor monitor) {
    boolean steady =
        point.status() == Status.STEADY && Route.giving(design, record) == Route.QUICKEST;
    RunResult run =
        steady && (small || hasRanges(design.plant())) ? briefStartUp(design, monitor) : null;
    if (run == null && steady) {
      Snapshot direct = Route.QUICKEST.run(design, monitor).end();
      if (Double.isNaN(direct.time())) {
        Verification verification = Checker.checkSteady(design, direct, Map.of(), monitor);
        return new PointCheck(verification, List.of()).against(design, record, point, direct);
      }
    }
    run = run == null ? Simulator.run(design, hasRanges(design.plant()), monitor) : run;
    Verification all = Checker.check(run, monitor);
    List<Check> checks =
        all.checks().stream().filter(check -> check.kind() != Check.Kind.EXPECT).toList();
    return new PointCheck(new Verification(checks, all.unchecked()), run.warnings())
        .against(design, record, point, run.end());
  }

  private static boolean hasRanges(Plant plant) {
    return plant.features().contains(Feature.MECHANISM)
        || plant.reactions().stream().anyMatch(reaction -> reaction.law() instanceof RateTable);
  }

  /** Null if it takes too long, or fails on the way. */
  private static @Nullable RunResult briefStartUp(Scenario design, Monitor monitor) {
    AtomicInteger steps = new AtomicInteger();
    try {
      RunResult run =
          Simulator.run(
              design,
              hasRanges(design.plant()),
              new Monitor() {
                @Override
                public boolean cancelled() {
                  return monitor.cancelled() || steps.incrementAndGet() > MOST_STEPS;
                }
              });
      return run.status() == Status.FAILED ? null : run;
    } catch (CancellationException stopped) {
      if (monitor.cancelled()) {
        throw stopped;
      }
      return null;
    }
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
