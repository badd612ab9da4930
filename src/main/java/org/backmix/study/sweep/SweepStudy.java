package org.backmix.study.sweep;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.backmix.model.Scenario;
import org.backmix.model.Study;
import org.backmix.result.Monitor;
import org.backmix.study.common.Overview;
import org.backmix.study.common.Route;
import org.backmix.study.common.StudyOptions;

/** Runs every case of a grid, or one part of it, or merges the parts; and checks a sample. */
public final class SweepStudy {
  private final Scenario scenario;
  private final Study.Sweep sweep;
  private final SweepShard shard;
  private final Monitor monitor;
  private final List<String> notes = new ArrayList<>();

  /** The points that did not pass when their own parts checked them. */
  private final List<Integer> doubtful = new ArrayList<>();

  private SweepStudy(Scenario scenario, Study.Sweep sweep, SweepShard shard, Monitor monitor) {
    this.scenario = scenario;
    this.sweep = sweep;
    this.shard = shard;
    this.monitor = monitor;
  }

  /**
   * Points that an earlier run left in the folder are kept.
   *
   * @throws UncheckedIOException if a part cannot be written or read
   */
  public static Overview run(
      Scenario scenario, Study.Sweep sweep, StudyOptions options, Monitor monitor) {

    SweepShard shard = new SweepShard(sweep.vary(), options.part(), options.parts());
    SweepStudy study = new SweepStudy(scenario, sweep, shard, monitor);
    Path folder = options.folder();
    Parts parts = folder == null ? null : new Parts(folder, scenario);
    try {
      Iterable<SweepPoint> points =
          parts == null
              ? study.inMemory()
              : options.merge() ? study.merged(parts) : study.onDisk(parts);
      CheckSample sample = new CheckSample(shard, sweep.record().size(), study.doubtful);
      SweepReport report = new SweepReport(scenario, sweep, shard, points, sample);
      List<Integer> doubtful = report.check(monitor);
      if (parts != null && shard.parts() > 1 && !doubtful.isEmpty()) {
        parts.file(shard).noteDoubtful(doubtful);
      }
      return report.overview(study.notes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Iterable<SweepPoint> inMemory() throws IOException {
    List<SweepPoint> points = new ArrayList<>();
    compute(0, points::add);
    return points;
  }

  private Iterable<SweepPoint> onDisk(Parts parts) throws IOException {
    try (PartFile.Writer writer = parts.append(shard, notes::add)) {
      if (writer.kept > 0) {
        notes.add("An earlier run had finished " + writer.kept + " of them, which were kept.");
      } else if (writer.displaced) {
        notes.add("The scenario has changed since the last run, so none of its points were kept.");
      }
      compute(writer.kept, writer);
    }
    return new MergedPoints(List.of(parts.file(shard)), shard.size());
  }

  private Iterable<SweepPoint> merged(Parts parts) throws IOException {
    List<PartFile> files = parts.complete(sweep.vary());
    notes.add("They were merged from " + files.size() + " parts.");
    for (int part = 0; part < files.size(); part++) {
      for (int n : files.get(part).doubtful()) {
        doubtful.add(part + n * files.size());
      }
    }
    return new MergedPoints(files, shard.size());
  }

  private void compute(int first, SweepWorkers.Sink sink) throws IOException {
    Route route = Route.giving(scenario, sweep.record());
    SweepWorkers.run(
        first,
        shard.size(),
        Runtime.getRuntime().availableProcessors(),
        (n, inner) -> SweepPoint.of(scenario, shard.settings(n), sweep.record(), route, inner),
        sink,
        monitor);
  }
}
