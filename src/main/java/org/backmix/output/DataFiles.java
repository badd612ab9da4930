package org.backmix.output;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.backmix.model.Display;
import org.backmix.model.Measure;
import org.backmix.model.Plant;
import org.backmix.model.Species;
import org.backmix.quantity.Dimension;
import org.backmix.result.Frame;
import org.backmix.result.Outcome;
import org.backmix.result.Profile;
import org.backmix.result.RunResult;
import org.backmix.result.Series;
import org.backmix.result.StudyResult;
import org.backmix.result.Table;

/** The files that hold a result's numbers: summary.json and the CSV tables. */
public final class DataFiles {
  /** The run is cut into about this many intervals for profiles.csv. */
  private static final int PROFILE_INTERVALS = 20;

  private DataFiles() {}

  /** Writes them into a folder, the tables in the given units. */
  public static void write(Outcome outcome, Path folder, Display units) throws IOException {
    Files.writeString(folder.resolve("summary.json"), Json.pretty(SummaryJson.of(outcome)));
    RunResult run = outcome.run();
    if (run != null) {
      writeTransient(run.rows(), folder.resolve("transient.csv"), units);
      if (!run.frames().isEmpty()) {
        writeProfiles(run, folder.resolve("profiles.csv"), units);
      }
    }
    StudyResult study = outcome.study();
    if (study != null) {
      for (Table table : study.files()) {
        CsvWriter.write(table, folder.resolve(table.name() + ".csv"), units);
      }
    }
  }

  private static void writeTransient(Series series, Path file, Display units) throws IOException {
    List<Table.Column> columns = new ArrayList<>();
    for (Measure measure : series.columns()) {
      columns.add(new Table.Column(measure.name(), measure.dimension()));
    }
    try (CsvWriter csv = new CsvWriter(file, columns, units)) {
      for (double[] row : series.rows()) {
        for (double value : row) {
          csv.number(value);
        }
        csv.endRow();
      }
    }
  }

  private static void writeProfiles(RunResult run, Path file, Display units) throws IOException {
    List<Frame> frames = run.frames();
    int last = frames.size() - 1;
    int stride = Math.max(1, last / PROFILE_INTERVALS);
    try (CsvWriter csv = new CsvWriter(file, profileColumns(run.scenario().plant()), units)) {
      for (int i = 0; i < last; i += stride) {
        writeFrame(frames.get(i), csv);
      }
      writeFrame(frames.get(last), csv);
    }
  }

  private static List<Table.Column> profileColumns(Plant plant) {
    List<Table.Column> columns = new ArrayList<>();
    columns.add(new Table.Column("t", Dimension.TIME));
    columns.add(new Table.Column("unit", Dimension.NONE));
    columns.add(new Table.Column("position", Dimension.NONE));
    for (Species species : plant.species()) {
      columns.add(new Table.Column("C_" + species.name(), plant.fluid().concentration()));
    }
    columns.add(new Table.Column("T", Dimension.TEMPERATURE));
    columns.add(new Table.Column("flow", Dimension.FLOW));
    return columns;
  }

  private static void writeFrame(Frame frame, CsvWriter csv) throws IOException {
    for (Map.Entry<String, Profile> entry : frame.profiles().entrySet()) {
      Profile profile = entry.getValue();
      for (int i = 0; i < profile.positions().length; i++) {
        csv.number(frame.time());
        csv.text(entry.getKey());
        csv.number(profile.positions()[i]);
        for (double[] species : profile.concentrations()) {
          csv.number(species[i]);
        }
        csv.number(profile.temperatures()[i]);
        csv.number(profile.flows()[i]);
        csv.endRow();
      }
    }
  }
}
