package org.backmix.dynamics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.backmix.dynamics.control.PidController;
import org.backmix.dynamics.control.Sensors;
import org.backmix.dynamics.reactor.ReactorModel;
import org.backmix.dynamics.reactor.ThroughFlowReactor;
import org.backmix.dynamics.unit.FluidModel;
import org.backmix.dynamics.unit.MaterialStream;
import org.backmix.dynamics.unit.PastValues;
import org.backmix.dynamics.unit.UnitModel;
import org.backmix.model.Controller;
import org.backmix.model.Feed;
import org.backmix.model.Formula;
import org.backmix.model.Measure;
import org.backmix.model.Plant;
import org.backmix.model.Unit;
import org.backmix.quantity.Numbers;
import org.backmix.result.Profile;
import org.backmix.result.ReactorState;
import org.backmix.result.Snapshot;
import org.backmix.result.StreamState;
import org.jspecify.annotations.Nullable;

/** Reads streams and reactors off a network's state. No concentration is read as negative. */
public final class StateReader {
  /** The measures of a reactor that its {@link ReactorState} holds. */
  private static final Set<Measure.Kind> IN_REACTOR_STATE =
      Set.of(
          Measure.Kind.CONVERSION, Measure.Kind.SPACE_TIME, Measure.Kind.VOLUME, Measure.Kind.DUTY);

  /** A smaller sag of pressure changes no plotted value. */
  private static final double NOTICEABLE_SAG = 1e-4;

  private final Network network;
  private final FluidModel fluid;
  private final int species;
  private final StirredRates contents;

  public StateReader(Network network) {
    this.network = network;
    fluid = network.fluid;
    species = fluid.species;
    contents = new StirredRates(network);
  }

  /** Gives the highest temperature so far in each reactor, by name. Else peak_T is hot_spot. */
  public void usePeaks(ToDoubleFunction<String> highest) {
    network.sensors().usePeaks(highest);
  }

  /** From now on, every reader of this network has these measures over time. */
  public void usePast(PastValues past) {
    network.sensors().past = past;
  }

  public Snapshot snapshot(double time, double[] y) {
    route(time, y, true);
    Plant plant = fluid.plant();
    Map<String, StreamState> streams = new LinkedHashMap<>();
    Map<String, ReactorState> reactors = new LinkedHashMap<>();
    for (Feed feed : plant.feeds()) {
      streams.put(
          feed.name(),
          new StreamState(
              feed.flow(), feed.temperature(), feed.concentrations(), fluid.pressure()));
    }
    for (UnitModel unit : network.units) {
      for (MaterialStream place : Sensors.places(unit)) {
        streams.put(place.name, state(place, y));
      }
    }
    for (ReactorModel reactor : network.reactors) {
      reactors.put(reactor.name, state(reactor, y));
    }
    double[] conversions = new double[species];
    Arrays.setAll(conversions, s -> network.totals.conversion(s, y, null).value());
    return new Snapshot(time, plant, streams, reactors, conversions, readings(plant, time, y));
  }

  /** One formula's value, which is cheaper than a whole snapshot. */
  public double value(Formula formula, double time, double[] y) {
    route(time, y, true);
    double value = read(formula, time, y);
    return Double.isFinite(value) ? value : Double.NaN;
  }

  private double read(Formula formula, double time, double[] y) {
    return formula
        .expr()
        .evaluate(
            name -> {
              Measure measure = formula.measures().get(name);
              return measure != null
                  ? read(measure, time, y)
                  : Objects.requireNonNull(fluid.plant().parameters().get(name), name);
            });
  }

  /** Any measure of the state that was last routed. */
  double read(Measure measure, double time, double[] y) {
    Formula inner = measure.formula(fluid.plant().measures());
    if (inner != null) {
      double now = read(inner, time, y);
      return Measure.Kind.SO_FAR.contains(measure.kind())
          ? network.sensors().past.value(measure, time, now)
          : now;
    }
    return switch (measure.kind()) {
      case RATE -> contents.rates(stirred(measure.place()), y)[measure.species()];
      case WARMING -> contents.warming(stirred(measure.place()), y, contents.slopes(y));
      default -> network.sensors().read(measure, y, null).value();
    };
  }

  private ReactorModel stirred(String name) {
    return Objects.requireNonNull(network.sensors().reactorAt(name), name);
  }

  void route(double time, double[] y, boolean everything) {
    network.route(y, everything);
    if (network.clockAt() < 0) {
      fluid.setTime(time);
    }
  }

  /** The measures that no stream or reactor state holds. */
  private Map<String, Double> readings(Plant plant, double time, double[] y) {
    List<Measure> measures = new ArrayList<>(network.sensors().past.measures());
    for (Unit unit : plant.units()) {
      boolean reactor = !unit.is(Unit.Trait.NO_HOLDUP);
      for (Measure.Kind kind : unit.measures()) {
        if (!(reactor && IN_REACTOR_STATE.contains(kind))) {
          measures.add(Measure.of(plant, kind, unit.name(), -1));
        }
      }
    }
    for (Controller controller : plant.controllers()) {
      measures.add(controller.output());
      measures.add(PidController.setpoint(controller));
    }
    Map<String, Double> readings = new HashMap<>();
    for (Measure measure : measures) {
      readings.put(measure.name(), read(measure, time, y));
    }
    double[] slopes = null;
    for (Unit unit : plant.units()) {
      double[] rates = null;
      for (Measure measure : Measure.ofStirred(plant, unit)) {
        ReactorModel reactor = stirred(unit.name());
        slopes = slopes == null ? contents.slopes(y) : slopes;
        rates = rates == null ? contents.rates(reactor, y) : rates;
        readings.put(
            measure.name(),
            switch (measure.kind()) {
              case RATE -> rates[measure.species()];
              case WARMING -> contents.warming(reactor, y, slopes);
              default -> read(measure, time, y);
            });
      }
    }
    return readings;
  }

  private StreamState state(MaterialStream place, double[] y) {
    ReactorModel reactor = network.sensors().reactorAt(place.name);
    if (reactor == null) {
      UnitModel source = place.source;
      return state(place, source != null && source.keepsMixture() ? source.inlet : place);
    }
    return state(reactor.outlets.length == 0 ? Double.NaN : flow(place), reactor, y);
  }

  private StreamState state(MaterialStream flowing, MaterialStream mixture) {
    double[] c = new double[species];
    double kelvin = mixture.read(c);
    return new StreamState(flow(flowing), kelvin, clamp(c), mixture.pressure());
  }

  private StreamState state(double flow, ReactorModel reactor, double[] y) {
    double[] c = new double[species];
    double kelvin = reactor.read(y, c);
    return new StreamState(flow, kelvin, clamp(c), reactor.pressure(y, null).value());
  }

  /** A gas separator that recovers only a spent species may pass a trace below zero. */
  static double flow(MaterialStream stream) {
    return Math.max(0, stream.flow());
  }

  private ReactorState state(ReactorModel reactor, double[] y) {
    double[] conversions = new double[species];
    Arrays.setAll(conversions, s -> reactor.conversion(s, y, null).value());
    StreamState inlet =
        reactor.inlet.flow() == 0 && reactor.inlet.loneSource() instanceof ReactorModel upstream
            ? state(0, upstream, y)
            : state(reactor.inlet, reactor.inlet);
    return new ReactorState(
        inlet,
        reactor.volume(y, null).value(),
        reactor.pressure(y, null).value(),
        conversions,
        reactor.duty(y));
  }

  private static double[] clamp(double[] c) {
    for (int s = 0; s < c.length; s++) {
      c[s] = c[s] <= 0 ? 0 : c[s];
    }
    return c;
  }

  /** The values along each tube and cascade, at no more than about this many places in each. */
  public Map<String, Profile> profiles(double[] y, int places) {
    network.route(y, true);
    Map<String, Profile> profiles = new LinkedHashMap<>();
    for (ReactorModel reactor : network.reactors) {
      Profile profile = reactor.profile(y, places);
      if (profile != null) {
        profiles.put(reactor.name, profile);
      }
    }
    return profiles;
  }

  /**
   * The highest temperature in each reactor that has an energy balance, in the plant's order. For a
   * tube on the moving grid it is only the outlet's.
   */
  public void hottest(double[] y, double[] out) {
    int at = 0;
    for (ReactorModel reactor : network.reactors) {
      if (reactor.thermal) {
        out[at++] = reactor.hottest(y);
      }
    }
  }

  /**
   * The flow into each reactor, in the plant's order, if no gas swelled and no separator floated.
   */
  public double[] nominalFlows() {
    double[] flows = new double[network.reactors.length];
    Arrays.setAll(flows, i -> network.reactors[i].inlet.nominalFlow);
    return flows;
  }

  /**
   * A reactor in which the gas, when last evaluated, was drawn backwards at more than this flow.
   * That can happen only while {@link Network#isLinear}.
   */
  public @Nullable String backflow(double least) {
    for (ThroughFlowReactor reactor : network.flowReactors) {
      if (fluid.gas && reactor.flowsBackwards(least)) {
        return reactor.name;
      }
    }
    return null;
  }

  /** Says of each tank or fixed grid whose outlet has shut so far that it did. */
  public List<String> valveWarnings() {
    List<String> warnings = new ArrayList<>();
    for (ThroughFlowReactor reactor : network.flowReactors) {
      if (reactor.largestSag() > NOTICEABLE_SAG) {
        warnings.add(
            "for a time the gas in "
                + reactor.name
                + " contracts faster than it is fed, and its pressure sags by up to "
                + Numbers.format(100 * reactor.largestSag(), 2)
                + "%; its outlet is taken to shut, as a non-return valve would,"
                + " until the feed has refilled it");
      }
    }
    return warnings;
  }

  /** The reactor whose gas, when last evaluated, flowed the most times faster than nominal. */
  public Flood flood() {
    Flood most = new Flood("", 1);
    for (int r = 0; fluid.gas && fluid.feedFlow() > 0 && r < network.flowReactors.length; r++) {
      ThroughFlowReactor reactor = network.flowReactors[r];
      double times = reactor.volumetricFlow / Math.max(fluid.feedFlow(), reactor.inlet.nominalFlow);
      most = times > most.times() ? new Flood(reactor.name, times) : most;
    }
    return most;
  }

  /** How many times its nominal flow a reactor carries. */
  public record Flood(String unit, double times) {}
}
