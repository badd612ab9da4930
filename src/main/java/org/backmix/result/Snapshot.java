package org.backmix.result;

import java.util.Map;
import java.util.Objects;
import org.backmix.model.Formula;
import org.backmix.model.Measure;
import org.backmix.model.Plant;

/**
 * Every stream and reactor at one time. An undefined value is NaN.
 *
 * @param plant the one in force at that time
 * @param streams by the name of each feed, outlet, vessel and product
 * @param conversions overall, by species
 */
public record Snapshot(
    double time,
    Plant plant,
    Map<String, StreamState> streams,
    Map<String, ReactorState> reactors,
    double[] conversions) {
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
          case SPACE_TIME -> reactor(place).volume() / reactor(place).inlet().flow();
          case VOLUME -> reactor(place).volume();
          case PRESSURE -> reactor(place).pressure();
          case DUTY -> reactor(place).duty();
        };
    return Double.isFinite(value) ? value : Double.NaN;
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
