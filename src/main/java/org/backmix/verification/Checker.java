package org.backmix.verification;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.function.Supplier;
import org.backmix.model.Condition;
import org.backmix.model.Scenario;
import org.backmix.model.Unit;
import org.backmix.result.Check;
import org.backmix.result.Monitor;
import org.backmix.result.Profile;
import org.backmix.result.RunResult;
import org.backmix.result.Snapshot;
import org.backmix.result.Status;
import org.backmix.result.Unchecked;
import org.backmix.verification.balance.CheckContext;
import org.backmix.verification.balance.PlantLayout;
import org.backmix.verification.numerics.CannotCheck;
import org.backmix.verification.startup.BatchSolution;
import org.backmix.verification.steady.ElementBalances;
import org.backmix.verification.steady.LayoutChecks;
import org.backmix.verification.steady.SteadyController;
import org.backmix.verification.steady.SteadyUnitChecks;
import org.backmix.verification.steady.TracerMoments;
import org.backmix.verification.unsteady.RecycleStaircase;
import org.backmix.verification.unsteady.Settling;
import org.backmix.verification.unsteady.TransientChecks;
import org.jspecify.annotations.Nullable;

/**
 * Holds a result against the performance equations and the user's own claims. Whatever it cannot
 * check is listed with the reason; nothing is passed unseen, and no miss is let off.
 */
public final class Checker {
  private final CheckContext context;
  private final PlantLayout layout;
  private final List<Check> checks = new ArrayList<>();
  private final List<Unchecked> unchecked = new ArrayList<>();

  private Checker(CheckContext context) {
    this.context = context;
    layout = new PlantLayout(context.plant());
  }

  /**
   * Checks each unit, then the loops and the balances, then {@code expect}.
   *
   * @throws CancellationException if the monitor cancels
   */
  public static Verification check(RunResult run, Monitor monitor) {
    if (run.status() == Status.FAILED) {
      return nothing("the run failed");
    }
    Verification automatic =
        guarded(
            () -> {
              Checker checker = new Checker(CheckContext.of(run, monitor));
              return run.status() == Status.STEADY ? checker.steady(run) : checker.unsteady(run);
            });
    List<Check> all = new ArrayList<>(automatic.checks());
    for (Condition claim : run.scenario().expectations()) {
      all.add(Expectations.check(run, claim));
    }
    return new Verification(List.copyOf(all), automatic.unchecked());
  }

  /** Tries one claim under {@code expect} on the end of a run. */
  public static Check checkClaim(RunResult run, Condition claim) {
    return Expectations.check(run, claim);
  }

  /**
   * Checks a steady state that was found without a start-up. It does not try {@code expect}.
   *
   * @param profiles of the tubes and cascades, by name, as first guesses; any may be missing
   */
  public static Verification checkSteady(
      Scenario scenario, Snapshot state, Map<String, Profile> profiles, Monitor monitor) {
    return guarded(
        () -> new Checker(CheckContext.of(scenario, state, profiles, monitor)).steady(null));
  }

  /**
   * Checks the mean and the variance of a residence time distribution.
   *
   * @param steady the plant's steady state, where the flows depend on it (a gas, or a separator
   *     whose flows follow the moles); else null
   */
  public static Verification checkMoments(
      Scenario scenario, @Nullable Snapshot steady, double mean, double variance, Monitor monitor) {
    return guarded(
        () -> {
          Snapshot state =
              steady != null
                  ? steady
                  : new Snapshot(0, scenario.plant(), Map.of(), Map.of(), new double[0]);
          CheckContext context = CheckContext.of(scenario, state, Map.of(), monitor);
          return new Verification(
              new TracerMoments(context, steady != null).check(mean, variance), List.of());
        });
  }

  private Verification steady(@Nullable RunResult run) {
    List<Unit.Reactor> vessels = new ArrayList<>();
    for (Unit unit : layout.inFlowOrder()) {
      if (run != null && unit instanceof Unit.Vessel vessel) {
        vessels.add(vessel);
      } else if (unit instanceof Unit.Reactor reactor && context.idle(reactor)) {
        attempt(unit.name(), now -> List.of(TransientChecks.stagnant(now, reactor)));
      } else if (!unit.is(Unit.Trait.FIXED_SHARES)) {
        attempt(unit.name(), now -> SteadyUnitChecks.checks(now, unit));
      }
    }
    if (run != null && !vessels.isEmpty()) {
      inTime(run, vessels).forEach((name, reason) -> unchecked.add(new Unchecked(name, reason)));
    }
    List<PlantLayout.Loop> loops = layout.loops();
    for (PlantLayout.Loop loop : loops) {
      attempt(loop.name(), now -> new LayoutChecks(now, layout).recycle(loop));
    }
    for (List<Unit.Reactor> row : layout.rowsOfTanks()) {
      attempt(row.get(0).name(), now -> new LayoutChecks(now, layout).tanks(row));
    }
    for (int c = 0; c < context.plant().controllers().size(); c++) {
      int index = c;
      attempt(
          context.plant().controllers().get(c).name(),
          now -> List.of(SteadyController.check(now, index)));
    }
    return withBalances(loops, true);
  }

  private Verification unsteady(RunResult run) {
    List<Unit.Reactor> reactors = new ArrayList<>();
    for (Unit unit : layout.inFlowOrder()) {
      if (unit instanceof Unit.Reactor reactor) {
        reactors.add(reactor);
      }
    }
    Map<String, String> unsolved = inTime(run, reactors);
    Settling settling = new Settling(context, run);
    for (Unit unit : layout.inFlowOrder()) {
      String reason = unsolved.get(unit.name());
      if (unit instanceof Unit.Reactor reactor && reason != null) {
        attempt(unit.name(), now -> settling.of(now, reactor, reason));
      } else if (unit instanceof Unit.Inline) {
        attempt(unit.name(), now -> SteadyUnitChecks.checks(now, unit));
      }
    }
    for (PlantLayout.Loop loop : layout.loops()) {
      String reason = unsolved.get(loop.reactors().get(0).name());
      attempt(
          loop.name(),
          now ->
              reason == null
                  ? RecycleStaircase.check(now, layout, loop)
                  : settling.of(now, loop, reason));
    }
    for (int c = 0; !unsolved.isEmpty() && c < context.plant().controllers().size(); c++) {
      int index = c;
      String name = context.plant().controllers().get(c).name();
      attempt(name, now -> settling.ofController(now, index, unsolved.values().iterator().next()));
    }
    return withBalances(List.of(), false);
  }

  /** Checks these reactors in time, and returns those for which it could not, with the reasons. */
  private Map<String, String> inTime(RunResult run, List<Unit.Reactor> reactors) {
    Map<String, String> unsolved = new LinkedHashMap<>();
    List<Unit.Reactor> rest = new ArrayList<>();
    for (Unit.Reactor reactor : reactors) {
      if (BatchSolution.applies(run.scenario(), reactor)) {
        attempt(
            reactor.name(),
            now -> List.of(new TransientChecks(now, run).batch((Unit.Batch) reactor)));
      } else {
        rest.add(reactor);
      }
    }
    Map<String, String> obstacles =
        rest.isEmpty() ? Map.of() : new TransientChecks(context, run).obstacles();
    List<Unit.Reactor> solvable = new ArrayList<>();
    for (Unit.Reactor reactor : rest) {
      String reason = obstacles.get(reactor.name());
      if (reason != null) {
        unsolved.put(reactor.name(), reason);
      } else {
        solvable.add(reactor);
      }
    }
    String reason =
        solvable.isEmpty() ? null : tried(now -> new TransientChecks(now, run).together(solvable));
    for (Unit.Reactor reactor : solvable) {
      if (reason != null) {
        unsolved.put(reactor.name(), reason);
      }
    }
    return unsolved;
  }

  private Verification withBalances(List<PlantLayout.Loop> steadyLoops, boolean steady) {
    attempt("", now -> new LayoutChecks(now, layout).balances(steadyLoops));
    attempt("", now -> ElementBalances.checks(now, steady));

    return new Verification(List.copyOf(checks), List.copyOf(unchecked));
  }

  private void attempt(String subject, Function<CheckContext, List<Check>> checking) {
    String reason = tried(checking);
    if (reason != null) {
      unchecked.add(new Unchecked(subject, reason));
    }
  }

  /**
   * Adds the checks, or returns why they cannot be made. A rough miss is confirmed at full
   * accuracy.
   */
  private @Nullable String tried(Function<CheckContext, List<Check>> checking) {
    List<Check> made = List.of();
    try {
      context.budget().renew();
      made = checking.apply(context);
      for (CheckContext now = context;
          now.accuracy().rough() && !made.stream().allMatch(Check::passed); ) {
        now = now.finer();
        context.budget().allowConfirmation();
        made = checking.apply(now);
      }
    } catch (RuntimeException e) {
      String reason = reason(e);
      if (made.isEmpty()) {
        return reason;
      }
    }
    checks.addAll(made);
    return null;
  }

  private static Verification guarded(Supplier<Verification> checking) {
    try {
      return checking.get();
    } catch (RuntimeException e) {
      return nothing(reason(e));
    }
  }

  /** A fault in the checker must not take the result with it, nor pass for a verdict. */
  private static String reason(RuntimeException e) {
    if (e instanceof CancellationException) {
      throw e;
    }
    return e instanceof CannotCheck known
        ? known.reason()
        : "the checker met a fault of its own (" + e + ")";
  }

  private static Verification nothing(String reason) {
    return new Verification(List.of(), List.of(new Unchecked("", reason)));
  }
}
