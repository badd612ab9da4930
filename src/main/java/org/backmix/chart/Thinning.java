package org.backmix.chart;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.PriorityQueue;

/**
 * Thins a curve or a map for display. A curve is split again and again at the point that lies
 * farthest from what has been kept (Douglas and Peucker, worst first), so peaks and fronts go in
 * before anything else. Distance is the largest on linear and logarithmic axes, since the reader
 * may switch between them. Both sides of a jump, which share an x, are kept or neither.
 */
public final class Thinning {
  /** A share of the plot that no zoom in ordinary use makes visible. */
  private static final double UNSEEN = 2e-5;

  /** How far below its largest value a logarithmic axis is taken to reach. */
  private static final double LOG_FLOOR = 1e-12;

  private final List<double[]> xs;
  private final List<double[]> ys;

  private record Span(int from, int to, int farthest, double distance) implements Comparable<Span> {
    @Override
    public int compareTo(Span other) {
      return Double.compare(other.distance, distance);
    }
  }

  /** Finds the point between two kept ones that is shown worst. */
  private interface SpanMeasure {
    Span span(int from, int to);
  }

  private Thinning(double[] x, double[] y) {
    xs = views(x);
    ys = views(y);
  }

  /**
   * The rising indices of the points to keep: at most {@code most}, unless the curve has more
   * breaks than that, since each break and the points beside it always stay.
   */
  public static int[] keep(double[] x, double[] y, int most) {
    Thinning thinning = new Thinning(x, y);
    BitSet kept = new BitSet(x.length);
    PriorityQueue<Span> spans = new PriorityQueue<>();
    int start = 0;
    for (int i = 0; i <= x.length; i++) {
      if (i < x.length && Double.isFinite(x[i]) && Double.isFinite(y[i])) {
        continue;
      }
      if (i > start) {
        kept.set(start);
        kept.set(i - 1, Math.min(i + 1, x.length));
        spans.add(thinning.span(start, i - 1));
      }
      start = i + 1;
    }
    return split(kept, spans, thinning::span, x, most, UNSEEN);
  }

  /**
   * The rising indices of at most {@code most} rows, such that a blend in time of neighbours comes
   * closest to those left out. No row is added to fix a difference under {@code unseen}.
   */
  public static int[] keepRows(double[] times, double[][] rows, int most, double unseen) {
    SpanMeasure gauge =
        (from, to) -> {
          int farthest = from;
          double worst = 0;
          for (int r = from + 1; r < to; r++) {
            double share = (times[r] - times[from]) / (times[to] - times[from]);
            for (int i = 0; i < rows[r].length; i++) {
              double off =
                  Math.abs(rows[from][i] + share * (rows[to][i] - rows[from][i]) - rows[r][i]);
              if (off > worst) {
                worst = off;
                farthest = r;
              }
            }
          }
          return new Span(from, to, farthest, worst);
        };
    BitSet kept = new BitSet();
    kept.set(0);
    kept.set(rows.length - 1);
    PriorityQueue<Span> spans = new PriorityQueue<>(List.of(gauge.span(0, rows.length - 1)));
    return split(kept, spans, gauge, times, most, unseen);
  }

  private static int[] split(
      BitSet kept,
      PriorityQueue<Span> spans,
      SpanMeasure gauge,
      double[] x,
      int most,
      double unseen) {
    for (int count = kept.cardinality(); count < most && !spans.isEmpty(); ) {
      Span worst = spans.remove();
      if (worst.distance < unseen) {
        break;
      }
      int before = worst.farthest;
      int after = worst.farthest;
      if (after + 1 < worst.to && x[after + 1] == x[after]) {
        after++;
      } else if (before - 1 > worst.from && x[before - 1] == x[before]) {
        before--;
      }
      count += after - before + 1;
      if (count <= most) {
        kept.set(before, after + 1);
        spans.add(gauge.span(worst.from, before));
        spans.add(gauge.span(after, worst.to));
      }
    }
    int[] indices = new int[kept.cardinality()];
    for (int i = 0, at = kept.nextSetBit(0); at >= 0; at = kept.nextSetBit(at + 1)) {
      indices[i++] = at;
    }
    return indices;
  }

  public static double[] pick(double[] values, int[] indices) {
    double[] picked = new double[indices.length];
    for (int i = 0; i < picked.length; i++) {
      picked[i] = values[indices[i]];
    }
    return picked;
  }

  /**
   * The map on at most {@code most} of its own rows and columns, always with those that hold its
   * highest and lowest value. No value is averaged, so each one shown was computed.
   */
  public static Chart.HeatMap map(Chart.HeatMap map, int most) {
    double[][] values = map.values();
    if (map.x().length <= most && map.y().length <= most) {
      return map;
    }
    Range whole = Range.EMPTY;
    int[] highest = {0, 0};
    int[] lowest = {0, 0};
    for (int i = 0; i < values.length; i++) {
      for (int j = 0; j < values[i].length; j++) {
        highest = values[i][j] > whole.high() ? new int[] {i, j} : highest;
        lowest = values[i][j] < whole.low() ? new int[] {i, j} : lowest;
        whole = whole.with(values[i][j]);
      }
    }
    int[] rows = spread(map.x().length, most, highest[0], lowest[0]);
    int[] columns = spread(map.y().length, most, highest[1], lowest[1]);
    double[][] picked = new double[rows.length][];
    for (int i = 0; i < rows.length; i++) {
      picked[i] = pick(values[rows[i]], columns);
    }
    return new Chart.HeatMap(map.label(), pick(map.x(), rows), pick(map.y(), columns), picked);
  }

  /** At most {@code most} indices below {@code count}, evenly spread, with these among them. */
  public static int[] spread(int count, int most, int... needed) {
    BitSet chosen = new BitSet(count);
    int even = count <= most ? count : most - needed.length;
    for (int i = 0; i < even; i++) {
      chosen.set((int) Math.round(i * (count - 1.0) / Math.max(1, even - 1)));
    }
    for (int index : needed) {
      chosen.set(index);
    }
    return chosen.stream().toArray();
  }

  private Span span(int from, int to) {
    int farthest = from;
    double worst = 0;
    for (double[] x : xs) {
      for (double[] y : ys) {
        double dx = x[to] - x[from];
        double dy = y[to] - y[from];
        double inverse = 1 / (dx * dx + dy * dy + Double.MIN_NORMAL);
        for (int i = from + 1; i < to; i++) {
          double px = x[i] - x[from];
          double py = y[i] - y[from];
          double along = Math.max(0, Math.min(1, (px * dx + py * dy) * inverse));
          double ex = px - along * dx;
          double ey = py - along * dy;
          if (ex * ex + ey * ey > worst) {
            worst = ex * ex + ey * ey;
            farthest = i;
          }
        }
      }
    }
    return new Span(from, to, farthest, Math.sqrt(worst));
  }

  /** The values as shares of a linear axis and, where that would look different, of a log one. */
  private static List<double[]> views(double[] values) {
    List<double[]> views = new ArrayList<>(List.of(shares(values)));
    Range positive = Range.ofPositive(values);
    double floor = Math.max(positive.low(), positive.high() * LOG_FLOOR);
    if (positive.high() > 10 * floor) {
      double[] logarithms = new double[values.length];
      for (int i = 0; i < values.length; i++) {
        logarithms[i] = Math.log(Math.max(floor, values[i]));
      }
      views.add(shares(logarithms));
    }
    return views;
  }

  private static double[] shares(double[] values) {
    Range range = Range.of(values);
    double[] shares = new double[values.length];
    for (int i = 0; i < values.length && !range.flat(); i++) {
      shares[i] = (values[i] - range.low()) / range.width();
    }
    return shares;
  }
}
