package org.backmix;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;
import org.backmix.engine.ResultFiles;
import org.backmix.model.Measure;
import org.backmix.output.IgnitionDelay;
import org.backmix.output.Json;
import org.backmix.output.SummaryJson;
import org.backmix.output.TerminalSummary;
import org.backmix.result.Outcome;
import org.backmix.result.RunResult;
import org.backmix.result.Series;

/** What a run found. It is immutable, every number is in SI units, and an undefined one is NaN. */
public final class Result {
  /** How a run ended. */
  public enum Status {
    /** At a steady state; for a batch, at completion or equilibrium. */
    STEADY,
    /** At the time or the event that was asked for. */
    FINISHED,
    /** In a sustained oscillation. */
    OSCILLATING,
    /** Still changing; {@link Result#message} says what. */
    NOT_STEADY,
    /** The computation failed; the values are the last good ones. */
    FAILED
  }

  /** What the checks say of a result as a whole. */
  public enum Verdict {
    /** Everything was checked, and every check passed. */
    PASSED,
    /** No check failed, but something went {@link Result#unchecked}, or nothing was checked. */
    INCOMPLETE,
    /** A check failed, or what was asked for was not reached. */
    FAILED
  }

  /**
   * Something that no equation was held against.
   *
   * @param unit a reactor, a loop or a study's point; empty for the plant as a whole
   * @param reason completes "Not checked, because ..."
   */
  public record Unchecked(String unit, String reason) {}

  private final Outcome outcome;
  private final boolean asWritten;
  private final Map<String, Double> values;
  private final Series rows;

  Result(Outcome outcome, boolean asWritten) {
    this.asWritten = asWritten;
    this.outcome = outcome;
    RunResult run = outcome.run();
    values = run == null ? Map.of() : Collections.unmodifiableMap(SummaryJson.values(run.end()));
    rows = run == null ? new Series(List.of(), List.of()) : run.rows();
  }

  /** Whether what was asked for was reached, and no check failed. See also {@link #verdict}. */
  public boolean succeeded() {
    return outcome.exitCode() == 0;
  }

  public Verdict verdict() {
    return Verdict.valueOf(outcome.verdict().name());
  }

  /** What no check covered, and why. */
  public List<Unchecked> unchecked() {
    return outcome.unchecked().stream()
        .map(entry -> new Unchecked(entry.unit(), entry.reason()))
        .toList();
  }

  public Status status() {
    return Status.valueOf(SummaryJson.status(outcome).name());
  }

  /** Why the run did not get where it was asked to, or why its state is unstable; else empty. */
  public String message() {
    RunResult run = outcome.run();
    return run == null ? "" : run.message();
  }

  /** Whether the steady state is stable; empty if the run did not end in one. */
  public Optional<Boolean> stable() {
    return Optional.ofNullable(outcome.run()).map(RunResult::stable);
  }

  /** From when every outlet stays within 1% of its largest departure from steady state. */
  public double settlingTime() {
    RunResult run = outcome.run();
    return run == null ? Double.NaN : run.settlingTime();
  }

  /** When each batch that ignited had first warmed by 400 K, by its name. */
  public Map<String, Double> ignitionDelays() {
    RunResult run = outcome.run();
    return run == null ? Map.of() : Collections.unmodifiableMap(IgnitionDelay.of(run));
  }

  /** The parameters that were used; after a study, its answer. */
  public Map<String, Double> parameters() {
    return Collections.unmodifiableMap(SummaryJson.parameters(outcome.scenario()));
  }

  /** Every measure at the end of the run, by name. */
  public Map<String, Double> values() {
    return values;
  }

  /**
   * One measure at the end of the run, such as {@code X_A} or {@code tank.C_A}.
   *
   * @throws NoSuchElementException if there is none of that name
   */
  public double value(String measure) {
    Double value = values.get(measure);
    if (value == null) {
      throw new NoSuchElementException("no measure " + measure + " among " + values.keySet());
    }
    return value;
  }

  /** The measures that were recorded against time, {@code t} first. */
  public List<String> seriesNames() {
    return rows.columns().stream().map(Measure::name).toList();
  }

  /**
   * A copy of one column of transient.csv; {@code series("t")} gives the times.
   *
   * @throws NoSuchElementException if it is not among {@link #seriesNames}
   */
  public double[] series(String measure) {
    int column = rows.indexOf(measure);
    if (column < 0) {
      throw new NoSuchElementException("no series " + measure + " among " + seriesNames());
    }
    return rows.column(column);
  }

  public List<CheckResult> checks() {
    return outcome.checks().stream().map(CheckResult::new).toList();
  }

  public List<String> warnings() {
    return List.copyOf(outcome.warnings());
  }

  /** The text of summary.json, which holds a study's findings too. */
  public String toJson() {
    return Json.pretty(SummaryJson.of(outcome));
  }

  /**
   * Writes what the command line would: summary, tables, figures and report. Earlier results in the
   * folder are replaced whole or not at all, and other files in it are kept. Results of another
   * scenario file are moved aside, to {@code NAME.kept-1} beside the folder.
   */
  public void write(Path folder) throws IOException {
    new ResultFiles(false, true, asWritten).write(outcome, folder);
  }

  /** The summary that the command line prints. It is for people, and its layout may change. */
  @Override
  public String toString() {
    return TerminalSummary.of(outcome, false);
  }
}
