package org.backmix.report.charts;

import java.util.ArrayList;
import java.util.List;
import org.backmix.chart.Range;
import org.backmix.model.Measure;
import org.backmix.quantity.Dimension;
import org.backmix.quantity.UnitOfMeasure;
import org.backmix.result.Frame;
import org.backmix.result.Profile;
import org.backmix.result.RunResult;
import org.backmix.result.StreamState;

/**
 * What a flowsheet can be coloured by and a profile can show: a concentration or the temperature.
 *
 * @param species an index, or -1 for the temperature
 * @param colour of its curves
 */
public record Field(String name, int species, int colour, UnitOfMeasure unit) {
  /** Each species shown, then the temperature unless it is the same everywhere. */
  public static List<Field> all(DisplayTrace trace, RunResult run) {
    List<Field> fields = new ArrayList<>();
    UnitOfMeasure concentration = trace.unit(trace.plant().fluid().concentration());
    for (int species : trace.species()) {
      fields.add(new Field(trace.speciesName(species), species, fields.size(), concentration));
    }
    Field temperature = new Field("Temperature", -1, 1, trace.unit(Dimension.TEMPERATURE));
    if (!temperature.range(trace, run).flat()) {
      fields.add(temperature);
    }
    return fields;
  }

  public boolean isTemperature() {
    return species < 0;
  }

  public Measure measure(DisplayTrace trace, String place) {
    Measure.Kind kind = isTemperature() ? Measure.Kind.TEMPERATURE : Measure.Kind.CONCENTRATION;
    return trace.measure(kind, place, species);
  }

  /** In SI units. */
  public double[] along(Profile profile) {
    return isTemperature() ? profile.temperatures() : profile.concentrations()[species];
  }

  /** In display units. */
  public double in(StreamState stream) {
    return unit.fromSi(isTemperature() ? stream.temperature() : stream.concentrations()[species]);
  }

  /** Over the whole network and the whole run, in display units; a concentration's starts at 0. */
  public Range range(DisplayTrace trace, RunResult run) {
    if (!isTemperature()) {
      return new Range(0, unit.fromSi(run.peaks()[species]));
    }
    Range range = Range.EMPTY;
    for (StreamState stream : run.end().streams().values()) {
      range = range.with(in(stream));
    }
    for (String place : trace.places()) {
      double[] values = trace.values(measure(trace, place));
      range = values == null ? range : range.with(Range.of(values));
    }
    for (Frame frame : run.frames()) {
      for (Profile profile : frame.profiles().values()) {
        Range kelvin = Range.of(profile.temperatures());
        range = range.with(unit.fromSi(kelvin.low())).with(unit.fromSi(kelvin.high()));
      }
    }
    return range;
  }
}
