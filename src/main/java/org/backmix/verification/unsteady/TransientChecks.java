package org.backmix.verification.unsteady;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import org.backmix.model.Controller;
import org.backmix.model.Measure;
import org.backmix.model.Plant;
import org.backmix.model.Unit;
import org.backmix.quantity.Dimension;
import org.backmix.result.Check;
import org.backmix.result.Oscillation;
import org.backmix.result.RunResult;
import org.backmix.result.Status;
import org.backmix.result.StreamState;
import org.backmix.verification.balance.CheckContext;
import org.backmix.verification.balance.Comparison;
import org.backmix.verification.balance.CoolantBalance;
import org.backmix.verification.balance.EquationSolution;
import org.backmix.verification.balance.FluidElement;
import org.backmix.verification.balance.PlantLayout;
import org.backmix.verification.balance.SymbolTable;
import org.backmix.verification.numerics.CannotCheck;
import org.backmix.verification.startup.BatchSolution;
import org.backmix.verification.startup.LaplaceSolution;
import org.backmix.verification.startup.PlantSolution;
import org.backmix.verification.startup.ReferenceSolution;
import org.backmix.verification.steady.PlugFlowEquation;
import org.backmix.verification.steady.SteadyUnitChecks;
import org.jspecify.annotations.Nullable;

/** Checks reactors and controllers against the checker's own solution of the run. */
public final class TransientChecks {
  /** A run to steady state is held against the state this many times later. */
  private static final double FOR_EVER = 1e4;

  /** The least share of its peak that a concentration behind a tube is measured against. */
  static final double TUBE_FLOOR = 1e-3;

  /** A miss that changes by less than this share on a finer grid is not the grid's. */
  private static final double CONVERGED = 0.2;

  private final CheckContext context;
  private final RunResult run;
  private final PlantLayout layout;
  private final boolean atRest;
  private final double end;

  /** The units behind a fixed grid, whose fronts are spread by design. */
  private final Set<String> spread;

  public TransientChecks(CheckContext context, RunResult run) {
    this.context = context;
    this.run = run;
    layout = new PlantLayout(context.plant());
    atRest = run.status() == Status.STEADY;
    end = atRest ? horizon(context) : context.end().time();
    List<Unit> gridded = new ArrayList<>();
    for (Unit unit : context.plant().units()) {
      if (unit instanceof Unit.Pfr tube && tube.cells() > 0) {
        gridded.add(tube);
      }
    }
    spread = reached(gridded);
  }

  private static double horizon(CheckContext context) {
    return FOR_EVER * (context.end().time() > 0 ? context.end().time() : 1);
  }

  /** These units, and all that they affect. */
  private Set<String> reached(List<Unit> units) {
    Set<String> names = layout.downstream(units);
    boolean all = !units.isEmpty() && PlantSolution.hasFeedback(context.scenario());
    for (Unit unit : all ? context.plant().units() : units) {
      names.add(unit.name());
    }
    for (Controller controller : all ? context.plant().controllers() : List.<Controller>of()) {
      names.add(controller.name());
    }
    return names;
  }

  /** Each unit that cannot be followed in time, with the reason. */
  public Map<String, String> obstacles() {
    Map<String, String> own = PlantSolution.obstacles(context);
    Map<String, String> all = new HashMap<>(own);
    for (Map.Entry<String, String> obstacle : own.entrySet()) {
      for (String name : reached(List.of(layout.unit(obstacle.getKey())))) {
        all.putIfAbsent(
            name, "it depends on '" + obstacle.getKey() + "', and " + obstacle.getValue());
      }
    }
    return all;
  }

  /** A batch to which {@link BatchSolution} applies. */
  public Check batch(Unit.Batch unit) {
    BatchSolution solution =
        new BatchSolution(context, unit.name(), atRest ? end : Double.POSITIVE_INFINITY);
    return compare(solution, List.of(unit), List.of(), atRest ? 1 : 0, 0).get(0);
  }

  /** A reactor through which nothing flows is steady only if its contents have stopped reacting. */
  public static Check stagnant(CheckContext context, Unit.Reactor unit) {
    StreamState held = context.end().stream(unit.name());
    if (Double.isNaN(held.temperature())) {
      throw new CannotCheck("nothing flows through it");
    }
    FluidElement element = new FluidElement(context, unit, FluidElement.Clock.AGE);
    if (unit.heat().hasCoolantBalance()) {
      element.setCoolant(context.simulated(Measure.Kind.COOLANT_TEMPERATURE, unit.name()));
    }
    double[] start = element.state(held.concentrations(), held.temperature(), 1);
    PlugFlowEquation batch = new PlugFlowEquation(element);
    EquationSolution rest = batch.atRest(start);
    rest = rest != null ? rest : batch.after(start, horizon(context), context.accuracy().working());
    StreamState expected = element.stream(rest.state(), 1);
    // A gas that shrank behind a shut valve no longer fills the reactor.
    double filled = element.volume(start);
    double[] concentrations = expected.concentrations().clone();
    Arrays.setAll(concentrations, s -> filled * concentrations[s]);
    return new Comparison(context, unit.name())
        .contents(new StreamState(expected.flow(), expected.temperature(), concentrations), true)
        .check(SteadyUnitChecks.title(unit) + " with no flow", rest.equation(), unit);
  }

  /**
   * These reactors, which have no {@link #obstacles}, and unless the run is at rest the
   * controllers.
   */
  public List<Check> together(List<Unit.Reactor> wanted) {
    List<Unit> units = needed(wanted);
    List<Controller> controllers = atRest ? List.of() : context.plant().controllers();
    boolean tubes = false;
    boolean dispersed = false;
    for (Unit unit : units) {
      tubes |= unit instanceof Unit.Pfr;
      dispersed |= unit instanceof Unit.Pfr tube && tube.dispersed();
    }
    double floor = atRest || dispersed ? 1 : tubes ? TUBE_FLOOR : 0;
    LaplaceSolution exact = dispersed && !atRest ? LaplaceSolution.of(context, units) : null;
    if (exact != null) {
      return compare(exact, wanted, controllers, floor, 0);
    }
    double[] row = cycleStart(units);
    if (row != null) {
      return compare(
          solution(units, 0).from(row[0], recorded(row, wanted)),
          wanted,
          controllers,
          floor,
          row[0]);
    }
    List<Check> checks = compare(solution(units, 0).fromStart(), wanted, controllers, floor, 0);
    if (dispersed && miss(checks) > 0) {
      double coarser =
          miss(compare(solution(units, -1).fromStart(), wanted, controllers, floor, 0));
      for (int level = 1;
          miss(checks) > 0 && Math.abs(miss(checks) - coarser) > CONVERGED * miss(checks);
          level++) {
        coarser = miss(checks);
        checks = compare(solution(units, level).fromStart(), wanted, controllers, floor, 0);
      }
    }
    return checks;
  }

  /** The plant's start-up as far as this time; null if it is not known exactly. */
  public @Nullable ReferenceSolution startUp(double last) {
    List<Unit> units = layout.inFlowOrder();
    if (!obstacles().isEmpty()) {
      return null;
    }
    for (Unit unit : units) {
      if (unit instanceof Unit.Pfr tube && tube.dispersed()) {
        return LaplaceSolution.of(context, units);
      }
    }
    return new PlantSolution(
            context, units, last + TraceComparison.shift(context, last), 0, looks())
        .fromStart();
  }

  private static double miss(List<Check> checks) {
    double worst = 0;
    for (Check check : checks) {
      worst = check.passed() ? worst : Math.max(worst, check.error());
    }
    return worst;
  }

  private PlantSolution solution(List<Unit> units, int level) {
    return new PlantSolution(
        context,
        units,
        end + 2 * TraceComparison.shift(context, end) + Double.MIN_NORMAL,
        level,
        looks());
  }

  /** Just after each time at which the run restarted, where an event may hold only briefly. */
  private NavigableSet<Double> looks() {
    NavigableSet<Double> looks = new TreeSet<>();
    List<double[]> rows = run.trace().rows();
    for (int i = 1; i < rows.size(); i++) {
      double time = rows.get(i)[0];
      if (time == rows.get(i - 1)[0]) {
        looks.add(time + TraceComparison.shift(context, time));
      }
    }
    return looks;
  }

  /**
   * In flow order: these reactors and all that affects them, and the junctions that follow them.
   */
  private List<Unit> needed(List<Unit.Reactor> wanted) {
    if (PlantSolution.hasFeedback(context.scenario())) {
      return layout.inFlowOrder();
    }
    Set<String> names = layout.upstream(wanted);
    List<Unit> others = new ArrayList<>();
    for (Unit unit : context.plant().reactors()) {
      if (!names.contains(unit.name())) {
        others.add(unit);
      }
    }
    Set<String> without = reached(others);
    List<Unit> units = new ArrayList<>(layout.inFlowOrder());
    units.removeIf(unit -> without.contains(unit.name()));
    return units;
  }

  /**
   * Over many cycles two solutions drift apart in phase, so only the last is solved again, where a
   * row of the transient holds the whole state.
   */
  private double @Nullable [] cycleStart(List<Unit> units) {
    Oscillation oscillation = run.oscillation();
    if (oscillation == null || PlantSolution.hasFeedback(context.scenario())) {
      return null;
    }
    for (Unit unit : units) {
      if (unit instanceof Unit.Reactor reactor
          && !(unit instanceof Unit.Tanks tanks
              && tanks.tanks() == 1
              && CoolantBalance.jacket(reactor) == null)) {
        return null;
      }
    }
    double[] found = null;
    for (double[] row : run.trace().rows()) {
      found =
          row[0] <= end - oscillation.period() && row[0] >= context.scenario().inputs().lastChange()
              ? row
              : found;
    }
    return found;
  }

  private Map<String, StreamState> recorded(double[] row, List<Unit.Reactor> tanks) {
    Map<String, StreamState> held = new HashMap<>();
    for (Unit.Reactor tank : tanks) {
      StreamState last = context.end().stream(tank.name());
      double[] concentrations = last.concentrations().clone();
      double kelvin = last.temperature();
      for (int column = 0; column < row.length; column++) {
        Measure measure = run.trace().columns().get(column);
        if (measure.place().equals(tank.name()) && measure.kind() == Measure.Kind.CONCENTRATION) {
          concentrations[measure.species()] = row[column];
        } else if (measure.place().equals(tank.name())
            && measure.kind() == Measure.Kind.TEMPERATURE) {
          kelvin = row[column];
        }
      }
      held.put(tank.name(), new StreamState(1, kelvin, concentrations));
    }
    return held;
  }

  private List<Check> compare(
      ReferenceSolution solution,
      List<? extends Unit.Reactor> reactors,
      List<Controller> controllers,
      double floor,
      double since) {
    List<String> places = new ArrayList<>();
    List<List<Measure>> lasts = new ArrayList<>();
    List<Measure> all = new ArrayList<>();
    for (Unit.Reactor reactor : reactors) {
      places.add(reactor.name());
      lasts.add(lastMeasures(reactor));
      all.addAll(lasts.get(lasts.size() - 1));
    }
    for (Controller controller : controllers) {
      places.add(controller.name());
      all.add(controller.output());
    }
    List<String> products =
        spread.isEmpty() && !(solution instanceof BatchSolution)
            ? context.plant().products()
            : List.of();
    places.addAll(products);
    TraceComparison trace =
        new TraceComparison(context, run, solution, places, all, end, floor, since);
    trace.prepare();
    List<Check> checks = new ArrayList<>();
    for (int i = 0; i < reactors.size(); i++) {
      Unit.Reactor reactor = reactors.get(i);
      Comparison comparison = new Comparison(context, reactor.name());
      trace.atEnd(comparison, lasts.get(i));
      if (!spread.contains(reactor.name())) {
        trace.onTheWay(comparison, reactor.name());
      }
      for (String product : i == reactors.size() - 1 ? products : List.<String>of()) {
        trace.onTheWay(comparison, product);
      }
      if (comparison.isEmpty()) {
        throw new CannotCheck("nothing flows through '" + reactor.name() + "'");
      }
      String scope =
          reactor instanceof Unit.Vessel
              ? ""
              : since > 0
                  ? ", last cycle"
                  : spread.contains(reactor.name()) ? ", at the end" : ", transient";
      checks.add(
          comparison.check(
              SteadyUnitChecks.title(reactor) + scope, solution.equation(reactor, end), reactor));
    }
    for (Controller controller : controllers) {
      checks.add(compare(trace, controller));
    }
    return checks;
  }

  private Check compare(TraceComparison trace, Controller law) {
    Comparison comparison = new Comparison(context, law.name());
    trace.atEnd(comparison, List.of(law.output()));
    if (!spread.contains(law.name())) {
      trace.onTheWay(comparison, law.name());
    }
    Dimension measured = law.measure().dimension();
    SymbolTable table =
        new SymbolTable(context)
            .time("t", end)
            .add("u0", law.dimension(), law.bias())
            .add("K_c", law.dimension().over(measured), law.gain())
            .add("m_set", measured, law.setpoint())
            .add("m", measured, context.end().value(law.measure()))
            .time("tau_I", law.integralTime());
    String actions = "m_set - m";
    if (Double.isFinite(law.integralTime())) {
      actions += " + integral[0, t] (m_set - m) dt/tau_I";
    }
    if (law.derivativeTime() > 0) {
      table.time("tau_D", law.derivativeTime());
      actions += " - tau_D dm/dt";
    }
    return comparison.check(
        "controller " + law.name(), table.solved("u = u0 + K_c (" + actions + ")"), List.of());
  }

  /** What is compared at the end, with the one to show first. */
  private List<Measure> lastMeasures(Unit.Reactor reactor) {
    Plant plant = context.plant();
    String place = reactor.name();
    List<Measure> measures = new ArrayList<>();
    int charged =
        reactor instanceof Unit.Batch
            ? Comparison.key(context, reactor.initial().concentrations())
            : -1;
    if (charged >= 0) {
      measures.add(Measure.of(plant, Measure.Kind.CONVERSION, place, charged));
    }
    int key = Math.max(0, Comparison.key(context, context.end().stream(place).concentrations()));
    for (int i = 0; i < context.species(); i++) {
      measures.add(
          Measure.of(plant, Measure.Kind.CONCENTRATION, place, (key + i) % context.species()));
    }
    measures.add(Measure.of(plant, Measure.Kind.TEMPERATURE, place, -1));
    measures.add(
        Measure.of(
            plant,
            reactor instanceof Unit.Vessel ? Measure.Kind.VOLUME : Measure.Kind.FLOW,
            place,
            -1));
    if (plant.fluid().gas() && reactor instanceof Unit.Vessel) {
      measures.add(Measure.of(plant, Measure.Kind.PRESSURE, place, -1));
    }
    if (reactor.heat().hasCoolantBalance()) {
      measures.add(Measure.of(plant, Measure.Kind.COOLANT_TEMPERATURE, place, -1));
    }
    return measures;
  }
}
