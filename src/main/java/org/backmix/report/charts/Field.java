package org.backmix.report.charts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.backmix.chart.Range;
import org.backmix.model.Feature;
import org.backmix.model.Measure;
import org.backmix.model.Measure.Kind;
import org.backmix.output.SpeciesRanking;
import org.backmix.quantity.Dimension;
import org.backmix.quantity.UnitOfMeasure;
import org.backmix.result.Frame;
import org.backmix.result.Profile;
import org.backmix.result.RunResult;
import org.backmix.result.Snapshot;
import org.backmix.result.StreamState;

/**
 * What a flowsheet can be coloured by and a profile can show.
 *
 * @param species an index, or -1
 * @param colour of its curves
 */
public record Field(String name, Kind kind, int species, int colour, UnitOfMeasure unit) {
  /**
   * Each species shown, then each temperature and the pressure unless it is the same everywhere.
   */
  public static List<Field> all(DisplayTrace trace, RunResult run) {
    List<Field> fields = new ArrayList<>();
    Kind amount = trace.amountKind();
    UnitOfMeasure unit = trace.unit(amount.dimension(trace.plant().fluid()));
    for (int species : trace.species()) {
      fields.add(new Field(trace.speciesName(species), amount, species, fields.size(), unit));
    }
    UnitOfMeasure degrees = trace.unit(Dimension.TEMPERATURE);
    Field temperature = new Field("Temperature", Kind.TEMPERATURE, -1, 1, degrees);
    if (!temperature.range(trace, run).flat()) {
      fields.add(temperature);
      Field coolant = new Field("Coolant", Kind.COOLANT_TEMPERATURE, -1, 0, degrees);
      if (!coolant.range(trace, run).empty()) {
        fields.add(coolant);
      }
    }
    if (trace.plant().pressureVaries()) {
      fields.add(new Field("Pressure", Kind.PRESSURE, -1, 2, trace.unit(Dimension.PRESSURE)));
    }
    return fields;
  }

  /**
   * What the scenario is about: a reactor's own heat, a pressure drop, or else the key reactant.
   */
  public static int opening(List<Field> fields, RunResult run) {
    int key = SpeciesRanking.key(run.scenario().plant());
    boolean drops = run.scenario().plant().features().contains(Feature.PRESSURE_DROP);
    int best = 0;
    for (int i = 0; i < fields.size(); i++) {
      Field field = fields.get(i);
      if (field.kind == Kind.TEMPERATURE && !run.heat().isEmpty()) {
        return i;
      }
      best = field.species == key || (drops && field.kind == Kind.PRESSURE) ? i : best;
    }
    return best;
  }

  /** The name of its axis, which the fields that share one have in common. */
  public String quantity() {
    return quantity(kind);
  }

  static String quantity(Kind kind) {
    return switch (kind) {
      case CONCENTRATION -> "Concentration";
      case MOLE_FRACTION -> "Mole fraction";
      case TEMPERATURE, COOLANT_TEMPERATURE -> "Temperature";
      case PRESSURE -> "Pressure";
      default -> kind.symbol();
    };
  }

  /** The name of an axis that has this field alone. */
  String label() {
    return species < 0 ? quantity() : quantity() + " of " + name;
  }

  public Measure measure(DisplayTrace trace, String place) {
    return trace.measure(kind, place, species);
  }

  /** In SI units; empty if the profile has none. */
  public double[] along(Profile profile) {
    return switch (kind) {
      case CONCENTRATION -> profile.concentrations()[species];
      case MOLE_FRACTION -> moleFractions(profile);
      case TEMPERATURE -> profile.temperatures();
      case COOLANT_TEMPERATURE -> profile.coolants();
      case PRESSURE -> profile.pressures();
      default -> throw new IllegalStateException(kind + " has no profile");
    };
  }

  private double[] moleFractions(Profile profile) {
    double[] total = new double[profile.positions().length];
    for (double[] one : profile.concentrations()) {
      for (int i = 0; i < total.length; i++) {
        total[i] += one[i];
      }
    }
    Arrays.setAll(total, i -> profile.concentrations()[species][i] / total[i]);
    return total;
  }

  /** An amount or the temperature of a stream, in display units. */
  public double in(StreamState stream) {
    return kind == Kind.MOLE_FRACTION
        ? stream.moleFraction(species)
        : unit.fromSi(species < 0 ? stream.temperature() : stream.concentrations()[species]);
  }

  /** At a place in a snapshot, in display units. */
  public double in(DisplayTrace trace, Snapshot state, String place) {
    return unit.fromSi(state.value(measure(trace, place)));
  }

  /** Over the whole network and the whole run, in display units; a species' starts at 0. */
  public Range range(DisplayTrace trace, RunResult run) {
    if (kind == Kind.CONCENTRATION) {
      return new Range(0, unit.fromSi(run.peaks()[species]));
    }
    Range range = species < 0 ? Range.EMPTY : new Range(0, 0);
    for (String place : run.end().streams().keySet()) {
      range = range.with(in(trace, run.end(), place));
      double[] values = trace.values(measure(trace, place));
      range = values == null ? range : range.with(Range.of(values));
    }
    for (Frame frame : species < 0 ? run.frames() : List.<Frame>of()) {
      for (Profile profile : frame.profiles().values()) {
        Range si = Range.of(along(profile));
        range = range.with(unit.fromSi(si.low())).with(unit.fromSi(si.high()));
      }
    }
    return range;
  }
}
