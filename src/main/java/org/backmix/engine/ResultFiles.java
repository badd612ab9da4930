package org.backmix.engine;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.backmix.model.Display;
import org.backmix.output.DataFiles;
import org.backmix.output.folder.ResultsFolder;
import org.backmix.quantity.Units;
import org.backmix.report.Figures;
import org.backmix.report.HtmlReport;
import org.backmix.result.Outcome;

/**
 * Which files an outcome is written as.
 *
 * @param si whether tables are in SI units, not the scenario's own
 * @param figures whether the report and the PNGs are wanted
 * @param asWritten whether the parameters are the file's own, so that its description still holds
 */
public record ResultFiles(boolean si, boolean figures, boolean asWritten) {
  /** For a scenario at its file's own values. */
  public ResultFiles(boolean si, boolean figures) {
    this(si, figures, true);
  }

  /** Starts loading what the figures need, so that it happens beside the simulation. */
  public void prepare() {
    if (figures) {
      Figures.warmUp();
    }
  }

  /**
   * Replaces the results in a folder, whole or not at all.
   *
   * @return sentences for the user: what had to take another name, or could not be drawn
   */
  public List<String> write(Outcome outcome, Path folder) throws IOException {
    List<String> notes = new ArrayList<>();
    try {
      notes.addAll(
          ResultsFolder.replace(
              folder, outcome.scenario().file(), fresh -> notes.addAll(fill(outcome, fresh))));
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
    return notes;
  }

  private List<String> fill(Outcome outcome, Path folder) throws IOException {
    Display units = si ? Units::si : outcome.scenario().display();
    if (!figures) {
      DataFiles.write(outcome, folder, units);
      return List.of();
    }
    CompletableFuture<List<String>> drawing =
        CompletableFuture.supplyAsync(
            () -> draw(outcome, folder), work -> new Thread(work, "figures").start());
    try {
      DataFiles.write(outcome, folder, units);
      HtmlReport.write(outcome, asWritten, folder.resolve("report.html"));
    } finally {
      // Even after a failure, since the folder can be cleared only when nothing writes to it.
      drawing.exceptionally(failure -> List.of()).join();
    }
    try {
      return drawing.join();
    } catch (CompletionException e) {
      throw e.getCause() instanceof UncheckedIOException unwritten ? unwritten : e;
    }
  }

  private static List<String> draw(Outcome outcome, Path folder) {
    try {
      return Figures.write(outcome, folder);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
