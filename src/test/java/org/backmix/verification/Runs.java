package org.backmix.verification;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.backmix.input.ScenarioReader;
import org.backmix.result.Check;
import org.backmix.result.Monitor;
import org.backmix.result.RunResult;
import org.backmix.result.Snapshot;
import org.backmix.result.Status;
import org.backmix.result.StreamState;
import org.backmix.simulation.Simulator;

/** Small scenarios, simulated, and results with a fault put into them. */
final class Runs {
  static final String FEED = "feeds: {fresh: {flow: 1 L/min, concentrations: {A: 1 mol/L}}}\n";

  private Runs() {}

  static RunResult simulate(String yaml) {
    return Simulator.run(ScenarioReader.read(yaml, "test.yaml", null), Monitor.NONE);
  }

  /** One reactor called {@code r}, fed 1 L/min of 1 mol/L of A. */
  static String once(String reactions, String unit) {
    return "reactions: [%s]\n%sunits: {r: {%s}}\nstreams: [fresh -> r -> product]\n"
        .formatted(reactions, FEED, unit);
  }

  /** The same with a recycler called {@code loop}. */
  static String recycled(String reactions, String unit, double ratio) {
    return """
        reactions: [%s]
        %sunits: {r: {%s}, loop: {type: recycler, ratio: %s}}
        streams: [fresh -> r -> loop -> product, loop.recycle -> r]
        """
        .formatted(reactions, FEED, unit, ratio);
  }

  static Verification verify(RunResult run) {
    return Checker.check(run, Monitor.NONE);
  }

  /** The one check whose name starts so. */
  static Check named(RunResult run, String start) {
    Verification verification = verify(run);
    List<Check> found =
        verification.checks().stream().filter(check -> check.name().startsWith(start)).toList();
    assertThat(found).as("%s in %s", start, verification).hasSize(1);
    return found.get(0);
  }

  /** The first check of a unit. */
  static Check ofUnit(RunResult run, String unit) {
    Verification verification = verify(run);
    return verification.checks().stream()
        .filter(check -> check.unit().equals(unit))
        .findFirst()
        .orElseThrow(() -> new AssertionError(verification));
  }

  /** The run with one concentration of one stream multiplied by a factor. */
  static RunResult spoilt(RunResult run, String stream, String species, double factor) {
    StreamState was = run.end().stream(stream);
    double[] concentrations = was.concentrations().clone();
    concentrations[run.end().plant().speciesIndex(species)] *= factor;
    return with(run, stream, new StreamState(was.flow(), was.temperature(), concentrations));
  }

  static RunResult with(RunResult run, String stream, StreamState state) {
    Snapshot end = run.end();
    Map<String, StreamState> streams = new HashMap<>(end.streams());
    streams.put(stream, state);
    return ending(
        run,
        run.status(),
        new Snapshot(
            end.time(), end.plant(), streams, end.reactors(), end.conversions(), end.readings()));
  }

  static RunResult ending(RunResult run, Status status, Snapshot end) {
    return new RunResult(
        run.scenario(),
        status,
        run.message(),
        run.stable(),
        run.settlingTime(),
        run.oscillation(),
        run.balanceError(),
        run.energyError(),
        end,
        run.trace(),
        run.rows(),
        run.frames(),
        run.grids(),
        run.heat(),
        run.peaks(),
        run.warnings());
  }
}
