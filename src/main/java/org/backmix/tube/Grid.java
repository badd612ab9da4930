package org.backmix.tube;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** The cells of a tube, along the fraction of its volume. It is immutable. */
public final class Grid {
  /** In a graded stretch, each cell is wider than the last by about this share. */
  private static final double GROWTH = 0.14;

  /**
   * Cells narrow along the flow by this share at most; much faster, the linear scheme is unstable.
   */
  public static final double NARROWING = 0.1;

  private static final int MOST_SHARED_CELLS = 400;
  private static final Map<Integer, Grid> UNIFORM = new ConcurrentHashMap<>();

  private final double[] edges;
  private final boolean uniform;
  private volatile @Nullable Weno weno;

  private Grid(double[] edges, boolean uniform) {
    this.edges = edges;
    this.uniform = uniform;
  }

  public static Grid uniform(int cells) {
    Grid grid = UNIFORM.get(cells);
    if (grid == null) {
      double[] edges = new double[cells + 1];
      for (int i = 0; i <= cells; i++) {
        edges[i] = (double) i / cells;
      }
      grid = new Grid(edges, true);
      if (cells <= MOST_SHARED_CELLS) {
        UNIFORM.put(cells, grid);
      }
    }
    return grid;
  }

  /** The same grid, with cells added so that those at the ends are no wider than this. */
  public Grid gradedTo(double first, double last) {
    if (first >= width(0) && last >= width(cells() - 1)) {
      return this;
    }
    return spaced(
        x -> Math.min(width(cellAt(x)), Math.min(first + GROWTH * x, last + NARROWING * (1 - x))));
  }

  /** A grid with about {@code parts[i]} cells in place of cell i, and more to keep it smooth. */
  public Grid divided(double[] parts) {
    int n = cells();
    double[] wanted = new double[n + 1];
    for (int i = 0; i <= n; i++) {
      int before = Math.max(0, i - 1);
      int after = Math.min(n - 1, i);
      wanted[i] = Math.min(width(before) / parts[before], width(after) / parts[after]);
    }
    for (int i = 0; i < n; i++) {
      wanted[i + 1] = Math.min(wanted[i + 1], wanted[i] + GROWTH * width(i));
    }
    for (int i = n - 1; i >= 0; i--) {
      wanted[i] = Math.min(wanted[i], wanted[i + 1] + NARROWING * width(i));
    }
    return spaced(
        x -> {
          int i = cellAt(x);
          return wanted[i] + (wanted[i + 1] - wanted[i]) * (x - edges[i]) / width(i);
        });
  }

  /** Lays cells of the width wanted at each place, and smooths the widths. */
  public static Grid spaced(DoubleUnaryOperator wanted) {
    double[] logs = new double[64];
    int n = 0;
    for (double x = 0; x < 1; n++) {
      logs = n < logs.length ? logs : Arrays.copyOf(logs, 2 * n);
      double width = wanted.applyAsDouble(x);
      logs[n] = Math.log(width);
      x += width;
    }
    // The smoothness indicators work on cell numbers, so a kink in the widths would cost accuracy.
    for (int pass = 0; pass < 6; pass++) {
      double before = logs[0];
      for (int i = 1; i < n - 1; i++) {
        double here = logs[i];
        logs[i] = (before + 2 * here + logs[i + 1]) / 4;
        before = here;
      }
    }
    double[] edges = new double[n + 1];
    for (int i = 0; i < n; i++) {
      edges[i + 1] = edges[i] + Math.exp(logs[i]);
    }
    for (int i = 1; i <= n; i++) {
      edges[i] /= edges[n];
    }
    return new Grid(edges, false);
  }

  /** Each cell cut in two, at the place that keeps the grading smooth. */
  public Grid bisected() {
    if (uniform) {
      return uniform(2 * cells());
    }
    double[] finer = new double[2 * cells() + 1];
    for (int i = 0; i < cells(); i++) {
      finer[2 * i] = edges[i];
      finer[2 * i + 1] = edges[i] + width(i) / (1 + Math.pow(width(i + 1) / width(i - 1), 0.25));
    }
    finer[2 * cells()] = 1;
    return new Grid(finer, false);
  }

  public int cells() {
    return edges.length - 1;
  }

  public boolean isUniform() {
    return uniform;
  }

  /** Where cell i begins. */
  public double edge(int i) {
    return edges[i];
  }

  /** The width of cell i. Ghost cells beyond the ends continue the grading. */
  public double width(int i) {
    if (uniform) {
      return 1.0 / cells();
    }
    if (i < 0 || i >= cells()) {
      int inward = i < 0 ? 1 : -1;
      return width(i + inward) * width(i + inward) / width(i + 2 * inward);
    }
    return edges[i + 1] - edges[i];
  }

  private int cellAt(double x) {
    int found = Arrays.binarySearch(edges, x);
    return Math.max(0, Math.min(cells() - 1, found >= 0 ? found : -found - 2));
  }

  /**
   * The edges of {@code count} cells from {@code first} on, measured from where cell {@code origin}
   * begins, in units of {@code unit}.
   */
  double[] localEdges(int first, int count, int origin, double unit) {
    double[] local = new double[count + 1];
    for (int i = origin - first; i < count; i++) {
      local[i + 1] = local[i] + width(first + i) / unit;
    }
    for (int i = origin - first; i > 0; i--) {
      local[i - 1] = local[i] - width(first + i - 1) / unit;
    }
    return local;
  }

  /** The means on this grid of a profile that has these means and face values on another. */
  public double[] means(Grid from, double[] means, double[] faces) {
    double[] found = new double[cells()];
    for (int i = 0, j = 0; i < cells() && j < from.cells(); ) {
      double low = (Math.max(edges[i], from.edges[j]) - from.edges[j]) / from.width(j);
      double high = (Math.min(edges[i + 1], from.edges[j + 1]) - from.edges[j]) / from.width(j);
      // The parabola with the old cell's mean and face values, unless that would change sign.
      double rise = faces[j + 1] - faces[j];
      double bulge = 6 * (means[j] - (faces[j] + faces[j + 1]) / 2);
      double middle = (low + high) / 2;
      double mean =
          Math.abs(rise) + Math.abs(bulge) > 3 * means[j]
              ? means[j]
              : faces[j]
                  + rise * middle
                  + bulge * (middle - (low * low + low * high + high * high) / 3);
      found[i] += mean * (high - low) * from.width(j) / width(i);
      if (edges[i + 1] <= from.edges[j + 1]) {
        i++;
      } else {
        j++;
      }
    }
    return found;
  }

  Weno weno() {
    Weno known = weno;
    if (known == null) {
      known = new Weno(this);
      weno = known;
    }
    return known;
  }
}
