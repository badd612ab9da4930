package org.backmix.verification.unsteady;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.backmix.model.Change;
import org.backmix.model.Controller;
import org.backmix.model.Measure;
import org.backmix.model.Scenario;
import org.backmix.model.Unit;
import org.backmix.model.reactor.Heat;
import org.backmix.result.Check;
import org.backmix.result.Profile;
import org.backmix.result.RunResult;
import org.backmix.result.Series;
import org.backmix.verification.balance.CheckContext;
import org.backmix.verification.balance.PlantLayout;
import org.backmix.verification.balance.StreamSums;
import org.backmix.verification.numerics.CannotCheck;
import org.backmix.verification.steady.LayoutChecks;
import org.backmix.verification.steady.SteadyController;
import org.backmix.verification.steady.SteadyUnitChecks;

/**
 * Holds reactors against their steady equations, in a run that did not end at a steady state and
 * whose transient the checker could not solve. Those equations hold once the transient has died.
 */
public final class Settling {
  /** A plug flow tube has lost all trace of a front, even a spread one, after so many passages. */
  private static final double FLUSH = 1.3;

  /** Where fluid mixes back, the inputs must have stood still for this many residence times. */
  private static final double STANDSTILL = 2;

  /** A reactor that changes by more than this share in a residence time is far from steady. */
  private static final double UNSETTLED = 1e-2;

  /** A drift is seen only at outlets, so the contents are granted this many times as much. */
  private static final double UNSEEN = 10;

  private final CheckContext context;
  private final PlantLayout layout;
  private final Series trace;
  private final double end;
  private final double lastChange;

  /** When each plug flow tube with a constant inlet became steady. */
  private final Map<String, Double> flushed = new HashMap<>();

  public Settling(CheckContext context, RunResult run) {
    this.context = context;
    layout = new PlantLayout(context.plant());
    trace = run.trace();
    end = context.end().time();
    Scenario scenario = context.scenario();
    double last = scenario.run().startSteady() ? Double.NEGATIVE_INFINITY : 0;
    for (Change change : scenario.schedule()) {
      last = change.at() <= end ? change.at() : last;
    }
    if (!scenario.inputs().isStepwise()) {
      last = Math.max(last, Math.min(end, scenario.inputs().lastChange()));
    }
    List<double[]> rows = scenario.inputs().first().waiting().isEmpty() ? List.of() : trace.rows();
    for (int i = 1; i < rows.size(); i++) {
      last = rows.get(i)[0] == rows.get(i - 1)[0] ? Math.max(last, rows.get(i)[0]) : last;
    }
    lastChange = last;
  }

  /** A reactor's steady checks; ask in flow order. */
  public List<Check> of(CheckContext now, Unit.Reactor unit, String whyNotInTime) {
    if (unit instanceof Unit.Vessel || context.idle(unit)) {
      throw new CannotCheck(whyNotInTime);
    }
    double passage = unit.volume() / slowestFlow(unit);
    double steadyFrom = passesOnce(unit) ? lastChange : Double.POSITIVE_INFINITY;
    for (String reactor : layout.reactorsFeeding(unit.name())) {
      steadyFrom = Math.max(steadyFrom, flushed.getOrDefault(reactor, Double.POSITIVE_INFINITY));
    }
    if (steadyFrom + FLUSH * passage < end) {
      flushed.put(unit.name(), steadyFrom + FLUSH * passage);
      return SteadyUnitChecks.checks(now, unit);
    }
    return ifSettled(
        List.of(unit), passage, whyNotInTime, () -> SteadyUnitChecks.checks(now, unit));
  }

  /** A loop's steady check, once its reactors have had theirs. */
  public List<Check> of(CheckContext now, PlantLayout.Loop loop, String whyNotInTime) {
    double volume = 0;
    for (Unit.Reactor reactor : loop.reactors()) {
      volume += reactor.volume();
    }
    double tau = volume / StreamSums.joined(context, loop.fresh()).flow();
    return ifSettled(
        loop.reactors(), tau, whyNotInTime, () -> new LayoutChecks(now, layout).recycle(loop));
  }

  /** A controller's steady check, once the whole plant has settled. */
  public List<Check> ofController(CheckContext now, int index, String whyNotInTime) {
    Controller law = context.plant().controllers().get(index);
    double tau = Double.isFinite(law.integralTime()) ? law.integralTime() : law.derivativeTime();
    for (Unit.Reactor reactor : context.plant().reactors()) {
      tau += reactor.volume() / slowestFlow(reactor);
    }
    return ifSettled(
        context.plant().reactors(),
        tau,
        whyNotInTime,
        () -> List.of(SteadyController.check(now, index)));
  }

  /** A miss fails, unless the drift that the transient still shows is as large. */
  private List<Check> ifSettled(
      List<Unit.Reactor> reactors, double tau, String whyNotInTime, Supplier<List<Check>> steady) {
    Set<String> places = new HashSet<>();
    for (Unit.Reactor reactor : reactors) {
      places.add(reactor.name());
      places.addAll(layout.reactorsFeeding(reactor.name()));
    }
    double drift =
        end - lastChange > STANDSTILL * tau ? drift(places, tau, 0) : Double.POSITIVE_INFINITY;
    CannotCheck unsettled =
        new CannotCheck("it is still changing at the end of the run, and " + whyNotInTime);
    if (!(drift < UNSETTLED)) {
      throw unsettled;
    }
    List<Check> checks = steady.get();
    boolean doubtful = false;
    for (Check check : checks) {
      // The last traces of one species, as they wash out, cannot explain a miss in a plentiful one.
      boolean concentration = check.dimension().matches(context.plant().fluid().concentration());
      double missed = concentration ? Math.abs(check.expected()) : Double.POSITIVE_INFINITY;
      if (!check.passed() && !(check.error() <= UNSEEN * drift(places, tau, missed))) {
        return checks;
      }
      doubtful |= !check.passed();
    }
    if (doubtful) {
      throw unsettled;
    }
    return checks;
  }

  /** The most that these places changed in a residence time, on average over the last few. */
  private double drift(Set<String> places, double tau, double missed) {
    List<double[]> rows = trace.rows();
    double[] last = rows.get(rows.size() - 1);
    double most = 0;
    int row = rows.size() - 1;
    while (row > 0 && rows.get(row)[0] > end - STANDSTILL * tau) {
      row--;
      for (int column = 1; column < last.length; column++) {
        Measure measure = trace.columns().get(column);
        if (places.contains(measure.place())) {
          double floor =
              measure.kind() == Measure.Kind.CONCENTRATION
                  ? Math.max(
                      context.accuracy().floor(measure.species()),
                      Math.min(
                          missed,
                          TransientChecks.TUBE_FLOOR * context.accuracy().peak(measure.species())))
                  : 0;
          double change =
              Math.abs(rows.get(row)[column] - last[column])
                  / Math.max(floor, Math.abs(last[column]));
          most = change > most ? change : most;
        }
      }
    }
    return most == 0 ? 0 : most * tau / (end - rows.get(row)[0]);
  }

  /** Whether nothing in it, or in its coolant, is carried upstream or held back. */
  private boolean passesOnce(Unit.Reactor unit) {
    return unit.is(Unit.Trait.PLUG_FLOW)
        && context.plant().controllers().isEmpty()
        && !(unit.heat() instanceof Heat.Exchange wall
            && wall.cooling() instanceof Heat.TubeJacket jacket
            && (jacket.countercurrent() || jacket.mass() > 0));
  }

  private double slowestFlow(Unit.Reactor unit) {
    double slowest = context.end().reactor(unit.name()).inlet().flow();
    Profile profile = context.profile(unit.name());
    for (double flow : profile == null ? new double[0] : profile.flows()) {
      slowest = Math.min(slowest, flow);
    }
    return slowest;
  }
}
