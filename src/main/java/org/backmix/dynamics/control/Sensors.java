package org.backmix.dynamics.control;

import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.backmix.dynamics.reactor.BalanceIntegrals;
import org.backmix.dynamics.reactor.ReactorModel;
import org.backmix.dynamics.unit.Dual;
import org.backmix.dynamics.unit.FluidModel;
import org.backmix.dynamics.unit.MaterialStream;
import org.backmix.dynamics.unit.MixtureReading;
import org.backmix.dynamics.unit.PastValues;
import org.backmix.dynamics.unit.UnitModel;
import org.backmix.expression.Tape;
import org.backmix.model.Controller;
import org.backmix.model.Feed;
import org.backmix.model.Formula;
import org.backmix.model.Measure;
import org.backmix.model.Plant;
import org.backmix.solver.linear.Partials;
import org.jspecify.annotations.Nullable;

/**
 * Reads any one measure off the units as they were last evaluated, with its derivatives unless p is
 * null. The time, the parameters and the controllers' outputs count as constants here.
 */
public final class Sensors {
  private final FluidModel fluid;
  private final BalanceIntegrals totals;
  private final Map<String, UnitModel> units = new HashMap<>();
  private final Map<String, MaterialStream> streams = new HashMap<>();

  /** For a stream that has a reactor's own mixture, that reactor. */
  private final Map<String, ReactorModel> mixtures = new HashMap<>();

  private final IdentityHashMap<Formula, Tape> tapes = new IdentityHashMap<>();
  private ToDoubleFunction<String> peaks = reactor -> Double.NEGATIVE_INFINITY;

  /** What the run that is using these units remembers. */
  public PastValues past = PastValues.NONE;

  public Sensors(FluidModel fluid, UnitModel[] models, BalanceIntegrals totals) {
    this.fluid = fluid;
    this.totals = totals;
    for (UnitModel unit : models) {
      units.put(unit.name, unit);
      UnitModel origin = unit instanceof ReactorModel ? unit : null;
      if (origin == null && (unit.keepsMixture() || unit.outlets.length == 0)) {
        origin = unit.inlet.loneSource();
      }
      for (MaterialStream stream : places(unit)) {
        streams.put(stream.name, stream);
        if (origin instanceof ReactorModel reactor) {
          mixtures.put(stream.name, reactor);
        }
      }
    }
  }

  /**
   * The streams that have measures. For a vessel or a product it is the inlet that has its name.
   */
  public static MaterialStream[] places(UnitModel unit) {
    return unit.outlets.length > 0 ? unit.outlets : unit.inlets;
  }

  /** The measures that one rests on: itself, or those in the formula that it names. */
  public static Set<Measure> primitives(Plant plant, Measure measure) {
    return measure.kind() == Measure.Kind.NAMED
        ? Objects.requireNonNull(plant.measures().get(measure.name())).primitives(plant)
        : Set.of(measure);
  }

  /** Gives the highest temperature so far in each reactor, by name, for {@code peak_T}. */
  public void usePeaks(ToDoubleFunction<String> highest) {
    peaks = highest;
  }

  /** The reactor whose contents are read at a place, even where nothing flows; else null. */
  public @Nullable ReactorModel reactorAt(String place) {
    return mixtures.get(place);
  }

  /** Asks the units for whatever the derivatives of this measure need. */
  public void attach(Measure measure) {
    for (Measure part : primitives(fluid.plant(), measure)) {
      if (part.kind() == Measure.Kind.DUTY
          && units.get(part.place()) instanceof ReactorModel reactor) {
        reactor.senseDuty();
      }
    }
  }

  /** Whether a measure follows from the state alone, with no stream or input known. */
  public boolean readsState(Measure measure) {
    ReactorModel reactor = mixtures.get(measure.place());
    return reactor != null
        && (measure.kind() == Measure.Kind.TEMPERATURE
            ? reactor.thermal
            : measure.kind() == Measure.Kind.CONCENTRATION && !fluid.gas);
  }

  public Dual read(Measure measure, double[] y, @Nullable Partials p) {
    String place = measure.place();
    int s = measure.species();
    return switch (measure.kind()) {
      case TIME -> Dual.constant(fluid.time());
      case OVERALL_CONVERSION -> totals.conversion(s, y, p);
      case CONCENTRATION -> mixture(place, y, p).concentrations()[s];
      case MOLE_FRACTION -> mixture(place, y, p).moleFraction(s);
      case TEMPERATURE -> mixture(place, y, p).temperature();
      case PRESSURE -> mixture(place, y, p).pressure();
      case FLOW -> flow(place, p);
      case MOLAR_FLOW -> molarFlow(place, s, p);
      case CONVERSION, SPACE_TIME, VOLUME, DUTY, HOT_SPOT, COOLANT_TEMPERATURE ->
          unit(place).measure(measure, y, p);
      case PEAK_TEMPERATURE ->
          unit(place).measure(measure, y, p).within(peaks.applyAsDouble(place), Double.MAX_VALUE);
      case AMOUNT -> ((ReactorModel) unit(place)).amount(s, y, p);
      case WARMING, RATE, PEAK, LOWEST, TIME_OF_PEAK, INTEGRAL, FINAL ->
          throw new IllegalArgumentException("no controller can measure " + measure.name());
      case OUTPUT -> Dual.constant(ofController(measure));
      case NAMED ->
          read(Objects.requireNonNull(fluid.plant().measures().get(measure.name())), y, p);
    };
  }

  public Dual read(Formula formula, double[] y, @Nullable Partials p) {
    List<String> names = List.copyOf(formula.expr().variables());
    Dual[] inputs = new Dual[names.size()];
    double[] values = new double[inputs.length];
    for (int i = 0; i < inputs.length; i++) {
      Measure measure = formula.measures().get(names.get(i));
      inputs[i] =
          measure != null
              ? read(measure, y, p)
              : Dual.constant(Objects.requireNonNull(fluid.plant().parameters().get(names.get(i))));
      values[i] = inputs[i].value();
    }
    Tape tape = tapes.computeIfAbsent(formula, key -> new Tape(key.expr(), names));
    Dual result = Dual.constant(tape.value(values));
    if (p != null) {
      tape.gradient(values);
      for (int i = 0; i < inputs.length; i++) {
        result = Dual.of(result.value(), result, 1, inputs[i], values[i]);
      }
    }
    return result;
  }

  private UnitModel unit(String name) {
    return Objects.requireNonNull(units.get(name), name);
  }

  private double ofController(Measure measure) {
    Plant plant = fluid.plant();
    for (int c = 0; c < plant.controllers().size(); c++) {
      Controller controller = plant.controllers().get(c);
      if (controller.name().equals(measure.place())) {
        return measure.equals(PidController.setpoint(controller))
            ? controller.setpoint()
            : plant.outputs()[c];
      }
    }
    throw new IllegalArgumentException(measure.name());
  }

  private Feed feed(String name) {
    return fluid.plant().feeds().stream()
        .filter(f -> f.name().equals(name))
        .findAny()
        .orElseThrow();
  }

  private boolean isVessel(String place) {
    return units.get(place) instanceof ReactorModel reactor && reactor.outlets.length == 0;
  }

  private Dual flow(String place, @Nullable Partials p) {
    MaterialStream stream = streams.get(place);
    if (stream == null) {
      return Dual.constant(feed(place).flow());
    }
    return isVessel(place) ? Dual.constant(Double.NaN) : stream.flow(p);
  }

  private Dual molarFlow(String place, int s, @Nullable Partials p) {
    MaterialStream stream = streams.get(place);
    if (stream == null) {
      return Dual.constant(feed(place).flow() * feed(place).concentrations()[s]);
    }
    return isVessel(place) ? Dual.constant(Double.NaN) : stream.get(s, p);
  }

  private MixtureReading mixture(String place, double[] y, @Nullable Partials p) {
    ReactorModel reactor = mixtures.get(place);
    if (reactor != null) {
      return reactor.sample(y, p);
    }
    MaterialStream stream = streams.get(place);
    if (stream != null) {
      UnitModel source = stream.source;
      return (source != null && source.keepsMixture() ? source.inlet : stream).sample(p);
    }
    Feed feed = feed(place);
    return new MixtureReading(
        Dual.constant(feed.temperature()),
        Dual.constant(fluid.pressure()),
        Arrays.stream(feed.concentrations()).mapToObj(Dual::constant).toArray(Dual[]::new));
  }
}
