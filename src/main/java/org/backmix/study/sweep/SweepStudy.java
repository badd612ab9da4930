package org.backmix.study.sweep;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.backmix.model.Scenario;
import org.backmix.model.Study;
import org.backmix.result.Monitor;
import org.backmix.study.common.Overview;
import org.backmix.study.common.StudyOptions;

/** Runs every case of a grid, or one part of it, or merges the parts. */
public final class SweepStudy {
  private SweepStudy() {}

  /**
   * Points that an earlier run left in the folder are kept.
   *
   * @throws UncheckedIOException if a part cannot be written or read
   */
  public static Overview run(
      Scenario scenario, Study.Sweep sweep, StudyOptions options, Monitor monitor) {
    SweepShard share = new SweepShard(sweep.vary(), options.part(), options.parts());
    List<String> notes = new ArrayList<>();
    try {
      Iterable<SweepPoint> points = points(scenario, sweep, share, options, notes, monitor);
      return new SweepReport(scenario, sweep, share, points).overview(notes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Iterable<SweepPoint> points(
      Scenario scenario,
      Study.Sweep sweep,
      SweepShard share,
      StudyOptions options,
      List<String> notes,
      Monitor monitor)
      throws IOException {
    BiFunction<Integer, Monitor, SweepPoint> task =
        (n, inner) -> SweepPoint.of(scenario, share.settings(n), sweep.record(), inner);
    int cores = Runtime.getRuntime().availableProcessors();
    Path folder = options.folder();
    if (folder == null) {
      List<SweepPoint> points = new ArrayList<>();
      SweepWorkers.run(0, share.size(), cores, task, points::add, monitor);
      return points;
    }
    Parts parts = new Parts(folder, scenario);
    if (options.merge()) {
      List<PartFile> journals = parts.complete(sweep.vary());
      notes.add("They were merged from " + journals.size() + " parts.");
      return new MergedPoints(journals, share.size());
    }
    try (PartFile.Writer writer = parts.append(share)) {
      if (writer.kept > 0) {
        notes.add("An earlier run had finished " + writer.kept + " of them, which were kept.");
      } else if (writer.displaced) {
        notes.add("The scenario has changed since the last run, so none of its points were kept.");
      }
      SweepWorkers.run(writer.kept, share.size(), cores, task, writer, monitor);
    }
    return new MergedPoints(List.of(parts.journal(share)), share.size());
  }
}
