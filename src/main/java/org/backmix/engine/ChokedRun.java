package org.backmix.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.backmix.model.Feed;
import org.backmix.result.ReactorState;
import org.backmix.result.RunResult;
import org.backmix.result.Series;
import org.backmix.result.Snapshot;
import org.backmix.result.StreamState;
import org.backmix.simulation.stepping.Termination;

/**
 * A run that ended because a bed could not pass its flow. The plant has no state at that moment:
 * what the solver holds follows from the least pressure that it allows.
 */
final class ChokedRun {
  private ChokedRun() {}

  static boolean is(RunResult run) {
    return Termination.of(run.status(), run.message(), run.end().time(), new double[0]).choked();
  }

  /** The way there, and of the end only the time, the feeds and the sizes. */
  static RunResult withoutItsEnd(RunResult run) {
    List<double[]> rows = new ArrayList<>(allButLast(run.rows().rows()));
    double[] last = undefined(run.rows().columns().size());
    last[0] = run.end().time();
    rows.add(last);
    return new RunResult(
        run.scenario(),
        run.status(),
        run.message(),
        run.stable(),
        run.settlingTime(),
        run.oscillation(),
        run.balanceError(),
        run.energyError(),
        undefined(run.end()),
        new Series(run.trace().columns(), allButLast(run.trace().rows())),
        new Series(run.rows().columns(), rows),
        allButLast(run.frames()),
        run.grids(),
        List.of(),
        run.peaks(),
        run.warnings());
  }

  private static Snapshot undefined(Snapshot end) {
    double[] none = undefined(end.conversions().length);
    // A pressure of NaN would stand for the fluid's own; an infinite one is read as undefined.
    StreamState unknown = new StreamState(Double.NaN, Double.NaN, none, Double.POSITIVE_INFINITY);
    Map<String, StreamState> streams = new LinkedHashMap<>(end.streams());
    streams.replaceAll((name, stream) -> unknown);
    for (Feed feed : end.plant().feeds()) {
      streams.put(feed.name(), end.stream(feed.name()));
    }
    Map<String, ReactorState> reactors = new LinkedHashMap<>(end.reactors());
    reactors.replaceAll(
        (name, was) -> new ReactorState(unknown, was.volume(), Double.NaN, none, Double.NaN));
    return new Snapshot(end.time(), end.plant(), streams, reactors, none);
  }

  private static double[] undefined(int count) {
    double[] values = new double[count];
    Arrays.fill(values, Double.NaN);
    return values;
  }

  private static <T> List<T> allButLast(List<T> all) {
    return all.subList(0, Math.max(0, all.size() - 1));
  }
}
