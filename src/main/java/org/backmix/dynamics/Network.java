package org.backmix.dynamics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.backmix.dynamics.control.PidController;
import org.backmix.dynamics.control.Sensors;
import org.backmix.dynamics.flowsheet.CalculationOrder;
import org.backmix.dynamics.flowsheet.Flowsheet;
import org.backmix.dynamics.parcel.LumpedTube;
import org.backmix.dynamics.parcel.MovingGridTube;
import org.backmix.dynamics.reactor.BalanceIntegrals;
import org.backmix.dynamics.reactor.ReactorModel;
import org.backmix.dynamics.reactor.ThroughFlowReactor;
import org.backmix.dynamics.unit.FluidModel;
import org.backmix.dynamics.unit.Inlet;
import org.backmix.dynamics.unit.Numbering;
import org.backmix.dynamics.unit.ProductModel;
import org.backmix.dynamics.unit.StepTolerances;
import org.backmix.dynamics.unit.UnitModel;
import org.backmix.kinetics.Mechanism;
import org.backmix.kinetics.SpeciesScales;
import org.backmix.model.Controller;
import org.backmix.model.Display;
import org.backmix.model.Measure;
import org.backmix.model.Plant;
import org.backmix.model.Unit;
import org.backmix.plugflow.TubeContents;
import org.backmix.solver.StiffSystem;
import org.backmix.solver.linear.Partials;
import org.backmix.tube.Grid;
import org.jspecify.annotations.Nullable;

/**
 * A plant as one system of differential equations. Its state is the clock, if anything follows it;
 * each reactor's slice; each controller's; and the running totals. One thread may use it.
 */
public final class Network implements StiffSystem {
  /** An explicit step may flush a cell this many times; the limit of stability is about 1.8. */
  private static final double COURANT = 1.4;

  final FluidModel fluid;

  /** The plant's units, and then its products. */
  final UnitModel[] units;

  final ReactorModel[] reactors;
  final ThroughFlowReactor[] flowReactors;
  final UnitModel[] products;
  final BalanceIntegrals totals;
  final CalculationOrder order;

  /** Null if no number follows the clock or a controller. */
  final @Nullable InputSignals signals;

  private final Plant plant;
  private final Map<String, Grid> grids;
  private final double tolerance;
  private final boolean withExtents;
  private final List<MovingGridTube> movingTubes;
  private final LumpedTube[] lumpedTubes;
  private final Flowsheet flowsheet;
  private final StepTolerances accuracy;
  private final int clockAt;
  private final int states;
  private final int dimension;
  private final int unknowns;

  /** Where each unit's algebraic unknowns begin. */
  private final int[] algebraicStart;

  private final double[] scratch;
  private final boolean limited;
  private @Nullable Sensors sensors;
  private boolean linear;

  /**
   * Numbers the unknowns and finds the order of evaluation.
   *
   * @param grids by the name of each tube on a fixed grid; the other tubes are lumped
   * @param tolerance the accuracy wanted of results
   */
  public Network(Plant plant, Map<String, Grid> grids, SpeciesScales levels, double tolerance) {
    this(plant, grids, Map.of(), levels, tolerance, true);
  }

  /**
   * A plant with no fixed grid.
   *
   * @param withExtents whether to sum what each reaction makes, which only the balance error needs
   */
  public Network(Plant plant, double tolerance, boolean withExtents) {
    this(plant, Map.of(), Map.of(), new SpeciesScales(plant), tolerance, withExtents);
  }

  private Network(
      Plant plant,
      Map<String, Grid> grids,
      Map<String, ? extends TubeContents> contents,
      SpeciesScales levels,
      double tolerance,
      boolean withExtents) {
    this.withExtents = withExtents;
    this.plant = plant;
    this.grids = grids;
    this.tolerance = tolerance;
    fluid = new FluidModel(plant, levels);
    accuracy = new StepTolerances(tolerance, fluid);
    Numbering numbering = new Numbering();
    clockAt = numbering.takeIf(!contents.isEmpty() || InputSignals.followsClock(plant));
    UnitFactory factory = new UnitFactory(fluid, numbering, grids, contents, clockAt, tolerance);
    List<UnitModel> models = new ArrayList<>();
    for (Unit unit : plant.units()) {
      models.add(unit.accept(factory));
    }
    for (String product : plant.products()) {
      models.add(new ProductModel(product, fluid));
    }
    units = models.toArray(new UnitModel[0]);
    reactors = only(ReactorModel.class, models).toArray(new ReactorModel[0]);
    flowReactors = only(ThroughFlowReactor.class, models).toArray(new ThroughFlowReactor[0]);
    products = Arrays.copyOfRange(units, plant.units().size(), units.length);
    movingTubes = factory.movingTubes;
    lumpedTubes = factory.lumpedTubes.toArray(new LumpedTube[0]);
    fluid.declare(models, !plant.controllers().isEmpty());
    flowsheet = new Flowsheet(units, fluid);
    for (LumpedTube tube : lumpedTubes) {
      tube.takeNominalFlow();
    }
    int controllersAt = numbering.taken();
    for (Controller controller : plant.controllers()) {
      numbering.take(PidController.states(controller));
    }
    totals =
        new BalanceIntegrals(fluid, reactors, flowsheet.feeds(), products, numbering, withExtents);
    dimension = numbering.taken();
    // A conversion in a vessel that fills rests on what was fed so far.
    boolean totalsAct =
        totals.accumulates()
            && (InputSignals.senses(plant, Measure.Kind.CONVERSION)
                || InputSignals.senses(plant, Measure.Kind.OVERALL_CONVERSION));
    states = totalsAct ? dimension : totals.offset;
    algebraicStart = new int[plant.units().size() + 1];
    boolean anyLimit = false;
    for (int i = 0; i < plant.units().size(); i++) {
      algebraicStart[i] = numbering.taken();
      units[i].numberAlgebraics(numbering);
      anyLimit |= units[i].hasLimit();
    }
    algebraicStart[plant.units().size()] = numbering.taken();
    boolean driven = plant.drive() != null || !plant.controllers().isEmpty();
    signals = driven ? new InputSignals(this, controllersAt) : null;
    if (signals != null) {
      for (int i = 0; !plant.controllers().isEmpty() && i < products.length; i++) {
        products[i].numberAlgebraics(numbering);
      }
      signals.numberAlgebraics(numbering);
    }
    limited = anyLimit || driven;
    unknowns = numbering.taken();
    order = new CalculationOrder(flowsheet, fluid);
    scratch = new double[dimension];
  }

  private static <T> List<T> only(Class<T> role, List<UnitModel> models) {
    List<T> found = new ArrayList<>();
    for (UnitModel model : models) {
      if (role.isInstance(model)) {
        found.add(role.cast(model));
      }
    }
    return found;
  }

  /**
   * Whether a tube needs cells, because it asks for them or its parcels act on one another. The
   * answer is the same in every segment of a run.
   */
  public static boolean needsFixedGrid(Plant plant, Unit.Pfr tube) {
    return GridChoice.needsFixedGrid(plant, tube);
  }

  /** The tubes on the moving grid, in the plant's order. */
  public List<MovingGridTube> movingTubes() {
    return movingTubes;
  }

  /** Where the time is in the state; negative if nothing depends on it. */
  public int clockAt() {
    return clockAt;
  }

  /** The plant that it was built for. A snapshot has the one in force at its time. */
  public Plant plant() {
    return plant;
  }

  public Flowsheet flowsheet() {
    return flowsheet;
  }

  Sensors sensors() {
    sensors = sensors == null ? new Sensors(fluid, units, totals) : sensors;
    return sensors;
  }

  PidController[] controllers() {
    return signals == null ? new PidController[0] : signals.controllers;
  }

  public Map<String, Grid> grids() {
    return grids;
  }

  public Grid grid(String tube) {
    return Objects.requireNonNull(grids.get(tube));
  }

  /** The same plant on other grids. */
  public Network on(Map<String, Grid> others) {
    return new Network(plant, others, Map.of(), fluid.levels, tolerance, withExtents);
  }

  /** A plant on the same fixed grids, whose tubes with these contents are on the moving grid. */
  public Network with(Plant other, Map<String, ? extends TubeContents> contents) {
    return new Network(other, grids, contents, fluid.levels, tolerance, withExtents);
  }

  /** The same plant, with its moving-grid tubes lumped, and with scales of its own. */
  public Network lumped(double ownTolerance) {
    return new Network(plant, grids, Map.of(), fluid.levels.copy(), ownTolerance, withExtents);
  }

  /** The concentration below which a result's error is judged absolutely. */
  public double floor(int species) {
    return fluid.floor(species);
  }

  public SpeciesScales levels() {
    return fluid.levels;
  }

  public Mechanism mechanism() {
    return fluid.mechanism;
  }

  public double tolerance() {
    return tolerance;
  }

  @Override
  public int getDimension() {
    return dimension;
  }

  @Override
  public int quadratures() {
    return dimension - states;
  }

  @Override
  public int algebraics() {
    return unknowns - dimension;
  }

  /** The initial contents, with the clock and every running total at zero. */
  public double[] initialState() {
    double[] y = new double[dimension];
    setTime(y);
    if (signals != null) {
      signals.load(0, plant.outputs());
    }
    for (ReactorModel reactor : reactors) {
      reactor.initialise(y);
    }
    if (signals != null) {
      signals.initialise(y);
    }
    return y;
  }

  /** The state that carries on, at this time, from one of the network that was in force before. */
  public double[] takeOver(Network before, double[] y, double time) {
    return Regridding.takeOver(before, y, this, time);
  }

  /** Takes back any integral action that a steady state left holding an output past its limit. */
  public void unwind(double[] y) {
    for (PidController controller : controllers()) {
      route(y, true);
      controller.unwind(y);
    }
  }

  /** The controllers' outputs at a state. */
  public double[] outputs(double[] y) {
    applyInputs(y);
    return signals == null ? new double[0] : signals.outputs();
  }

  /** Why the plant cannot be in this state, such as that a bed is choked; null if it can. */
  public @Nullable String limit(double[] y, Display display) {
    if (!limited) {
      return null;
    }
    route(y, false);
    String limit = signals == null ? null : signals.fault();
    for (int i = 0; limit == null && i < units.length; i++) {
      limit = units[i].limit(display);
    }
    return limit;
  }

  /** The amount of each species in all the reactors, then the energy of those that balance it. */
  public double[] held(double[] y) {
    double[] held = new double[fluid.species + 1];
    for (ReactorModel reactor : reactors) {
      reactor.addHeld(y, held);
    }
    return held;
  }

  /** In − out + made since the start, in the order of {@link #held}. */
  public double[] gained(double[] y) {
    return totals.gained(y);
  }

  /** False if {@link #gained} leaves out some of what the reactions made. */
  public boolean countsReactions() {
    return totals.countsReactions();
  }

  /** What all the feeds brought in each second when last evaluated, in that order too. */
  public double[] feeding() {
    return Arrays.copyOf(totals.feeding(), fluid.species + 1);
  }

  /** Notes the concentrations in the levels. If one rose, f has changed very slightly. */
  public boolean notePeaks(double[] y) {
    boolean rose = signals != null && signals.notePeaks();
    for (ReactorModel reactor : reactors) {
      rose |= reactor.notePeaks(y);
    }
    return rose;
  }

  /**
   * Tells the tubes that time has passed up to the state last evaluated, so that they can tell a
   * standing kink from a front. Says whether f has changed.
   */
  public boolean follow(double seconds) {
    boolean changed = false;
    for (ThroughFlowReactor reactor : flowReactors) {
      changed |= reactor.follow(seconds);
    }
    return changed;
  }

  public boolean isLinear() {
    return linear;
  }

  /**
   * Takes out what only a transient needs, and what would trouble Newton's method: the tubes'
   * defence against fronts, a gas's non-return valves, and a controller's flat stretch past a
   * limit.
   */
  public void setLinear(boolean linear) {
    this.linear = linear;
    for (ThroughFlowReactor reactor : flowReactors) {
      reactor.setLinear(linear);
    }
    for (PidController controller : controllers()) {
      controller.setSteady(linear);
    }
  }

  private void setTime(double[] y) {
    if (clockAt != Partials.NONE) {
      fluid.setTime(y[clockAt]);
    }
  }

  void applyInputs(double[] y) {
    setTime(y);
    if (signals != null) {
      signals.apply(y);
    }
  }

  @Override
  public void derivatives(double[] y, double[] f) {
    applyInputs(y);
    balances(y, f);
    if (signals != null) {
      signals.derivatives(f);
    }
  }

  /** All of f but the controllers' part, with the inputs as they stand. */
  void balances(double[] y, double[] f) {
    order.evaluate(y, f, false);
    for (LumpedTube tube : lumpedTubes) {
      tube.relax(y, f);
    }
    if (clockAt != Partials.NONE) {
      f[clockAt] = 1;
    }
    totals.evaluate(f);
  }

  /** Finds every stream; with {@code everything}, also the reactors' cells, faces and rates. */
  public void route(double[] y, boolean everything) {
    applyInputs(y);
    order.evaluate(y, scratch, !everything);
  }

  @Override
  public void partials(double[] y, Partials partials) {
    if (signals != null) {
      applyInputs(y);
      signals.inputPartials(y, partials);
    }
    setTime(y);
    order.evaluate(y, scratch, false);
    for (UnitModel unit : units) {
      unit.partials(y, partials);
    }
    for (UnitModel unit : units) {
      for (Inlet inlet : unit.inlets) {
        inlet.partials(partials);
      }
    }
    order.liquidPressurePartials(partials);
    totals.partials(partials);
    if (signals != null) {
      signals.controllerPartials(y, partials);
    }
  }

  @Override
  public void tolerances(double[] before, double[] after, double[] allowed) {
    for (ReactorModel reactor : reactors) {
      reactor.tolerances(before, after, accuracy, allowed);
    }
    if (signals != null) {
      signals.tolerances(before, after, accuracy, allowed);
      Arrays.fill(allowed, totals.offset, states, Double.MAX_VALUE);
    }
    if (clockAt != Partials.NONE) {
      allowed[clockAt] = Double.MAX_VALUE;
    }
  }

  @Override
  public double explicitLimit() {
    double fastest = 0;
    for (ThroughFlowReactor reactor : flowReactors) {
      fastest = Math.max(fastest, reactor.fastestExchange());
    }
    return COURANT / fastest;
  }

  /** A liquid's cell loops are vectorised. A gas's are not, and its loops take several passes. */
  @Override
  public double evaluationWork() {
    return ((fluid.gas ? 7 : 3) + (totals.balancesEnergy() ? 2 : 0)) * (order.iterates() ? 2.5 : 1);
  }

  @Override
  public boolean smooth() {
    boolean smooth = signals == null || signals.smooth();
    for (UnitModel unit : units) {
      smooth &= unit.smooth();
    }
    return smooth;
  }

  /** A gas's flow follows from its rates of reaction and of warming. */
  @Override
  public boolean readsDerivatives() {
    return fluid.gas && !plant.feeds().isEmpty();
  }

  /** The first algebraic unknown of a unit; one past the last unit gives the end. */
  int algebraicStart(int unit) {
    return algebraicStart[unit];
  }
}
