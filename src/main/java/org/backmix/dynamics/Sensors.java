package org.backmix.dynamics;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import org.backmix.dynamics.control.PidController;
import org.backmix.dynamics.unit.MaterialStream;
import org.backmix.dynamics.unit.Mixture;
import org.backmix.dynamics.unit.UnitScope;
import org.backmix.engine.Runner;
import org.backmix.graph.Binding;
import org.backmix.graph.Call;
import org.backmix.graph.Scalar;
import org.backmix.model.Controller;
import org.backmix.model.Formula;
import org.backmix.model.Measure;
import org.backmix.symbolic.PlantNumbers;
import org.backmix.symbolic.Translator;
import org.jspecify.annotations.Nullable;

/** Any measure, or formula of measures, as a node of a plant's graph. */
final class Sensors {
  /** What a run remembers, to be attached to a binding. */
  static final class Memory {
    PastValues past = PastValues.NONE;

    /** The highest temperature so far in each reactor, by name. */
    ToDoubleFunction<String> peaks = reactor -> Double.NEGATIVE_INFINITY;
  }

  private final PlantNumbers numbers;
  private final Flowsheet flowsheet;
  private final Ledger ledger;
  private final Scalar time;
  private final Translator.Tests tests;
  private final Map<String, ReactorModel> reactors = new HashMap<>();
  private final Map<String, Scalar> known = new HashMap<>();

  Sensors(
      PlantNumbers numbers,
      Flowsheet flowsheet,
      Ledger ledger,
      Scalar time,
      Translator.Tests tests) {
    this.numbers = numbers;
    this.flowsheet = flowsheet;
    this.ledger = ledger;
    this.time = time;
    this.tests = tests;
    flowsheet.reactors.forEach(reactor -> reactors.put(reactor.name(), reactor));
  }

  Scalar read(Formula formula) {
    Function<String, Scalar> names =
        name -> {
          Measure measure = formula.measures().get(name);
          return measure != null ? read(measure) : numbers.parameter(name);
        };
    return new Translator(numbers.graph, names, tests).of(formula.expr());
  }

  Scalar read(Measure measure) {
    Scalar value = known.get(measure.name());
    if (value == null) {
      value = find(measure);
      known.put(measure.name(), value);
    }
    return value;
  }

  /** From now on a measure is read from a new state, which whoever asks must keep up to date. */
  Scalar asState(Measure measure) {
    Scalar state = numbers.graph.state(measure.name());
    known.put(measure.name(), state);
    return state;
  }

  private Scalar find(Measure measure) {
    String place = measure.place();
    int s = measure.species();
    return switch (measure.kind()) {
      case TIME -> time;
      case OVERALL_CONVERSION -> ledger.conversions.get(s);
      case CONCENTRATION -> mixture(place).concentrations().get(s);
      case MOLE_FRACTION -> mixture(place).concentrations().get(s).over(total(place));
      case TEMPERATURE -> mixture(place).temperature();
      case PRESSURE -> mixture(place).pressure();
      case FLOW -> ofStream(place, MaterialStream::flow);
      case MOLAR_FLOW -> ofStream(place, stream -> stream.moles().get(s));
      case AMOUNT -> Objects.requireNonNull(reactors.get(place)).account().held.get(s);
      case CONVERSION, SPACE_TIME, VOLUME, DUTY, HOT_SPOT, COOLANT_TEMPERATURE, WARMING, RATE ->
          ofUnit(place, measure.kind(), s);
      case PEAK_TEMPERATURE ->
          remembered(
              List.of(ofUnit(place, Measure.Kind.HOT_SPOT, s)),
              (memory, now) -> Math.max(now[0], memory.peaks.applyAsDouble(place)));
      case PEAK, LOWEST, TIME_OF_PEAK, INTEGRAL ->
          remembered(
              List.of(inner(measure), time),
              (memory, now) -> memory.past.value(measure, now[1], now[0]));
      case NAMED, FINAL -> inner(measure);
      case OUTPUT -> ofController(measure);
    };
  }

  private Scalar inner(Measure measure) {
    return read(Objects.requireNonNull(measure.formula(numbers.plant.measures())));
  }

  private Scalar total(String place) {
    return known.computeIfAbsent(
        "the total in " + place, key -> mixture(place).concentrations().sum());
  }

  /** The mixture in a feed, an outlet, a product or a vessel. */
  Mixture mixture(String place) {
    MaterialStream stream = stream(place);
    return stream != null
        ? stream.mixture()
        : Objects.requireNonNull(reactors.get(place), place).account().contents;
  }

  /** Null for a vessel. */
  @Nullable MaterialStream stream(String place) {
    return flowsheet.streams.getOrDefault(place, flowsheet.products.get(place));
  }

  Scalar ofStream(String place, Function<MaterialStream, Scalar> value) {
    MaterialStream stream = stream(place);
    return stream == null ? numbers.graph.constant(Double.NaN) : value.apply(stream);
  }

  Scalar ofUnit(String name, Measure.Kind kind, int species) {
    UnitScope unit = Objects.requireNonNull(flowsheet.units.get(name), name);
    return Objects.requireNonNull(unit.measures.get(kind), name).apply(species);
  }

  private Scalar ofController(Measure measure) {
    Controller law =
        numbers.plant.controllers().stream()
            .filter(each -> each.name().equals(measure.place()))
            .findAny()
            .orElseThrow();
    return measure.equals(PidController.setpoint(law))
        ? numbers.of("controller/" + law.name() + "/setpoint", law.setpoint())
        : numbers.parameter(law.adjust());
  }

  /** A value of the run's memory. It follows its first input where it is that input's own value. */
  private Scalar remembered(List<Scalar> inputs, ToDoubleBiFunction<Memory, double[]> value) {
    Call call =
        new Call() {
          @Override
          public int outputs() {
            return 1;
          }

          @Override
          public int[] pattern() {
            return new int[] {0, 0};
          }

          @Override
          public Runner start(Binding binding) {
            Memory memory = binding.attachment(Memory.class);
            return new Runner() {
              @Override
              public void values(double[] now, double[] values) {
                values[0] = value.applyAsDouble(memory, now);
              }

              @Override
              public void slopes(double[] now, boolean[] wanted, double[] slopes) {
                slopes[0] = value.applyAsDouble(memory, now) == now[0] ? 1 : 0;
              }
            };
          }
        };
    return numbers.graph.call(call, inputs).get(0);
  }
}
