package org.backmix.study.rtd;

import java.util.Arrays;
import java.util.List;
import java.util.TreeSet;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.backmix.dynamics.StateReader;
import org.backmix.model.InputException;
import org.backmix.model.Limits;
import org.backmix.model.Plant;
import org.backmix.model.RunSettings;
import org.backmix.model.Scenario;
import org.backmix.model.Unit;
import org.backmix.quantity.Dimension;
import org.backmix.quantity.Numbers;
import org.backmix.result.Monitor;
import org.backmix.simulation.Grids;
import org.backmix.simulation.Simulator;
import org.jspecify.annotations.Nullable;

/**
 * The F curve, marched from a step of tracer in the feeds, and its slope, which is E.
 *
 * @param spikes what the curves were made from, if they needed no march
 */
record StepResponse(double[] times, double[] e, double[] f, @Nullable Spikes spikes) {
  /** The curves go on until this share of the tracer has left, at least. */
  private static final double NEARLY_ALL = 0.999;

  private static final int ROWS = 400;

  /** Rows are ten times closer over the first this many, and so on, if a reactor is that quick. */
  private static final int FINE_ROWS = 200;

  /** Null if the march fails. */
  static @Nullable StepResponse of(Scenario tracer, Moments moments, Monitor monitor) {
    double end = Math.max(1.5 * moments.mean(), moments.mean() + 7 * Math.sqrt(moments.variance()));
    for (; ; end *= 2) {
      StepResponse response = until(end, tracer, monitor);
      // Chebyshev's inequality ends this within three doublings.
      if (response == null || response.f[response.f.length - 1] >= NEARLY_ALL) {
        return response;
      }
    }
  }

  private static @Nullable StepResponse until(double end, Scenario tracer, Monitor monitor) {
    double[] grid = grid(end, tracer);
    double[] times = Double.isNaN(tracer.run().every()) ? grid : multiples(end, tracer.run());
    // Plug flow makes spikes. E is then its mean from row to row, so that its area is kept.
    boolean sharp =
        tracer.plant().units().stream()
            .anyMatch(unit -> unit instanceof Unit.Pfr tube && !tube.dispersed());
    double[] reach = new double[times.length];
    TreeSet<Double> wanted = new TreeSet<>();
    for (int i = 0; i < times.length; i++) {
      int found = Arrays.binarySearch(grid, times[i]);
      int row = Math.max(1, Math.min(grid.length - 1, found < 0 ? -found - 1 : found));
      reach[i] = (grid[row] - grid[row - 1]) / (sharp ? 2 : 20);
      reach[i] = i == 0 ? reach[i] : Math.min(reach[i], times[i]);
      wanted.addAll(List.of(times[i], times[i] + reach[i], before(times[i], reach[i])));
    }
    double[] sampled = wanted.stream().mapToDouble(Double::doubleValue).toArray();
    Spikes spikes = Spikes.of(tracer.plant(), sampled[sampled.length - 1]);
    double[] left =
        spikes != null
            ? spikes.leftBy(sampled)
            : Simulator.sample(tracer, sampled, monitor).stream()
                .mapToDouble(TracerPlant::leaving)
                .toArray();
    if (left.length < sampled.length) {
      return null;
    }
    DoubleUnaryOperator at = t -> left[Arrays.binarySearch(sampled, t)];
    double[] e = new double[times.length];
    double[] f = new double[times.length];
    for (int i = 0; i < times.length; i++) {
      double here = at.applyAsDouble(times[i]);
      double next = at.applyAsDouble(times[i] + reach[i]);
      double other = at.applyAsDouble(before(times[i], reach[i]));
      e[i] = Math.max(0, (i == 0 ? 4 * next - 3 * here - other : next - other) / (2 * reach[i]));
      f[i] = Math.min(1, here);
    }
    return new StepResponse(times, e, f, spikes);
  }

  /** The other point of a difference: before this time, or at the start, two steps after it. */
  private static double before(double time, double reach) {
    return time == 0 ? 2 * reach : time - reach;
  }

  private static double[] multiples(double end, RunSettings run) {
    double rows = Math.ceil(end / run.every());
    if (rows > Limits.ROWS / 20) {
      throw new InputException(
          run.at(),
          "'every' gives rtd.csv "
              + Numbers.format(rows, 3)
              + " rows, and the limit is "
              + Limits.ROWS / 20
              + "; make it longer, or leave it out");
    }
    return IntStream.rangeClosed(0, (int) rows).mapToDouble(i -> i * run.every()).toArray();
  }

  /** Round times in the unit shown, close enough at the start for the quickest reactor. */
  private static double[] grid(double end, Scenario tracer) {
    double unit = tracer.display().unit(Dimension.TIME).factor();
    double decade = unit * Math.pow(10, Math.floor(Math.log10(end / ROWS / unit)));
    double widest = decade * (end / ROWS >= 5 * decade ? 5 : end / ROWS >= 2 * decade ? 2 : 1);
    double finest = Math.max(1e-9 * widest, Math.min(widest, quickest(tracer.plant()) / 20));
    DoubleStream.Builder times = DoubleStream.builder().add(0);
    int first = 1;
    for (int level = (int) Math.ceil(Math.log10(widest / finest)); level >= 0; level--) {
      double spacing = widest / Math.pow(10, level);
      for (int i = first; i <= (level > 0 ? FINE_ROWS : Math.ceil(end / widest)); i++) {
        times.add(i * spacing);
      }
      first = FINE_ROWS / 10 + 1;
    }
    return times.build().toArray();
  }

  private static double quickest(Plant plant) {
    double[] flows = new StateReader(Grids.network(plant, Limits.MIN_CELLS, 1)).nominalFlows();
    double quickest = Double.POSITIVE_INFINITY;
    for (int i = 0; i < flows.length; i++) {
      quickest = Math.min(quickest, plant.reactors().get(i).volume() / flows[i]);
    }
    return quickest;
  }
}
