package org.backmix.result;

import java.util.Map;
import java.util.Objects;
import org.backmix.model.Formula;
import org.backmix.model.Measure;
import org.backmix.model.Plant;
import org.backmix.model.Unit;

/**
 * Every stream and reactor at one time. An undefined value is NaN.
 *
 * @param plant the one in force at that time
 * @param streams by the name of each feed, outlet, vessel and product
 * @param conversions overall, by species
 * @param readings the measures that no stream or reactor holds, by name, such as {@code
 *     tube.hot_spot}
 */
public record Snapshot(
    double time,
    Plant plant,
    Map<String, StreamState> streams,
    Map<String, ReactorState> reactors,
    double[] conversions,
    Map<String, Double> readings) {
  public Snapshot(
      double time,
      Plant plant,
      Map<String, StreamState> streams,
      Map<String, ReactorState> reactors,
      double[] conversions) {
    this(time, plant, streams, reactors, conversions, Map.of());
  }

  public StreamState stream(String name) {
    return Objects.requireNonNull(streams.get(name), name);
  }

  public ReactorState reactor(String name) {
    return Objects.requireNonNull(reactors.get(name), name);
  }

  public double value(Measure measure) {
    String place = measure.place();
    int species = measure.species();
    double value =
        switch (measure.kind()) {
          case TIME -> time;
          case OVERALL_CONVERSION -> conversions[species];
          case CONCENTRATION -> stream(place).concentrations()[species];
          case MOLAR_FLOW -> stream(place).molarFlow(species);
          case MOLE_FRACTION -> stream(place).moleFraction(species);
          case FLOW -> stream(place).flow();
          case TEMPERATURE -> stream(place).temperature();
          case CONVERSION -> reactor(place).conversions()[species];
          case SPACE_TIME -> wholeVolume(place) / reactor(place).inlet().flow();
          case VOLUME -> wholeVolume(place);
          case PRESSURE ->
              reactors.containsKey(place) ? reactor(place).pressure() : pressure(stream(place));
          case DUTY -> reactors.containsKey(place) ? reactor(place).duty() : reading(measure);
          case HOT_SPOT,
              PEAK_TEMPERATURE,
              COOLANT_TEMPERATURE,
              OUTPUT,
              WARMING,
              RATE,
              AMOUNT,
              TIME_OF_PEAK,
              INTEGRAL ->
              reading(measure);
          // A steady state that was found with no start-up is its own peak.
          case PEAK, LOWEST ->
              readings.containsKey(measure.name())
                  ? reading(measure)
                  : value(Objects.requireNonNull(measure.argument()));
          case FINAL -> value(Objects.requireNonNull(measure.argument()));
          case NAMED -> value(Objects.requireNonNull(plant.measures().get(measure.name())));
        };
    return Double.isFinite(value) ? value : Double.NaN;
  }

  private double pressure(StreamState stream) {
    return Double.isNaN(stream.pressure()) ? plant.fluid().pressure() : stream.pressure();
  }

  private double reading(Measure measure) {
    return readings.getOrDefault(measure.name(), Double.NaN);
  }

  /** A packed bed's volume counts its particles too. */
  private double wholeVolume(String place) {
    return reactor(place).volume()
        / (plant.unitAt(place) instanceof Unit.Reactor unit ? unit.voidFraction() : 1);
  }

  public double value(Formula formula) {
    return formula
        .expr()
        .evaluate(
            name -> {
              Measure measure = formula.measures().get(name);
              return measure != null
                  ? value(measure)
                  : Objects.requireNonNull(plant.parameters().get(name), name);
            });
  }
}
