package org.backmix.output;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.backmix.model.Display;
import org.backmix.model.Feature;
import org.backmix.model.Measure.Kind;
import org.backmix.model.Plant;
import org.backmix.model.chemistry.Species;
import org.backmix.quantity.Dimension;
import org.backmix.result.Frame;
import org.backmix.result.Profile;
import org.backmix.result.RunResult;
import org.backmix.result.Table;

/** Writes profiles.csv: a row for each time, unit and position. */
final class ProfilesCsv {
  /** The run is cut into about this many intervals. */
  private static final int INTERVALS = 20;

  private final Plant plant;
  private final boolean lengths;
  private final boolean pressures;
  private final boolean coolants;

  private ProfilesCsv(Plant plant, Frame last) {
    this.plant = plant;
    boolean anyLength = false;
    boolean anyCoolant = false;
    for (Map.Entry<String, Profile> entry : last.profiles().entrySet()) {
      anyLength |= !Double.isNaN(StateTables.length(plant.unitAt(entry.getKey())));
      anyCoolant |= entry.getValue().coolants().length > 0;
    }
    lengths = anyLength;
    coolants = anyCoolant;
    pressures = plant.features().contains(Feature.PRESSURE_DROP);
  }

  static void write(RunResult run, Path file, Display units) throws IOException {
    List<Frame> frames = run.frames();
    int last = frames.size() - 1;
    int stride = Math.max(1, last / INTERVALS);
    ProfilesCsv profiles = new ProfilesCsv(run.scenario().plant(), frames.get(last));
    try (CsvWriter csv = new CsvWriter(file, profiles.columns(), units)) {
      for (int i = 0; i < last; i += stride) {
        profiles.writeFrame(frames.get(i), csv);
      }
      profiles.writeFrame(frames.get(last), csv);
    }
  }

  private List<Table.Column> columns() {
    List<Table.Column> columns = new ArrayList<>();
    columns.add(new Table.Column("t", Dimension.TIME));
    columns.add(new Table.Column("unit", Dimension.NONE));
    columns.add(new Table.Column("position", Dimension.NONE));
    for (Species species : plant.species()) {
      columns.add(new Table.Column("C_" + species.name(), plant.fluid().concentration()));
    }
    columns.add(new Table.Column("T", Dimension.TEMPERATURE));
    columns.add(new Table.Column("flow", Dimension.FLOW));
    if (lengths) {
      columns.add(new Table.Column("distance", Dimension.LENGTH));
    }
    if (pressures) {
      columns.add(new Table.Column("P", Dimension.PRESSURE));
    }
    if (coolants) {
      columns.add(new Table.Column("T_coolant", Dimension.TEMPERATURE));
    }
    return columns;
  }

  private void writeFrame(Frame frame, CsvWriter csv) throws IOException {
    for (Map.Entry<String, Profile> entry : frame.profiles().entrySet()) {
      Profile profile = entry.getValue();
      double length = lengths ? StateTables.length(plant.unitAt(entry.getKey())) : Double.NaN;
      for (int i = 0; i < profile.positions().length; i++) {
        csv.number(frame.time());
        csv.text(entry.getKey());
        csv.number(profile.positions()[i]);
        for (double[] species : profile.concentrations()) {
          csv.number(at(Kind.CONCENTRATION, species, i));
        }
        csv.number(at(Kind.TEMPERATURE, profile.temperatures(), i));
        csv.number(profile.flows()[i]);
        if (lengths) {
          csv.number(length * profile.positions()[i]);
        }
        if (pressures) {
          csv.number(at(Kind.PRESSURE, profile.pressures(), i));
        }
        if (coolants) {
          csv.number(at(Kind.TEMPERATURE, profile.coolants(), i));
        }
        csv.endRow();
      }
    }
  }

  private static double at(Kind kind, double[] values, int index) {
    return values.length == 0 ? Double.NaN : Shown.physical(kind, values[index]);
  }
}
