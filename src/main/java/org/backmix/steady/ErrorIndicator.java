package org.backmix.steady;

import java.util.LinkedHashMap;
import java.util.Map;
import org.backmix.dynamics.Network;
import org.backmix.model.Unit;
import org.backmix.result.Profile;
import org.backmix.tube.Grid;

/**
 * Where the free grids fail to resolve the profiles that they were shown, and so where cells should
 * be added. The measure is the eighth difference of the face values. How large the error really is
 * comes from a {@link GridComparison}.
 */
public final class ErrorIndicator {
  /** One refinement cuts a cell into at most this many, since what it shows may move. */
  private static final double MOST_PARTS = 6;

  private static final int DIFFERENCE = 8;

  /** 8!/2⁸, which turns a divided difference into the height of a ripple from face to face. */
  private static final double TO_RIPPLE = 40320.0 / 256;

  private final Network network;
  private final int species;
  private final Map<String, Tube> tubes = new LinkedHashMap<>();

  /** New grids, and the share of the error that they should leave. */
  public record Refinement(Map<String, Grid> grids, double share) {}

  private static final class Tube {
    final Grid grid;
    final int order;

    /** The inverse spans of the divided differences, by order. */
    final double[][] inverseSpans;

    /** By field and by the first face of each window, in the field's own units. */
    final double[][] absolute;

    /** By window, as a share of what the outlet is sensitive to. */
    final double[] relative;

    final double[] ripples;
    final double[] toRipple;

    Tube(Grid grid, int fields) {
      this.grid = grid;
      int n = grid.cells();
      order = Math.min(DIFFERENCE, n);
      inverseSpans = new double[order + 1][n];
      for (int k = 1; k <= order; k++) {
        for (int i = 0; i + k <= n; i++) {
          inverseSpans[k][i] = 1 / (grid.edge(i + k) - grid.edge(i));
        }
      }
      toRipple = new double[n + 1 - order];
      for (int i = 0; i < toRipple.length; i++) {
        toRipple[i] = TO_RIPPLE * Math.pow(order * inverseSpans[order][i], -order);
      }
      absolute = new double[fields][toRipple.length];
      relative = new double[toRipple.length];
      ripples = new double[n + 1];
    }

    void findRipples(double[] values) {
      System.arraycopy(values, 0, ripples, 0, ripples.length);
      for (int k = 1; k <= order; k++) {
        double[] inverse = inverseSpans[k];
        for (int i = 0; i + k < ripples.length; i++) {
          ripples[i] = (ripples[i + 1] - ripples[i]) * inverse[i];
        }
      }
      for (int i = 0; i < toRipple.length; i++) {
        ripples[i] = Math.abs(ripples[i]) * toRipple[i];
      }
    }
  }

  public ErrorIndicator(Network network) {
    this.network = network;
    species = network.plant().species().size();
    for (Unit.Pfr tube : GriddedTubes.free(network)) {
      tubes.put(tube.name(), new Tube(network.grid(tube.name()), species + 1));
    }
  }

  /** Notes profiles on the way, in which an error counts against its species' peak. */
  public void notePassing(Map<String, Profile> profiles) {
    for (Map.Entry<String, Tube> entry : tubes.entrySet()) {
      Tube tube = entry.getValue();
      Profile profile = profiles.get(entry.getKey());
      for (int field = 0; profile != null && field <= species; field++) {
        double[] values = GridComparison.field(profile, field);
        tube.findRipples(values);
        double[] most = tube.absolute[field];
        for (int i = 0; i < most.length; i++) {
          double ripple = field < species ? tube.ripples[i] : tube.ripples[i] / values[i];
          most[i] = ripple > most[i] ? ripple : most[i];
        }
      }
    }
  }

  /** Notes the last profiles, whose outlets are to be right relatively. */
  public void noteEnd(Map<String, Profile> profiles, boolean steady) {
    for (Map.Entry<String, Tube> entry : tubes.entrySet()) {
      Tube tube = entry.getValue();
      Profile profile = profiles.get(entry.getKey());
      for (int field = 0; profile != null && field <= species; field++) {
        double[] values = GridComparison.field(profile, field);
        tube.findRipples(values);
        double floor = field < species ? GridComparison.floor(network, field, steady) : 0;
        // An error in a trace of autocatalyst grows with it.
        boolean seeded =
            steady && field < species && network.mechanism().autocatalytic(field) && values[0] > 0;
        double least = seeded ? Math.min(values[0], floor) : values[values.length - 1] + floor;
        for (int i = 0; i < tube.relative.length; i++) {
          double size = least;
          for (int k = 0; k <= tube.order; k++) {
            size = Math.max(size, values[i + k]);
          }
          double ripple = tube.ripples[i] / size;
          tube.relative[i] = ripple > tube.relative[i] ? ripple : tube.relative[i];
        }
      }
    }
  }

  /** For each cell, the worst of the windows that hold it. */
  private double[] byCell(Tube tube) {
    double[] cells = new double[tube.grid.cells()];
    for (int i = 0; i < tube.relative.length; i++) {
      double worst = Math.max(tube.relative[i], tube.absolute[species][i]);
      for (int s = 0; s < species; s++) {
        worst = Math.max(worst, tube.absolute[s][i] / network.levels().level(s));
      }
      for (int k = 0; k < tube.order; k++) {
        cells[i + k] = Math.max(cells[i + k], Math.min(1, worst));
      }
    }
    return cells;
  }

  /** The sum over all cells. It falls about as the error does. */
  public double total() {
    double total = 0;
    for (Tube tube : tubes.values()) {
      for (double cell : byCell(tube)) {
        total += cell;
      }
    }
    return total;
  }

  /**
   * The grids with the fewest cells that should cut the error to a share of what it is.
   *
   * @param leastParts into how many every cell is cut, at least
   * @param mostGrowth by what factor the number of cells may rise
   */
  public Refinement refined(double share, double leastParts, double mostGrowth) {
    // Cutting a cell divides its error by parts⁷, so the best parts go as that error's 8th root.
    Map<String, double[]> roots = new LinkedHashMap<>();
    double largest = Double.MIN_NORMAL;
    for (Map.Entry<String, Tube> tube : tubes.entrySet()) {
      double[] root = byCell(tube.getValue());
      for (int i = 0; i < root.length; i++) {
        root[i] = Math.pow(root[i], 1.0 / DIFFERENCE);
        largest = Math.max(largest, root[i]);
      }
      roots.put(tube.getKey(), root);
    }
    double[] now = outcome(roots, 0, 1);
    double gain = leastParts / largest;
    while (gain * largest < MOST_PARTS
        && outcome(roots, gain, leastParts)[0] > share * now[0]
        && outcome(roots, 1.05 * gain, leastParts)[1] <= mostGrowth * now[1]) {
      gain *= 1.05;
    }
    double left = outcome(roots, gain, leastParts)[0] / now[0];
    Map<String, Grid> grids = new LinkedHashMap<>(network.grids());
    for (Map.Entry<String, double[]> tube : roots.entrySet()) {
      double[] parts = tube.getValue();
      for (int i = 0; i < parts.length; i++) {
        parts[i] = Math.max(leastParts, gain * parts[i]);
      }
      grids.put(tube.getKey(), network.grid(tube.getKey()).divided(parts));
    }
    return new Refinement(grids, left);
  }

  /** The error that would remain, and the number of cells. */
  private static double[] outcome(Map<String, double[]> roots, double gain, double leastParts) {
    double[] outcome = new double[2];
    for (double[] tube : roots.values()) {
      for (double root : tube) {
        double parts = Math.max(leastParts, gain * root);
        double left = root / parts;
        double cube = left * left * left;
        outcome[0] += root * left * cube * cube;
        outcome[1] += parts;
      }
    }
    return outcome;
  }
}
