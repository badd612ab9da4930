package org.backmix.study.rtd;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.backmix.model.Limits;
import org.backmix.model.Plant;
import org.backmix.model.RunSettings;
import org.backmix.model.Scenario;
import org.backmix.model.error.InputException;
import org.backmix.quantity.Dimension;
import org.backmix.quantity.Numbers;
import org.backmix.result.Monitor;
import org.backmix.simulation.Simulator;
import org.jspecify.annotations.Nullable;

/**
 * The F curve, integrated from a step of tracer in the feeds, and its slope, which is E. A time
 * appears twice where either jumps.
 *
 * @param spikes null if there were too many to follow
 */
record StepResponse(double[] times, double[] e, double[] f, @Nullable Spikes spikes) {
  /** The curves go on until this share of the tracer has left, at least. */
  private static final double NEARLY_ALL = 0.999;

  private static final int ROWS = 400;

  /** Rows are ten times closer over the first this many, and so on, if a reactor is that quick. */
  private static final int FINE_ROWS = 200;

  /** A slope is taken over this many times less than the spacing of the rows. */
  private static final double FINER = 20;

  /** F is read this share of its time away from a jump, which is more than rounding moves that. */
  private static final double BESIDE = 10 * Spikes.SAME;

  private static final int MOST_JUMPS = 1000;

  /** Null if the integration fails. */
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
    boolean free = Double.isNaN(tracer.run().every());
    double[] times = free ? grid : multiples(end, tracer.run());
    Spikes spikes = Spikes.of(tracer.plant(), 1.01 * times[times.length - 1]);
    List<Row> rows = new ArrayList<>();
    for (double time : times) {
      double spacing = spacingAt(time, grid);
      // With nothing but spikes, E is its mean from row to row, so that its area is kept.
      rows.add(
          spikes == null || spikes.whole()
              ? Row.mean(time, Math.min(spacing / 2, time > 0 ? time : spacing))
              : Row.at(time, 0, spacing / FINER, spikes.breaks()));
    }
    if (free && spikes != null && !spikes.whole()) {
      addJumps(rows, spikes, grid);
    }
    double[] sampled =
        rows.stream()
            .flatMapToDouble(row -> Arrays.stream(row.points))
            .sorted()
            .distinct()
            .toArray();
    double[] left =
        spikes != null && spikes.whole()
            ? spikes.leftBy(sampled)
            : Simulator.sample(tracer, sampled, monitor).stream()
                .mapToDouble(TracerPlant::leaving)
                .toArray();
    if (left.length < sampled.length) {
      return null;
    }
    DoubleUnaryOperator at = t -> left[Arrays.binarySearch(sampled, t)];
    return new StepResponse(
        rows.stream().mapToDouble(row -> row.time).toArray(),
        rows.stream().mapToDouble(row -> Math.max(0, row.slope(at))).toArray(),
        rows.stream().mapToDouble(row -> Math.min(1, at.applyAsDouble(row.points[0]))).toArray(),
        spikes);
  }

  /** Each of the first jumps gets a row for either side, in place of any that fell on it. */
  private static void addJumps(List<Row> rows, Spikes spikes, double[] grid) {
    for (double jump : Arrays.copyOf(spikes.jumps(), Math.min(MOST_JUMPS, spikes.jumps().length))) {
      if (jump > 0 && jump < grid[grid.length - 1]) {
        rows.removeIf(row -> Math.abs(row.time - jump) <= BESIDE * jump);
        rows.add(Row.at(jump, -1, spacingAt(jump, grid) / FINER, spikes.breaks()));
        rows.add(Row.at(jump, 1, spacingAt(jump, grid) / FINER, spikes.breaks()));
      }
    }
    rows.sort(Comparator.comparingDouble(Row::time));
  }

  private static double spacingAt(double time, double[] grid) {
    int found = Arrays.binarySearch(grid, time);
    int row = Math.max(1, Math.min(grid.length - 1, found < 0 ? -found - 1 : found));
    return grid[row] - grid[row - 1];
  }

  /** A row, and the three times at which F is read for it: its own first. */
  private record Row(double time, double[] points) {
    static Row mean(double time, double reach) {
      return new Row(time, new double[] {time, time + reach, time == 0 ? 2 * reach : time - reach});
    }

    /**
     * With its points on one smooth stretch of F.
     *
     * @param side −1 for just before a jump at this time; else it is just after any
     */
    static Row at(double time, int side, double reach, double[] breaks) {
      double own = time * (1 + (side < 0 ? -BESIDE : BESIDE));
      int found = Arrays.binarySearch(breaks, own);
      int next = found < 0 ? -found - 1 : found + 1;
      double behind = own - (next > 0 ? breaks[next - 1] : 0);
      double ahead = next < breaks.length ? breaks[next] - own : Double.POSITIVE_INFINITY;
      if (Math.min(behind, ahead) > 2 * reach) {
        return new Row(time, new double[] {time, time + reach, time - reach});
      }
      double step = Math.min(reach / 2, Math.max(behind, ahead) / 3) * (ahead > behind ? 1 : -1);
      return new Row(time, new double[] {own, own + step, own + 2 * step});
    }

    /** Of the parabola through the three points, at the first. */
    double slope(DoubleUnaryOperator f) {
      double a = points[1] - points[0];
      double b = points[2] - points[0];
      double here = f.applyAsDouble(points[0]);
      return ((f.applyAsDouble(points[1]) - here) * b / a
              - (f.applyAsDouble(points[2]) - here) * a / b)
          / (b - a);
    }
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
    double[] flows = TracerPlant.flows(plant);
    double quickest = Double.POSITIVE_INFINITY;
    for (int i = 0; i < flows.length; i++) {
      quickest = Math.min(quickest, plant.reactors().get(i).volume() / flows[i]);
    }
    return quickest;
  }
}
