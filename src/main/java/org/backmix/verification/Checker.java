package org.backmix.verification;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.backmix.model.Condition;
import org.backmix.model.Measure;
import org.backmix.model.Scenario;
import org.backmix.model.Unit;
import org.backmix.result.Check;
import org.backmix.result.Frame;
import org.backmix.result.Monitor;
import org.backmix.result.Profile;
import org.backmix.result.RunResult;
import org.backmix.result.Series;
import org.backmix.result.Snapshot;
import org.backmix.result.Status;
import org.backmix.result.StreamState;
import org.backmix.result.Unchecked;
import org.backmix.verification.balance.CheckContext;
import org.backmix.verification.balance.PlantLayout;
import org.backmix.verification.numerics.CannotCheck;
import org.backmix.verification.steady.LayoutChecks;
import org.backmix.verification.steady.SteadyReactor;
import org.backmix.verification.steady.TracerMoments;
import org.backmix.verification.unsteady.BatchCheck;
import org.backmix.verification.unsteady.Settling;
import org.backmix.verification.unsteady.TankTransient;
import org.jspecify.annotations.Nullable;

/** Holds a simulation against the performance equations and the user's own claims. */
public final class Checker {

  private final CheckContext context;
  private final PlantLayout layout;
  private final boolean steady;
  private final List<Check> checks = new ArrayList<>();
  private final List<Unchecked> unchecked = new ArrayList<>();

  /** The reactors found at their steady state in a run that as a whole is not. */
  private final Set<String> settled = new HashSet<>();

  private @Nullable TankTransient tankTransient;
  private @Nullable Settling settling;

  private Checker(CheckContext context) {
    this.context = context;
    layout = new PlantLayout(context.plant());
    steady = context.run().status() == Status.STEADY;
  }

  /**
   * Checks each reactor, then the layout, then {@code expect}.
   *
   * @throws CancellationException if the monitor cancels
   */
  public static Verification check(RunResult run, Monitor monitor) {
    if (run.status() == Status.FAILED) {
      return new Verification(List.of(), List.of(new Unchecked("", "the run failed")));
    }
    Checker checker = new Checker(CheckContext.of(run, monitor));
    checker.checkReactors();
    checker.checkLayout();
    for (Condition claim : run.scenario().expectations()) {
      checker.checks.add(Expectations.check(run, claim));
    }
    return new Verification(List.copyOf(checker.checks), List.copyOf(checker.unchecked));
  }

  /**
   * Checks a steady state that was found without a start-up. It does not try {@code expect}.
   *
   * @param profiles of the tubes and cascades, by name; where one is missing the check starts from
   *     the inlet
   */
  public static Verification checkSteady(
      Scenario scenario, Snapshot state, Map<String, Profile> profiles, Monitor monitor) {
    double[] peaks = new double[state.plant().species().size()];
    for (int s = 0; s < peaks.length; s++) {
      for (StreamState stream : state.streams().values()) {
        peaks[s] = stream.concentrations()[s] > peaks[s] ? stream.concentrations()[s] : peaks[s];
      }
      for (Profile profile : profiles.values()) {
        for (double c : profile.concentrations()[s]) {
          peaks[s] = c > peaks[s] ? c : peaks[s];
        }
      }
    }
    Series none = new Series(List.of(Measure.TIME), List.of());
    RunResult run =
        new RunResult(
            scenario.withPlant(state.plant()),
            Status.STEADY,
            "",
            null,
            Double.NaN,
            null,
            Double.NaN,
            Double.NaN,
            state,
            none,
            none,
            List.of(new Frame(0, profiles)),
            List.of(),
            List.of(),
            peaks,
            List.of());
    Checker checker = new Checker(CheckContext.of(run, monitor));
    checker.checkReactors();
    checker.checkLayout();
    return new Verification(List.copyOf(checker.checks), List.copyOf(checker.unchecked));
  }

  /**
   * Checks the mean and the variance of a residence time distribution.
   *
   * @param steady the plant's steady state, where the flows depend on it (a gas, or a separator
   *     whose flows follow the moles); else null
   */
  public static Verification checkMoments(
      Scenario scenario, @Nullable Snapshot steady, double mean, double variance, Monitor monitor) {
    try {
      return new Verification(TracerMoments.check(scenario, steady, mean, variance), List.of());
    } catch (CannotCheck e) {
      return new Verification(List.of(), List.of(new Unchecked("", e.reason())));
    }
  }

  private void checkReactors() {
    for (Unit unit : layout.inFlowOrder()) {
      if (unit instanceof Unit.Reactor reactor) {
        attempt(reactor.name(), () -> List.of(checkOf(reactor)));
      }
    }
  }

  private Check checkOf(Unit.Reactor reactor) {
    if (reactor instanceof Unit.Batch batch) {
      return BatchCheck.of(context, batch);
    }
    if (!steady || reactor instanceof Unit.Vessel) {
      return inTransient(reactor);
    }
    return context.idle(reactor)
        ? BatchCheck.ofStagnant(context, reactor)
        : new SteadyReactor(context, reactor).check();
  }

  private Check inTransient(Unit.Reactor reactor) {
    if (tankTransient == null || settling == null) {
      tankTransient = new TankTransient(context, layout);
      settling = new Settling(context, layout);
    }
    if (reactor instanceof Unit.Vessel || tankTransient.covers(reactor)) {
      try {
        return tankTransient.check(reactor);
      } catch (CannotCheck e) {
        // A tank that is too costly to march again may still have settled.
        if (reactor instanceof Unit.Vessel || !settling.looksSettled(reactor)) {
          throw e;
        }
      }
    }
    if (reactor instanceof Unit.Pfr tube && settling.unflushed(tube)) {
      return BatchCheck.ofUnflushed(context, tube);
    }
    Check check = settling.check(reactor);
    settled.add(reactor.name());
    return check;
  }

  private void checkLayout() {
    LayoutChecks whole = new LayoutChecks(context, layout);
    for (PlantLayout.Loop loop : layout.loops()) {
      // The transient of a loop of tanks is checked with the tanks.
      if (steady || tankTransient == null || !tankTransient.covers(loop.reactors().get(0))) {
        attempt(loop.name(), () -> checksOf(loop, whole));
      }
    }
    if (steady) {
      for (List<Unit.Reactor> row : layout.rowsOfTanks()) {
        attempt(row.get(0).name(), () -> whole.tanks(row));
      }
      attempt("", whole::streamBalances);
    }
  }

  private List<Check> checksOf(PlantLayout.Loop loop, LayoutChecks whole) {
    if (steady) {
      return whole.recycle(loop);
    }
    if (!loop.reactors().stream().map(Unit::name).allMatch(settled::contains)) {
      throw new CannotCheck(Settling.UNSETTLED);
    }
    return whole.recycle(loop).stream().map(Settling::unlessDoubtful).toList();
  }

  private void attempt(String subject, Supplier<List<Check>> checking) {
    try {
      context.budget().renew();
      checks.addAll(checking.get());
    } catch (CannotCheck e) {
      unchecked.add(new Unchecked(subject, e.reason()));
    }
  }
}
