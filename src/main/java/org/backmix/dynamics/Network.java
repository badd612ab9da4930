package org.backmix.dynamics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.backmix.dynamics.elements.TubeAccuracy;
import org.backmix.dynamics.elements.TubeEquations;
import org.backmix.dynamics.parcel.MovingGridTube;
import org.backmix.dynamics.parcel.MovingTubeEquations;
import org.backmix.dynamics.parcel.SteadyPass;
import org.backmix.dynamics.reactor.TankRow;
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
import org.backmix.tube.Mesh;
import org.backmix.tube.TubeFields;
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

  /** The Jacobians of this many meshes are kept, since a run comes back to the same sizes. */
  public static final int MOST_SHAPES = 48;

  /**
   * All but the plant and the meshes that makes one network differ from another.
   *
   * @param first the plant as the run began
   * @param contents of the tubes that are parcels
   * @param inTime whether it is for a transient
   * @param withExtents whether to sum what each reaction makes, which only the balance error needs
   * @param accuracies of the tubes on elements, which the first network to need one puts here
   */
  private record Setup(
      Plant first,
      Map<String, ? extends TubeContents> contents,
      boolean inTime,
      SpeciesScales levels,
      double tolerance,
      boolean withExtents,
      Map<String, TubeAccuracy> accuracies) {
    static Setup steady(Plant first, SpeciesScales levels, double tolerance, boolean withExtents) {
      return new Setup(first, Map.of(), false, levels, tolerance, withExtents, new HashMap<>());
    }
  }

  private record OpenReader(Program.Evaluator program, boolean takesFlows) {}

  final PlantModel model;
  final Binding binding;
  final Sensors.Memory memory = new Sensors.Memory();
  Layout layout;
  final FlowWatch flows;

  private final Setup setup;
  private final Plant plant;
  private final List<MovingGridTube> movingTubes = new ArrayList<>();
  private final SteadyPass.Accuracy passes;
  private final StateTolerances tolerances;
  private final Map<Object, OpenReader> readers = new HashMap<>();
  private double[] reading;
  private final List<MeshedTube> meshedTubes = new ArrayList<>();

  /** By the number of elements in each tube. */
  private final Map<List<Integer>, Linearisable> jacobians = new HashMap<>();

  private Program.@Nullable Evaluator rates;

  /** Whether those programs allow for a switch that slides. */
  private boolean slides;

  private @Nullable Linearisable jacobian;
  private @Nullable Modes modes;
  private @Nullable Unknowns unknowns;
  private int rises = -1;

  /**
   * The plant as a run begins, for its steady states.
   *
   * @param meshes by the name of each tube on elements; the other tubes are lumped
   * @param tolerance the accuracy wanted of results
   */
  public Network(Plant plant, Map<String, Mesh> meshes, SpeciesScales levels, double tolerance) {
    this(Setup.steady(plant, levels, tolerance, false), meshes, plant, null);
  }

  /** The same for its transient. Each tube has a mesh or else contents. */
  public static Network forRun(
      Scenario scenario,
      Map<String, Mesh> meshes,
      Map<String, ? extends TubeContents> contents,
      double tolerance,
      boolean withExtents) {
    Plant plant = scenario.plant();
    Setup setup =
        new Setup(
            plant,
            contents,
            true,
            new SpeciesScales(plant),
            tolerance,
            withExtents,
            new HashMap<>());
    return new Network(
        setup,
        meshes,
        plant,
        (parameters, binding) ->
            parameters.enter(binding, scenario.inputs().first(), scenario.inputs().log()));
  }

  /** {@code inputs} sets what the schedule and the log hold, where that is not how they start. */
  private Network(
      Setup setup,
      Map<String, Mesh> meshes,
      Plant plant,
      @Nullable BiConsumer<DrivenParameters, Binding> inputs) {
    this.setup = setup;
    this.plant = plant;
    model = PlantModel.of(setup.first, meshes.keySet(), setup.inTime);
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
    flows = new FlowWatch(model);
    bindReactors(meshes);
    layout = new Layout(model, binding, timed || !movingTubes.isEmpty(), setup.withExtents);
    tolerances = new StateTolerances(this);
    reading = new double[layout.readable + 1 + binding.length(model.solved)];
  }

  private void bindReactors(Map<String, Mesh> meshes) {
    List<Unit.Reactor> units = plant.reactors();
    for (int r = 0, state = 0, watched = 0; r < units.size(); r++) {
      ReactorModel reactor = model.flowsheet.reactors.get(r);
      TankRow tanks = reactor.tanks();
      TubeEquations elements = reactor.elements();
      MovingTubeEquations moving = reactor.moving();
      if (tanks != null) {
        tanks.bind(binding, ((Unit.Tanks) units.get(r)).tanks());
      } else if (elements != null) {
        Unit.Pfr tube = (Unit.Pfr) units.get(r);
        TubeAccuracy accuracy =
            setup.accuracies.computeIfAbsent(
                tube.name(),
                name ->
                    new TubeAccuracy(
                        setup.first, tube, setup.levels, mechanism(), setup.tolerance));
        meshedTubes.add(
            new MeshedTube(
                this,
                tube,
                elements,
                accuracy,
                Objects.requireNonNull(meshes.get(tube.name())),
                state,
                watched));
        watched += elements.tracking ? elements.entering.size() + elements.speeds.size() : 0;
      } else if (moving != null) {
        TubeContents contents = Objects.requireNonNull(setup.contents.get(reactor.name()));
        movingTubes.add(
            new MovingGridTube(moving, units.get(r), contents, binding, plant.followsClock()));
      }
      state += reactor.scope().states.states().size();
    }
  }

  /** The same plant for its steady states, on these meshes and with its other tubes lumped. */
  public Network on(Map<String, Mesh> meshes) {
    // A lumped tube's trial parcels must not count as the peaks of a run.
    SpeciesScales levels = setup.inTime ? setup.levels.copy() : setup.levels;
    return like(Setup.steady(setup.first, levels, setup.tolerance, setup.withExtents), meshes);
  }

  private Network like(Setup other, Map<String, Mesh> meshes) {
    return new Network(
        other,
        meshes,
        plant,
        (parameters, fresh) -> parameters.copy(model.numbers.parameters, binding, fresh));
  }

  /**
   * Puts one tube on the mesh of these fields. States from before then no longer fit the network.
   *
   * @return the state that has those fields, and is otherwise y
   */
  public double[] remesh(MeshedTube tube, TubeFields fields, double[] y) {
    Layout before = layout;
    setMesh(tube, fields.mesh());
    int after = tube.firstState + fields.count() + 1;
    double[] moved = Arrays.copyOf(y, layout.dimension);
    System.arraycopy(
        y,
        before.offsets[after],
        moved,
        layout.offsets[after],
        before.dimension - before.offsets[after]);
    tube.write(fields, moved);
    return moved;
  }

  void setMesh(MeshedTube tube, Mesh mesh) {
    tube.setMesh(mesh);
    layout = new Layout(model, binding, layout.clock, setup.withExtents);
    reading = new double[layout.readable + 1 + binding.length(model.solved)];
    jacobian = null;
    unknowns = null;
  }

  /** Whether any tube's mesh can change. */
  public boolean tracksFronts() {
    return meshedTubes.stream().anyMatch(MeshedTube::tracks);
  }

  /** The number of elements in each tube that has them. */
  public List<Integer> shape() {
    List<Integer> shape = new ArrayList<>();
    meshedTubes.forEach(tube -> shape.add(tube.mesh().size()));
    return shape;
  }

  /** The same network with its inputs' clock held at this time. Its controllers still act. */
  public Network heldAt(double time) {
    return new Network(
        setup,
        meshes(),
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
      acting = like(setup, meshes());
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
            meshes(),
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
    OpenReader reader = readers.get(key);
    if (reader == null) {
      Layout.Reader compiled = layout.reader(key, values, slides);
      reader = new OpenReader(compiled.program().open(binding), compiled.takesFlows());
      readers.put(key, reader);
    }
    System.arraycopy(y, 0, reading, 0, Math.min(y.length, layout.readable));
    reading[layout.readable] = time;
    if (reader.takesFlows) {
      evaluatedAt(y)
          .store(layout.count, layout.count + model.solved.size(), reading, layout.readable + 1);
    }
    passes.reading = true;
    reader.program.run(reading);
    passes.reading = false;
    return reader.program;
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

  /** The tubes on elements, in the plant's order. */
  public List<MeshedTube> meshedTubes() {
    return meshedTubes;
  }

  /** Null unless this is such a tube. */
  @Nullable MeshedTube meshedTube(String name) {
    for (MeshedTube tube : meshedTubes) {
      if (tube.name().equals(name)) {
        return tube;
      }
    }
    return null;
  }

  /** Whether a unit is a plug-flow tube with no elements. */
  public boolean isParcels(Unit unit) {
    return unit.is(Unit.Trait.PLUG_FLOW) && meshedTube(unit.name()) == null;
  }

  /** Their meshes, by name. */
  public Map<String, Mesh> meshes() {
    Map<String, Mesh> meshes = new LinkedHashMap<>();
    meshedTubes.forEach(tube -> meshes.put(tube.name(), tube.mesh()));
    return meshes;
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

  /** What its states stand for, on the meshes that it has now. */
  public Unknowns unknowns() {
    unknowns = unknowns == null ? new Unknowns(this) : unknowns;
    return unknowns;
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
    for (MeshedTube tube : meshedTubes) {
      tube.write(
          new TubeFields(
              tube.equations.element,
              tube.mesh(),
              tube.equations.carriers,
              y,
              layout.offsets[tube.firstState]),
          y);
    }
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

  public boolean isLinear() {
    return binding.get(model.numbers.switches.steady) > 0;
  }

  /**
   * Takes out what only a transient needs, and what would trouble Newton's method: a gas's
   * non-return valves, and the modes of switches.
   */
  public void setLinear(boolean linear) {
    binding.set(model.numbers.switches.steady, linear ? 1 : 0);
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
    evaluate(y).store(layout.count, f);
  }

  private Program.Evaluator evaluate(double[] y) {
    refresh();
    if (rates == null) {
      rates = layout.rates(flows, slides).open(binding);
    }
    rates.run(y);
    flows.note(rates, layout.count + model.solved.size());
    return rates;
  }

  /** The same, unless this is the state last evaluated. */
  private Program.Evaluator evaluatedAt(double[] y) {
    refresh();
    return rates != null && rates.isAt(y) ? rates : evaluate(y);
  }

  /**
   * The rates in a new array. They are found again only if this is not the state last evaluated.
   */
  public double[] ratesAt(double[] y) {
    double[] f = new double[layout.dimension];
    evaluatedAt(y).store(layout.count, f);
    return f;
  }

  @Override
  public void partials(double[] y, Partials partials) {
    refresh();
    jacobian().partials(y, partials);
  }

  private Linearisable jacobian() {
    if (jacobian == null) {
      if (jacobians.size() == MOST_SHAPES) {
        jacobians.clear();
      }
      jacobian = jacobians.computeIfAbsent(shape(), same -> layout.jacobian().open(binding));
    }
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

  /** A gas has a flow to find at each place, and an energy balance adds to the work there. */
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
