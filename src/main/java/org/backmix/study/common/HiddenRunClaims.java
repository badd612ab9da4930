package org.backmix.study.common;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.backmix.model.Condition;
import org.backmix.result.Check;
import org.backmix.result.Outcome;
import org.backmix.result.RunResult;
import org.backmix.result.Snapshot;
import org.backmix.result.Status;
import org.backmix.result.Unchecked;
import org.backmix.verification.Checker;
import org.backmix.verification.Verification;

/**
 * Tries {@code expect} for a study that shows no run. A claim is about where a run at the file's
 * own parameters ends. If that run never arrives, its last moment says nothing, and the claim is
 * tried on the steady states that the study lists.
 */
final class HiddenRunClaims {
  private final RunResult run;
  private final List<Check> checks = new ArrayList<>();
  private final List<Unchecked> unchecked = new ArrayList<>();

  private HiddenRunClaims(RunResult run) {
    this.run = run;
  }

  static Verification of(Outcome startUp, List<Snapshot> states) {
    RunResult run = Objects.requireNonNull(startUp.run());
    HiddenRunClaims claims = new HiddenRunClaims(run);
    for (Condition claim : run.scenario().expectations()) {
      boolean ofTheWay =
          Route.giving(run.scenario(), List.of(claim.left(), claim.right())) == Route.START_UP;
      // An oscillation has shown its peaks, though it has no end.
      if (run.reached() || (ofTheWay && run.status() == Status.OSCILLATING)) {
        claims.checks.add(Checker.checkClaim(run, claim));
      } else {
        claims.tryOn(ofTheWay ? List.of() : states, claim);
      }
    }
    return new Verification(claims.checks, claims.unchecked);
  }

  /** The run, as if it had come to rest at this state. */
  private RunResult restingAt(Snapshot state) {
    return new RunResult(
        run.scenario(),
        Status.STEADY,
        "",
        null,
        Double.NaN,
        null,
        run.balanceError(),
        run.energyError(),
        state,
        run.trace(),
        run.rows(),
        List.of(),
        List.of(),
        List.of(),
        run.peaks(),
        List.of());
  }

  /** Where the states disagree, nothing says which of them is meant. */
  private void tryOn(List<Snapshot> states, Condition claim) {
    List<Check> made = new ArrayList<>();
    List<String> holding = new ArrayList<>();
    for (Snapshot state : states) {
      String name = "state " + (made.size() + 1);
      Check check = Checker.checkClaim(restingAt(state), claim).at(name);
      made.add(check);
      if (check.passed()) {
        holding.add(name);
      }
    }
    String ending =
        switch (run.status()) {
          case OSCILLATING -> "oscillates";
          case FAILED -> "failed";
          default -> "does not get where it is asked to";
        };
    String reason = "the run at the file's own parameters " + ending;
    if (states.isEmpty()) {
      unchecked.add(new Unchecked(claim.text(), reason));
    } else if (holding.isEmpty() || holding.size() == states.size()) {
      checks.addAll(made);
    } else {
      unchecked.add(
          new Unchecked(
              claim.text(), "it holds only at " + Findings.list(holding) + ", and " + reason));
    }
  }
}
