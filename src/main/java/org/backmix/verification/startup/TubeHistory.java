package org.backmix.verification.startup;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.backmix.model.Change;
import org.backmix.model.Feed;
import org.backmix.model.Plant;
import org.backmix.model.Scenario;
import org.backmix.model.Unit;
import org.backmix.model.UnitType;
import org.backmix.model.reactor.Contents;
import org.backmix.model.reactor.Heat;
import org.backmix.result.StreamState;
import org.backmix.verification.balance.CheckContext;
import org.backmix.verification.balance.DesignEquation;
import org.backmix.verification.balance.StreamSums;
import org.backmix.verification.chemistry.ReferenceKinetics;
import org.backmix.verification.numerics.PiecewiseCurve;
import org.jspecify.annotations.Nullable;

/**
 * The outlet of a plug flow tube against time. What leaves now entered when one tube's volume less
 * had passed, and has reacted as a batch since.
 */
abstract class TubeHistory {
  /** Two cuts this close, relative to the time, are one. */
  private static final double COINCIDENT = 1e-11;

  /** Where the fluid at the outlet came from, and how fast it leaves. */
  record Origin(double entered, double[] state, double flow) {}

  final CheckContext context;
  final Unit.Pfr tube;
  final int index;
  final double accuracy;

  /** The times at which the outlet jumps or bends. */
  final NavigableSet<Double> breaks = new TreeSet<>();

  /** The concentrations, then the temperature and, for a gas, the flow. */
  private final PiecewiseCurve outlet;

  private final int species;
  private @Nullable NetworkHistory upstream;
  private @Nullable Characteristics characteristics;

  TubeHistory(CheckContext context, Unit.Pfr tube, int index) {
    this.context = context;
    this.tube = tube;
    this.index = index;
    species = context.species();
    accuracy = Math.max(1e-11, Math.min(1e-6, 0.1 * context.accuracy().tolerance()));
    double[] floors = new double[species + 2];
    for (int s = 0; s < species; s++) {
      floors[s] = context.accuracy().floor(s);
    }
    floors[species] = 1;
    floors[species + 1] = 1e-3 * tube.volume() / (context.end().time() + Double.MIN_NORMAL);
    outlet = new PiecewiseCurve(floors, accuracy, context.budget());
  }

  static TubeHistory of(CheckContext context, Unit.Pfr tube, int index) {
    return swells(context)
        ? new GasTubeHistory(context, tube, index)
        : new LiquidTubeHistory(context, tube, index);
  }

  /**
   * Whether the fluid's volume can change in a tube or on entering one. A gas's cannot if no
   * reaction changes the moles, and all is at one temperature for good.
   */
  static boolean swells(CheckContext context) {
    if (!context.plant().fluid().gas()) {
      return false;
    }
    Scenario scenario = context.scenario();
    List<Plant> plants = new ArrayList<>(List.of(scenario.plant()));
    for (Change change : scenario.schedule()) {
      plants.add(change.plant());
    }
    boolean even = scenario.inputs().isStepwise() && scenario.plant().controllers().isEmpty();
    Set<Double> temperatures = new HashSet<>();
    for (Plant plant : plants) {
      for (Feed feed : plant.feeds()) {
        temperatures.add(feed.temperature());
      }
      for (Unit unit : plant.units()) {
        even &=
            !unit.is(UnitType.HEATER)
                && (!(unit instanceof Unit.Reactor) || unit.is(Unit.Trait.ISOTHERMAL));
        if (unit instanceof Unit.Reactor reactor
            && reactor.heat() instanceof Heat.Isothermal held) {
          temperatures.add(held.temperature());
        }
      }
      ReferenceKinetics kinetics = context.during(plant).kinetics();
      for (int j = 0; j < kinetics.size(); j++) {
        even &= StreamSums.total(kinetics.reaction(j).coefficients) == 0;
      }
    }
    return !even || temperatures.size() > 1;
  }

  /** Takes its inlet from this network. */
  void feedFrom(NetworkHistory history) {
    upstream = history;
    characteristics = new Characteristics(context, index, history, this::outputs);
  }

  /** Reads what it needs of the upstream history between these times, before {@link #build}. */
  abstract void learn(double from, double to);

  abstract Origin origin(double time);

  /** The flow that leaves, of the one found with its origin and the one that enters now. */
  abstract double outflow(double found, double inflow);

  /** When the fluid that leaves at this time entered; before the start for the first contents. */
  abstract double entry(double time);

  /** When the fluid that entered at this time leaves; infinite if not by {@code latest}. */
  abstract double exit(double entered, double latest);

  double[] outputs(double time) {
    return context.plant().outputs();
  }

  NetworkHistory upstream() {
    return Objects.requireNonNull(upstream);
  }

  Characteristics characteristics() {
    return Objects.requireNonNull(characteristics);
  }

  StreamState inlet(double time) {
    upstream().read(time);
    return upstream().network.reader().inlet(tube.name());
  }

  /** The state of what the tube held at the start. */
  double[] fill() {
    Contents initial = tube.initial();
    return characteristics()
        .elementAt(upstream().start)
        .state(initial.concentrations(), initial.temperature(), 1);
  }

  /** Finds the outlet between these times, in place of whatever was found from the first on. */
  void build(double from, double to) {
    forget(from);
    NavigableSet<Double> cuts = new TreeSet<>(upstream().breaks.subSet(from, false, to, false));
    for (double mark : marks(entry(from), entry(to))) {
      cuts.add(exit(mark, to));
    }
    double near = COINCIDENT * Math.max(Math.abs(from), Math.abs(to));
    List<Double> ends =
        new ArrayList<>(from + near < to - near ? cuts.subSet(from + near, to - near) : Set.of());
    ends.add(to);
    double start = from;
    for (double end : ends) {
      if (end - start > COINCIDENT * Math.abs(end) || end == to) {
        outlet.extend(this::leaving, start, end);
        if (!outlet.isEmpty() && outlet.breaksAt(start)) {
          breaks.add(start);
        }
        start = end;
      }
    }
  }

  /** The times of entry at which the outlet's pieces should part. */
  NavigableSet<Double> marks(double from, double to) {
    return upstream().marks(Math.min(from, to), to);
  }

  /** Keeps the outlet as it is between these times. */
  void hold(double from, double to) {
    double[] last = outlet.value(from, from);
    outlet.extend(time -> last, from, to);
  }

  void forget(double from) {
    outlet.truncate(from);
    breaks.tailSet(from, true).clear();
  }

  double nextJoint(double time) {
    return outlet.nextJoint(time);
  }

  /**
   * By the piece that holds the time {@code within}. Past what is known, the outlet stands still.
   */
  StreamState outlet(double time, double within, double inletFlow) {
    if (outlet.isEmpty()) {
      return new StreamState(
          inletFlow, tube.initial().temperature(), tube.initial().concentrations());
    }
    double[] values = outlet.value(within < outlet.end() ? time : outlet.end(), within);
    double[] concentrations = new double[species];
    for (int s = 0; s < species; s++) {
      concentrations[s] = Math.max(0, values[s]);
    }
    return new StreamState(
        outflow(values[species + 1], inletFlow), values[species], concentrations);
  }

  DesignEquation equation(double time) {
    Origin origin = origin(time);
    return characteristics().equation(origin.state(), origin.entered(), time);
  }

  private double[] leaving(double time) {
    Origin origin = origin(time);
    double[] state = characteristics().follow(origin.state(), origin.entered(), time);
    StreamState stream = characteristics().elementAt(time).stream(state, 1);
    double[] values = Arrays.copyOf(stream.concentrations(), species + 2);
    values[species] = stream.temperature();
    values[species + 1] = origin.flow();
    return values;
  }
}
