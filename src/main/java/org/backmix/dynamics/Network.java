package org.backmix.dynamics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.backmix.dynamics.cells.TubeFaces;
import org.backmix.dynamics.parcel.MovingGridTube;
import org.backmix.dynamics.parcel.MovingTubeEquations;
import org.backmix.dynamics.parcel.SteadyPass;
import org.backmix.dynamics.unit.Limit;
import org.backmix.graph.Binding;
import org.backmix.graph.Program;
import org.backmix.graph.Scalar;
import org.backmix.kinetics.Mechanism;
import org.backmix.kinetics.SpeciesScales;
import org.backmix.model.Display;
import org.backmix.model.Inputs;
import org.backmix.model.Plant;
import org.backmix.model.Scenario;
import org.backmix.model.Unit;
import org.backmix.plugflow.TubeContents;
import org.backmix.solver.StiffSystem;
import org.backmix.solver.linear.Linearisable;
import org.backmix.solver.linear.Linearisation;
import org.backmix.solver.linear.Partials;
import org.backmix.solver.linear.Vectors;
import org.backmix.symbolic.DrivenParameters;
import org.backmix.symbolic.Reset;
import org.backmix.tube.Grid;
import org.jspecify.annotations.Nullable;

/**
 * A plant as one system of differential equations, in one segment of its inputs: a {@link
 * PlantModel} with numbers for its leaves. Its state is the clock, if anything follows it, and then
 * the model's states. One thread may use it.
 */
public final class Network implements StiffSystem {
  /** With more species, a lumped tube's slopes are only as good as Newton's method needs. */
  private static final int FEW_SPECIES = 8;

  private static final double EXACT_SLOPES = 1e-7;

  /**
   * All but the plant that makes one network differ from another.
   *
   * @param first the plant as the run began
   * @param contents of the tubes on the moving grid
   * @param withExtents whether to sum what each reaction makes, which only the balance error needs
   */
  private record Setup(
      Plant first,
      Map<String, Grid> grids,
      Map<String, ? extends TubeContents> contents,
      SpeciesScales levels,
      double tolerance,
      boolean withExtents) {}

  final PlantModel model;
  final Binding binding;
  final Sensors.Memory memory = new Sensors.Memory();
  final Layout layout;
  final FlowWatch flows;

  private final Setup setup;
  private final Plant plant;
  private final List<MovingGridTube> movingTubes = new ArrayList<>();
  private final SteadyPass.Accuracy passes;
  private final StateTolerances tolerances;
  private final Map<Object, Program.Evaluator> readers = new HashMap<>();
  private final double[] reading;
  private Program.@Nullable Evaluator rates;

  /** Whether those programs allow for a switch that slides. */
  private boolean slides;

  private @Nullable Linearisable jacobian;
  private @Nullable Modes modes;
  private int rises = -1;

  /**
   * The plant as a run begins.
   *
   * @param grids by the name of each tube on a fixed grid; the other tubes are lumped
   * @param tolerance the accuracy wanted of results
   */
  public Network(Plant plant, Map<String, Grid> grids, SpeciesScales levels, double tolerance) {
    this(new Setup(plant, grids, Map.of(), levels, tolerance, false), plant, null);
  }

  /** The same for a run, in which the tubes with these contents are on the moving grid. */
  public static Network forRun(
      Scenario scenario,
      Map<String, Grid> grids,
      Map<String, ? extends TubeContents> contents,
      double tolerance,
      boolean withExtents) {
    Plant plant = scenario.plant();
    Setup setup =
        new Setup(plant, grids, contents, new SpeciesScales(plant), tolerance, withExtents);
    return new Network(
        setup,
        plant,
        (parameters, binding) ->
            parameters.enter(binding, scenario.inputs().first(), scenario.inputs().log()));
  }

  /** {@code inputs} sets what the schedule and the log hold, where that is not how they start. */
  private Network(
      Setup setup, Plant plant, @Nullable BiConsumer<DrivenParameters, Binding> inputs) {
    this.setup = setup;
    this.plant = plant;
    model = PlantModel.of(setup.first, setup.grids.keySet(), !setup.contents.isEmpty());
    boolean timed = plant.followsClock() || model.sensesTime;
    binding = new Binding(model.graph);
    model.numbers.parameters.start(binding, setup.first);
    model.numbers.bindSettings(binding, setup.first);
    if (inputs != null) {
      inputs.accept(model.numbers.parameters, binding);
    }
    binding.set(model.numbers.switches.tolerance, setup.tolerance);
    binding.set(model.ticking, timed || !setup.contents.isEmpty() ? 1 : 0);
    passes =
        new SteadyPass.Accuracy(
            setup.tolerance,
            plant.species().size() > FEW_SPECIES ? SteadyPass.Accuracy.ROUGH : EXACT_SLOPES);
    binding.attach(setup.levels);
    binding.attach(memory);
    binding.attach(passes);
    binding.attach(new MovingGridTube.All(movingTubes));
    flows = new FlowWatch(model, plant, setup.grids, binding);
    List<Unit.Reactor> units = plant.reactors();
    for (int r = 0; r < units.size(); r++) {
      MovingTubeEquations moving = model.flowsheet.reactors.get(r).moving();
      if (moving != null) {
        TubeContents contents = Objects.requireNonNull(setup.contents.get(units.get(r).name()));
        movingTubes.add(
            new MovingGridTube(moving, units.get(r), contents, binding, plant.followsClock()));
      }
    }
    layout = new Layout(model, binding, timed || !movingTubes.isEmpty(), setup.withExtents);
    tolerances = new StateTolerances(this);
    reading = new double[layout.readable + 1];
  }

  private Network like(Setup other, Plant inForce) {
    return new Network(
        other,
        inForce,
        (parameters, fresh) -> parameters.copy(model.numbers.parameters, binding, fresh));
  }

  /** The same plant on other grids. */
  public Network on(Map<String, Grid> others) {
    return like(
        new Setup(setup.first, others, Map.of(), setup.levels, setup.tolerance, setup.withExtents),
        plant);
  }

  /** The same plant, with its moving-grid tubes lumped, and with scales of its own. */
  public Network lumped(double tolerance) {
    return like(
        new Setup(
            setup.first, setup.grids, Map.of(), setup.levels.copy(), tolerance, setup.withExtents),
        plant);
  }

  /** The same network with its inputs' clock held at this time. Its controllers still act. */
  public Network heldAt(double time) {
    return new Network(
        setup,
        plant.heldAt(time),
        (parameters, fresh) -> {
          parameters.copy(model.numbers.parameters, binding, fresh);
          parameters.hold(fresh, time);
        });
  }

  /** The same for any networks whose equations are the same, and whose numbers may differ. */
  public Object structure() {
    return model;
  }

  /** The network of the next segment, once the steps at its start have acted on this state. */
  public Network next(Inputs.Segment segment, Inputs.@Nullable Log log, double[] y) {
    DrivenParameters driven = model.numbers.parameters;
    Network acting = this;
    if (!segment.acted().isEmpty()) {
      acting = like(setup, plant);
      acting.takeModes(this);
      driven.reach(acting.binding, segment.start());
      for (int step : segment.acted()) {
        acting.apply(driven.steps().get(step), segment.start(), y);
      }
    }
    Binding held = acting.binding;
    setup.levels.noteFeeds(segment.plant());
    Network next =
        new Network(
            setup,
            segment.plant(),
            (parameters, fresh) -> {
              parameters.copy(driven, held, fresh);
              parameters.reach(fresh, segment.start());
              parameters.enter(fresh, segment, log);
            });

    return next;
  }

  void takeModes(Network other) {
    if (!model.switches.isEmpty()) {
      modes().take(other.modes());
    }
  }

  /** Gives each target its value: in y if it is a state, and otherwise in the binding. */
  void apply(Reset reset, double time, double[] y) {
    if (reset.targets().isEmpty()) {
      return;
    }
    Program.Evaluator values = read(reset.values(), reset::values, time, y);
    for (int k = 0; k < reset.targets().size(); k++) {
      int at = layout.offset(reset.targets().get(k));
      if (at >= 0) {
        y[at] = values.value(k, 0);
      } else {
        binding.set(reset.targets().get(k), values.value(k, 0));
      }
    }
  }

  /** Evaluates some nodes at a state. The key tells these nodes from any others of the model. */
  Program.Evaluator read(Object key, Supplier<List<Scalar>> values, double time, double[] y) {
    refresh();
    Program.Evaluator reader = readers.get(key);
    if (reader == null) {
      reader = layout.reader(key, values, slides).open(binding);
      readers.put(key, reader);
    }
    System.arraycopy(y, 0, reading, 0, Math.min(y.length, layout.readable));
    reading[layout.readable] = time;
    passes.reading = true;
    reader.run(reading);
    passes.reading = false;
    return reader;
  }

  /** The same in a new array, for nodes that do not need the time of the reading. */
  double[] values(Object key, Supplier<List<Scalar>> values, double[] y) {
    return read(key, values, Double.NaN, y).values();
  }

  void refresh() {
    if (!model.switches.isEmpty() && slides != (isLinear() || modes().slide())) {
      slides = !slides;
      rates = null;
      readers.clear();
    }
    if (rises != setup.levels.rises()) {
      rises = setup.levels.rises();
      model.kinetics.bind(binding, setup.levels);
    }
  }

  /** Whether a tube needs cells, because it asks for them or its parcels act on one another. */
  public static boolean needsFixedGrid(Plant plant, Unit.Pfr tube) {
    return GridChoice.needsFixedGrid(plant, tube);
  }

  /** The tubes on the moving grid, in the plant's order. */
  public List<MovingGridTube> movingTubes() {
    return movingTubes;
  }

  /** Writes the parcel that enters one of those, and after it the inflow. */
  public void entering(MovingGridTube tube, double[] y, double[] values) {
    read(tube.equations, tube.equations::entering, Double.NaN, y).store(values);
    tube.enter(values, y[clockAt()]);
  }

  /** Where the time is in the state; negative if nothing depends on it. */
  public int clockAt() {
    return layout.clock ? 0 : -1;
  }

  /** The plant as its segment starts. A snapshot has the one in force at its time. */
  public Plant plant() {
    return plant;
  }

  public Map<String, Grid> grids() {
    return setup.grids;
  }

  public Grid grid(String tube) {
    return Objects.requireNonNull(setup.grids.get(tube));
  }

  /** The concentration below which a result's error is judged absolutely. */
  public double floor(int species) {
    return tolerances.accuracy.floor(species);
  }

  public SpeciesScales levels() {
    return setup.levels;
  }

  public Mechanism mechanism() {
    return model.kinetics.mechanism;
  }

  public double tolerance() {
    return setup.tolerance;
  }

  /** The modes of its switches. */
  public Modes modes() {
    modes = modes == null ? new Modes(this) : modes;
    return modes;
  }

  /** The initial contents, with the clock and every running total at zero. */
  public double[] initialState() {
    double[] y = new double[layout.dimension];
    double[] initial =
        values(
            "initial",
            () ->
                model.states.subList(0, model.acting).stream()
                    .map(state -> state.leaf().row().spread(state.initial()))
                    .toList(),
            y);
    System.arraycopy(initial, 0, y, layout.clock ? 1 : 0, initial.length);
    // One controller's measure may answer another's output, which needs its filter started.
    for (int pass = 0; pass < model.controllers.size(); pass++) {
      model.controllers.forEach(controller -> apply(controller.startFilter, 0, y));
    }
    return y;
  }

  /** Takes back any integral action that a steady state left holding an output past its limit. */
  public void unwind(double[] y) {
    model.controllers.forEach(controller -> apply(controller.unwind, 0, y));
  }

  /** The controllers' outputs at a state. */
  public double[] outputs(double[] y) {
    return model.controllers.isEmpty()
        ? new double[0]
        : values(
            "outputs",
            () -> model.controllers.stream().map(controller -> controller.output).toList(),
            y);
  }

  /** The time that the inputs see at this state. */
  double inputTime(double[] y) {
    return layout.clock ? y[0] : binding.get(model.graph.time());
  }

  /** Why the plant cannot be in this state, such as that a bed is choked; null if it can. */
  public @Nullable String limit(double[] y, Display display) {
    String fault = plant.segment() == null ? null : plant.segment().fault(inputTime(y), outputs(y));
    if (fault != null || model.limits.isEmpty()) {
      return fault;
    }
    double[] breaches =
        values("limits", () -> model.limits.stream().map(Limit::breach).toList(), y);
    for (int k = 0; k < breaches.length; k++) {
      Limit limit = model.limits.get(k);
      if (breaches[k] > 0) {
        return limit.message().apply(values(limit.shown(), limit::shown, y), display);
      }
    }
    return null;
  }

  /** The amount of each species in all the reactors, then the energy of those that balance it. */
  public double[] held(double[] y) {
    double[] held = heldInStates(y);
    movingTubes.forEach(tube -> tube.addHeld(y[clockAt()], held));
    return held;
  }

  double[] heldInStates(double[] y) {
    return values("held", () -> model.ledger.held, y);
  }

  /** In − out + made since the start, in the order of {@link #held}. */
  public double[] gained(double[] y) {
    double[] gained = values("gained", () -> model.ledger.gained, y);
    if (setup.withExtents) {
      List<Scalar> extents = model.ledger.extents.leaves();
      double[] made =
          model
              .compiled
              .program("made", extents, () -> model.ledger.made)
              .open(binding)
              .at(Arrays.copyOfRange(y, layout.readable, layout.dimension));
      Vectors.add(1, made, gained, made.length);
    }
    return gained;
  }

  /** False if {@link #gained} leaves out some of what the reactions made. */
  public boolean countsReactions() {
    return setup.withExtents && model.ledger.countsReactions;
  }

  /** What all the feeds bring each second, in that order too. */
  public double[] feeding(double[] y) {
    return values("feeding", () -> model.ledger.feeding, y);
  }

  /** Notes the concentrations in the levels. If one rose, f has changed very slightly. */
  public boolean notePeaks(double[] y) {
    flows.noteSag(this, y);
    return tolerances.notePeaks(y);
  }

  /**
   * Tells the tubes that time has passed up to the state last evaluated, so that they can tell a
   * standing kink from a front. Says whether f has changed.
   */
  public boolean follow(double seconds) {
    return flows.follow(seconds);
  }

  public boolean isLinear() {
    return binding.get(model.numbers.switches.steady) > 0;
  }

  /**
   * Takes out what only a transient needs, and what would trouble Newton's method: the tubes'
   * defence against fronts, a gas's non-return valves, and the modes of switches.
   */
  public void setLinear(boolean linear) {
    binding.set(model.numbers.switches.steady, linear ? 1 : 0);
    flows.setLinear(linear);
  }

  /**
   * Takes out the tubes' defence against fronts, which has no slope, unless their cells are set.
   */
  public void spreadFronts() {
    for (Unit unit : plant.units()) {
      TubeFaces faces = flows.faces.get(unit.name());
      if (faces != null && unit instanceof Unit.Pfr tube && tube.cells() == 0) {
        faces.scheme.setLinear(true);
      }
    }
  }

  /** Evaluates a Jacobian with rough slopes of the lumped tubes, such as Newton's method needs. */
  public void lineariseRoughly(Linearisation matrix, double[] y) {
    double before = passes.slopes;
    passes.slopes = SteadyPass.Accuracy.ROUGH;
    matrix.evaluate(y);
    passes.slopes = before;
  }

  /** Follows the lumped tubes to this tolerance from now on, but no more closely than its own. */
  public void setPassTolerance(double tolerance) {
    passes.tolerance = Math.max(tolerance, setup.tolerance);
    binding.attachmentChanged();
  }

  @Override
  public void derivatives(double[] y, double[] f) {
    refresh();
    if (rates == null) {
      rates = layout.rates(flows, slides).open(binding);
    }
    rates.run(y);
    rates.store(layout.count, f);
    flows.note(rates, layout.count);
  }

  @Override
  public void partials(double[] y, Partials partials) {
    refresh();
    jacobian().partials(y, partials);
  }

  private Linearisable jacobian() {
    jacobian = jacobian == null ? layout.jacobian().open(binding) : jacobian;
    return jacobian;
  }

  @Override
  public int getDimension() {
    return layout.dimension;
  }

  @Override
  public int quadratures() {
    return layout.dimension - layout.acting;
  }

  @Override
  public int algebraics() {
    return jacobian().algebraics();
  }

  @Override
  public void tolerances(double[] before, double[] after, double[] allowed) {
    tolerances.write(before, after, allowed);
  }

  @Override
  public double explicitLimit() {
    return flows.explicitLimit();
  }

  /** A gas has a flow to find in each cell, and an energy balance adds to any cell's work. */
  @Override
  public double evaluationWork() {
    return (plant.fluid().gas() ? 7 : 3)
        + (model.ledger.gained.get(plant.species().size()).is(0) ? 0 : 2);
  }

  @Override
  public boolean smooth() {
    return model.smooth && flows.smooth();
  }

  /** A gas's flow follows from its rates of reaction and of warming. */
  @Override
  public boolean readsDerivatives() {
    return plant.fluid().gas() && !plant.feeds().isEmpty();
  }
}
