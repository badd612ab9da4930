package org.backmix.simulation.recording;

import java.util.ArrayList;
import java.util.List;
import org.backmix.dynamics.Network;
import org.backmix.dynamics.TransientColumns;
import org.backmix.kinetics.SpeciesScales;
import org.backmix.model.Limits;
import org.backmix.model.Measure;
import org.backmix.model.RunSettings;
import org.backmix.model.Scenario;
import org.backmix.model.error.InputException;
import org.backmix.result.Monitor;
import org.backmix.result.Series;
import org.backmix.simulation.stepping.MessageText;
import org.backmix.simulation.stepping.Step;
import org.jspecify.annotations.Nullable;

/** Keeps what the results need of a run, and nothing in proportion to its steps. */
public final class Recorder implements Step.Observer {
  private static final int MOST_PARTS = 32;

  /** A jump of less than this share of what a straight line may miss is not shown. */
  private static final double LEAST_JUMP = 0.5;

  /** Times that agree this closely are one time. */
  private static final double SAME = 1e-12;

  public final TransientColumns columns;
  public final Frames frames;
  public final TableRanges tables;
  private final Scenario scenario;
  private final boolean profiled;
  private final SpeciesScales levels;
  private final double[] size;
  private final Trace trace;
  private final List<double[]> rows = new ArrayList<>();
  private double[] last = {};
  private double[] beforeLast = {};

  public Recorder(Scenario scenario, Network network, boolean profiled) {
    this.profiled = profiled;
    this.scenario = scenario;
    levels = network.levels();
    columns = new TransientColumns(network, scenario);
    double length =
        scenario.run().until() instanceof RunSettings.AtTime until ? until.time() : Double.NaN;
    frames = new Frames(network, length, scenario.display());
    tables = new TableRanges(network);
    size = new double[columns.measures().size()];
    trace = new Trace(size);
    refuseRowsUntil(length);
  }

  @Override
  public void begin(Network network, double time, double[] y) {
    columns.follow(network);
    frames.begin(network, time, y);
    tables.follow(network);
    last = new double[0];
    add(columns.read(time, y));
    tables.sample(y);
  }

  @Override
  public void step(Step step) {
    if (step.mayJump()) {
      addJump(columns.read(step.from(), step.at(step.from())));
    }
    double[] end = columns.read(step.to(), step.at(step.to()));
    int parts = parts(end);
    for (int k = 1; k < parts; k++) {
      double time = step.from() + (step.to() - step.from()) * k / parts;
      double[] y = step.at(time);
      add(columns.read(time, y));
    }
    if (step.to() > step.from()) {
      add(end);
    }
    tables.sample(step.at(step.to()));
    if (profiled) {
      frames.step(step);
    }
    double every = scenario.run().every();
    if (every > 0) {
      refuseRowsUntil(step.to());
      // A row that falls on the end of a step is left to the next, which may have a new plant.
      while (rows.size() * every < step.to() * (1 - SAME)) {
        double time = rows.size() * every;
        rows.add(columns.read(time, step.at(time)));
      }
    }
  }

  /** Keeps the second side of a jump, which has the same time as the first. */
  private void addJump(double[] row) {
    for (int c = 1; c < row.length; c++) {
      if (Math.abs(row[c] - last[c]) > LEAST_JUMP * trace.slack(c, Math.max(row[c], last[c]))) {
        last = new double[0];
        add(row);
        return;
      }
    }
  }

  private void refuseRowsUntil(double time) {
    double most = Math.min(Limits.ROWS, Limits.OUTPUT_VALUES / size.length);
    if (time / scenario.run().every() > most) {
      throw new InputException(
          scenario.run().at(),
          "by t = "
              + MessageText.time(scenario.display(), time)
              + " this run would write more than its limit of "
              + (long) most
              + " rows; make 'every' longer or leave it out, or end the run sooner with 'until'");
    }
  }

  /** Into how many straight pieces the step to this row must be cut, judged by its curvature. */
  private int parts(double[] row) {
    if (beforeLast.length == 0) {
      return 2;
    }
    double now = row[0] - last[0];
    double before = last[0] - beforeLast[0];
    double weight = now * now / (4 * (now + before));
    double ratio = 0;
    for (int c = 1; c < row.length; c++) {
      double bend = (row[c] - last[c]) / now - (last[c] - beforeLast[c]) / before;
      double miss = Math.abs(bend) * weight / trace.slack(c, Math.max(row[c], last[c]));
      ratio = miss > ratio ? miss : ratio;
    }
    return (int) Math.min(MOST_PARTS, Math.ceil(Math.sqrt(ratio)));
  }

  private void add(double[] row) {
    double largest = 0;
    for (int s = 0; s < scenario.plant().species().size(); s++) {
      largest = Math.max(largest, levels.level(s));
    }
    List<Measure> measures = columns.measures();
    for (int c = 1; c < size.length; c++) {
      Measure measure = measures.get(c);
      if (measure.kind() == Measure.Kind.CONCENTRATION) {
        size[c] = Math.max(levels.level(measure.species()), 1e-3 * largest);
      } else if (measure.species() >= 0 || row[c] > 0) {
        size[c] = measure.species() >= 0 ? 1 : 0.01 * row[c];
      }
    }
    trace.add(row);
    beforeLast = last;
    last = row;
  }

  @Override
  public void report(Monitor monitor) {
    monitor.partial(this::trace);
  }

  private Series trace() {
    return new Series(columns.measures(), trace.rows());
  }

  /** The thinned transient, which ends with this row. */
  public Series trace(double[] end) {
    Series series = trace();
    series.rows().set(series.rows().size() - 1, end);
    return series;
  }

  /** The rows that were asked for, which end with this one; null if none were. */
  public @Nullable Series rows(double[] end) {
    if (!(scenario.run().every() > 0)) {
      return null;
    }
    rows.add(end);
    return new Series(columns.measures(), rows);
  }
}
