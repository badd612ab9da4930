package org.backmix.output;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.backmix.model.Display;
import org.backmix.model.Measure;
import org.backmix.result.Outcome;
import org.backmix.result.RunResult;
import org.backmix.result.Series;
import org.backmix.result.StudyResult;
import org.backmix.result.Table;

/** The files that hold a result's numbers: summary.json and the CSV tables. */
public final class DataFiles {
  private DataFiles() {}

  /** Writes them into a folder, the tables in the given units. */
  public static void write(Outcome outcome, Path folder, Display units) throws IOException {
    Files.writeString(folder.resolve("summary.json"), Json.pretty(SummaryJson.of(outcome)));
    RunResult run = outcome.run();
    if (run != null) {
      writeTransient(run.rows(), folder.resolve("transient.csv"), units);
      if (!run.frames().isEmpty()) {
        ProfilesCsv.write(run, folder.resolve("profiles.csv"), units);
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
        for (int c = 0; c < row.length; c++) {
          csv.number(Shown.physical(series.columns().get(c).kind(), row[c]));
        }
        csv.endRow();
      }
    }
  }
}
