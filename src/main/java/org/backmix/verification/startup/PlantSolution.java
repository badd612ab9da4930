package org.backmix.verification.startup;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import org.backmix.model.Feature;
import org.backmix.model.Feed;
import org.backmix.model.Measure;
import org.backmix.model.Plant;
import org.backmix.model.Scenario;
import org.backmix.model.Unit;
import org.backmix.quantity.Dimension;
import org.backmix.result.StreamState;
import org.backmix.verification.balance.CheckContext;
import org.backmix.verification.balance.DesignEquation;
import org.backmix.verification.balance.FluidElement;
import org.backmix.verification.balance.GeneralEquations;
import org.backmix.verification.balance.PlantLayout;
import org.backmix.verification.balance.StreamSums;
import org.jspecify.annotations.Nullable;

/**
 * A plant from its initial contents on. A tube that is in no loop is solved once all upstream of it
 * is known. Tubes in loops go with the rest, one shortest delay at a time (the method of steps).
 */
public final class PlantSolution implements ReferenceSolution {
  /** With `start: steady`, the plant first runs for this many space times, and then for longer. */
  private static final double SETTLING_TIMES = 32;

  private static final double LONGER = 8;

  private final CheckContext context;
  private final PlantLayout layout;
  private final List<Unit> units;
  private final int level;
  private final NavigableSet<Double> looks;
  private final Map<String, TubeHistory> tubes = new LinkedHashMap<>();
  private final boolean feedback;
  private final double end;
  private @Nullable NetworkHistory whole;

  /**
   * @param units in flow order, with all that is upstream of them, and no {@link #obstacles}
   * @param level how finely tubes with dispersion are divided
   * @param looks times at which waiting events are tried, besides those of the steps
   */
  public PlantSolution(
      CheckContext context, List<Unit> units, double end, int level, NavigableSet<Double> looks) {
    this.context = context.during(context.scenario().plant());
    this.units = units;
    this.end = end;
    this.level = level;
    this.looks = looks;
    layout = new PlantLayout(context.plant());
    feedback = hasFeedback(context.scenario());
  }

  /** Whether controllers or events let the state change the inputs. */
  public static boolean hasFeedback(Scenario scenario) {
    return !scenario.plant().controllers().isEmpty()
        || !scenario.inputs().first().waiting().isEmpty();
  }

  /** The reactors that cannot be followed in time, each with the reason. */
  public static Map<String, String> obstacles(CheckContext context) {
    Scenario scenario = context.scenario();
    Plant plant = scenario.plant();
    PlantLayout layout = new PlantLayout(plant);
    Map<String, String> found = new LinkedHashMap<>();

    boolean gas = plant.fluid().gas();
    for (Unit.Reactor reactor : plant.reactors()) {
      String what = null;
      int index = layout.index(reactor.name());
      if (reactor instanceof Unit.Pfr tube) {
        what =
            tube.heat().hasCoolantBalance()
                ? "a tube with a flowing coolant"
                : !gas
                    ? null
                    : tube.dispersed()
                        ? "a gas with dispersion"
                        : tube.pressureDrop() != null
                            ? "a gas that loses pressure"
                            : !TubeHistory.swells(context)
                                ? null
                                : hasFeedback(scenario)
                                    ? "a gas tube under a controller or an event"
                                    : layout.downstream(List.of(tube)).contains(tube.name())
                                        ? "a gas that swells or shrinks in a tube in a loop"
                                        : null;
      }
      if (gas && plant.features().contains(Feature.COMPRESSOR)) {
        what = "a gas whose pressure is set on the way";
      }
      if ((plant.moves("fluid/") || plant.moves("species/")) && !reactor.heat().isIsothermal()) {
        what = "a fluid whose properties change with time";
      }
      for (int c = 0;
          gas && !(reactor instanceof Unit.Vessel) && c < plant.controllers().size();
          c++) {
        double[] outputs = plant.outputs();
        outputs[c] += 1e-3 * ControllerState.scale(plant.controllers().get(c));
        if (InputTimeline.heldTemperature(plant.at(0, outputs), index)
            != InputTimeline.heldTemperature(plant, index)) {
          what = "a gas whose temperature a controller sets";
        }
      }
      if (what != null) {
        found.put(reactor.name(), "the checker has no solution in time for " + what);
      }
    }
    return found;
  }

  /** Solves from time zero, or from a steady state if the scenario asks for that. */
  public PlantSolution fromStart() {
    if (!context.scenario().run().startSteady()) {
      solve(0, Map.of());
      return this;
    }
    double volume = 0;
    double flow = 0;
    for (Unit.Reactor reactor : context.plant().reactors()) {
      volume += reactor.volume();
    }
    for (Feed feed : context.plant().feeds()) {
      flow += feed.flow();
    }
    double span = SETTLING_TIMES * (flow > 0 ? volume / flow : end);
    for (solve(-span, Map.of());
        !history().standsStill(-span / 4, -1e-6 * span, context.accuracy().tolerance());
        solve(-span, Map.of())) {
      span *= LONGER;
    }
    return this;
  }

  /** Solves single tanks from a later time, at which they held this. */
  public PlantSolution from(double time, Map<String, StreamState> held) {
    solve(time, held);
    return this;
  }

  private void solve(double start, Map<String, StreamState> held) {
    tubes.clear();
    List<Unit> ahead = new ArrayList<>();
    for (Unit unit : units) {
      if (!feedback
          && unit.is(Unit.Trait.PLUG_FLOW)
          && !layout.downstream(List.of(unit)).contains(unit.name())) {
        ahead.add(unit);
      }
    }
    while (true) {
      Set<String> later = layout.downstream(ahead);
      List<Unit> next = new ArrayList<>();
      for (Unit tube : ahead) {
        if (later.add(tube.name())) {
          next.add(tube);
        }
      }
      NetworkHistory history = integrate(later, start, held);
      if (next.isEmpty()) {
        whole = history;
        return;
      }
      for (Unit unit : next) {
        TubeHistory tube = tubeHistory(unit);
        tube.feedFrom(history);
        tube.learn(start, end);
        tube.build(start, end);
        tubes.put(unit.name(), tube);
      }
      ahead.removeIf(unit -> tubes.containsKey(unit.name()));
    }
  }

  private TubeHistory tubeHistory(Unit unit) {
    int index = layout.index(unit.name());
    return TubeHistory.of(context, (Unit.Pfr) context.plant().units().get(index), index);
  }

  /** All the units but these. */
  private NetworkHistory integrate(
      Set<String> without, double start, Map<String, StreamState> held) {
    List<Unit> included = new ArrayList<>();
    List<LiquidTubeHistory> stepped = new ArrayList<>();
    boolean iterate = !context.plant().controllers().isEmpty();
    for (Unit unit : units) {
      if (!without.contains(unit.name())) {
        included.add(context.plant().units().get(layout.index(unit.name())));
        iterate |=
            unit instanceof Unit.Separator separator
                && (context.plant().fluid().gas() || Double.isNaN(separator.flowFraction()));
        if (unit.is(Unit.Trait.PLUG_FLOW) && !tubes.containsKey(unit.name())) {
          stepped.add((LiquidTubeHistory) tubeHistory(unit));
          tubes.put(unit.name(), stepped.get(stepped.size() - 1));
        }
      }
    }
    Map<String, TubeHistory> known = new LinkedHashMap<>(tubes);
    NetworkHistory history =
        new NetworkHistory(
            new NetworkBalances(context, included, known, level), known.values(), start, looks);
    for (TubeHistory tube : known.values()) {
      history.breaks.addAll(tube.breaks);
    }
    for (TubeHistory tube : stepped) {
      tube.feedFrom(history);
    }
    for (Map.Entry<String, StreamState> tank : held.entrySet()) {
      Objects.requireNonNull(history.network.holdUpOf.get(tank.getKey()))
          .fill(history.state(), tank.getValue().concentrations(), tank.getValue().temperature());
    }
    history.begin();
    MethodOfSteps steps = new MethodOfSteps(history, stepped, known.values(), iterate);
    while (history.now() < end) {
      history.actOnInputs();
      steps.advance(Math.min(end, history.inputsEnd()));
    }
    return history;
  }

  private NetworkHistory history() {
    return Objects.requireNonNull(whole);
  }

  @Override
  public double[] values(double time, List<Measure> measures) {
    double[] state = history().read(time);
    double[] values = new double[measures.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = history().network.reader().value(measures.get(i), state);
    }
    return values;
  }

  @Override
  public List<Double> breaks() {
    return List.copyOf(history().breaks);
  }

  @Override
  public DesignEquation equation(Unit.Reactor reactor, double time) {
    TubeHistory tube = tubes.get(reactor.name());
    if (tube != null) {
      return tube.equation(time);
    }
    history().read(time);
    NetworkBalances network = history().network;
    HoldUp holdUp = Objects.requireNonNull(network.holdUpOf.get(reactor.name()));
    FluidElement element = holdUp.element;
    StreamState held = network.reader().stream(reactor.name());
    StreamState inlet = network.reader().inlet(reactor.name());
    double[] state = element.state(held.concentrations(), held.temperature(), 1);
    GeneralEquations equations =
        new GeneralEquations(
            element, inlet.flow() > 0 ? element.state(inlet, inlet.flow()) : state, state, time);
    equations
        .table()
        .time("t", time)
        .volume("V", reactor.volume() * (element.timed() ? held.flow() : 1))
        .each(Measure.Kind.MOLAR_FLOW, "0", StreamSums.molarFlows(inlet), 1)
        .add("Q", Dimension.POWER, element.cooled() ? holdUp.duty : Double.NaN);
    String in = reactor instanceof Unit.Batch ? "" : element.timed() ? "F_i0 + " : "F_i0 - F_i + ";
    DesignEquation balances;
    if (reactor instanceof Unit.Pfr dispersed) {
      equations
          .table()
          .time("tau", reactor.volume() / inlet.flow())
          .number("Pe", dispersed.peclet());
      balances =
          equations.balances(
              "tau dC_i/dt = (1/Pe) d^2 C_i/dz^2 - dC_i/dz + tau r_i",
              "dH/dV = sum (-DeltaH_j) r_j",
              " + Q/V");
    } else {
      String heatIn = in.replace("F_i0", "H_in").replace("F_i", "H_out");
      balances =
          equations.balances(
              "dN_i/dt = " + in + "V r_i", "dH/dt = " + heatIn + "V sum (-DeltaH_j) r_j", " + Q");
    }
    return GeneralEquations.withWall(balances, element, holdUp.coolant);
  }
}
