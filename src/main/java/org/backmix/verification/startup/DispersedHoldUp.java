package org.backmix.verification.startup;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.backmix.model.Unit;
import org.backmix.model.reactor.Heat;
import org.backmix.result.StreamState;
import org.backmix.verification.balance.FluidElement;
import org.backmix.verification.balance.StreamSums;

/**
 * A liquid in a tube with axial dispersion, by Galerkin's method on spectral elements. Its cells
 * are the Gauss-Lobatto points of each element, and Danckwerts's conditions are the weak form's
 * own.
 */
final class DispersedHoldUp extends HoldUp {
  private static final int DEGREE = 8;

  /** A front is √(2/Pe) wide when it leaves, and an element follows about two such widths. */
  private static final double ELEMENTS_PER_ROOT_PECLET = 0.35;

  /** Each element of a graded end is this many times narrower than the one before. */
  private static final double GRADING = 4;

  private static final double[] WEIGHTS = new double[DEGREE + 1];
  private static final double[][] SLOPES = new double[DEGREE + 1][DEGREE + 1];

  static {
    double[] nodes = new double[DEGREE + 1];
    for (int i = 0; i <= DEGREE; i++) {
      double x = -Math.cos(Math.PI * i / DEGREE);
      for (int round = 0; round < 20; round++) {
        x -=
            (x * legendre(DEGREE, x) - legendre(DEGREE - 1, x))
                / ((DEGREE + 1) * legendre(DEGREE, x));
      }
      nodes[i] = x;
      WEIGHTS[i] = 2 / (DEGREE * (DEGREE + 1) * Math.pow(legendre(DEGREE, x), 2));
    }
    for (int i = 0; i <= DEGREE; i++) {
      for (int j = 0; j <= DEGREE; j++) {
        if (i != j) {
          SLOPES[i][j] =
              legendre(DEGREE, nodes[i]) / (legendre(DEGREE, nodes[j]) * (nodes[i] - nodes[j]));
          SLOPES[i][i] -= SLOPES[i][j];
        }
      }
    }
  }

  private final List<Double> edges;
  private final double[] masses;

  private DispersedHoldUp(FluidElement element, int first, List<Double> edges) {
    super(element, first, DEGREE * (edges.size() - 1) + 1);
    this.edges = edges;
    masses = new double[cells];
    for (int e = 0; e + 1 < edges.size(); e++) {
      for (int i = 0; i <= DEGREE; i++) {
        masses[e * DEGREE + i] += WEIGHTS[i] * (edges.get(e + 1) - edges.get(e)) / 2;
      }
    }
  }

  /**
   * Each level of refinement doubles the elements. They are graded into the layers at both ends.
   */
  static DispersedHoldUp of(FluidElement element, Unit.Pfr tube, int first, int level) {
    int count =
        (int)
            Math.ceil(
                (2 + ELEMENTS_PER_ROOT_PECLET * Math.sqrt(tube.peclet())) * Math.pow(2, level));
    element.context().budget().spend(10_000L * count * count);
    List<Double> edges = new ArrayList<>();
    for (int i = 0; i <= count; i++) {
      edges.add(Math.pow((double) i / count, 1.5));
    }
    for (int i = 0; i <= level; i++) {
      edges.add(1, edges.get(1) / GRADING);
    }
    for (double last = 1 - edges.get(edges.size() - 2); last * tube.peclet() > DEGREE; ) {
      last /= GRADING;
      edges.add(edges.size() - 1, 1 - last);
    }
    return new DispersedHoldUp(element, first, edges);
  }

  private static double legendre(int degree, double x) {
    double before = 0;
    double value = 1;
    for (int n = 1; n <= degree; n++) {
      double next = ((2 * n - 1) * x * value - (n - 1) * before) / n;
      before = value;
      value = next;
    }
    return value;
  }

  @Override
  int size() {
    return cells * width;
  }

  @Override
  int reach() {
    return DEGREE;
  }

  @Override
  double volume(double[] y, double[] cell) {
    return 1;
  }

  @Override
  StreamState pass(double[] y, StreamState inlet, double[] out) {
    Unit.Pfr tube = (Unit.Pfr) element.unit();
    element.context().budget().spend(2L * DEGREE * size());
    double turnover = inlet.flow() / tube.volume();
    int last = first + (cells - 1) * width;
    Arrays.fill(out, first, first + size(), 0);
    System.arraycopy(brought(inlet, tube.volume()), 0, out, first, width);
    for (int k = 0; k < width; k++) {
      out[last + k] -= turnover * y[last + k];
      for (int e = 0; e + 1 < edges.size(); e++) {
        int at = first + e * DEGREE * width + k;
        double diffusion = 2 / ((edges.get(e + 1) - edges.get(e)) * tube.peclet());
        for (int q = 0; q <= DEGREE; q++) {
          double slope = 0;
          for (int j = 0; j <= DEGREE; j++) {
            slope += SLOPES[q][j] * (y[at + j * width] - y[at]);
          }
          double flux = turnover * WEIGHTS[q] * (y[at + q * width] - diffusion * slope);
          for (int i = 0; i <= DEGREE; i++) {
            out[at + i * width] += SLOPES[q][i] * flux;
          }
        }
      }
    }
    for (int cell = 0; cell < cells; cell++) {
      int at = first + cell * width;
      for (int k = 0; k < width; k++) {
        out[at + k] = out[at + k] / masses[cell] + sources[cell][k];
      }
      if (tube.heat() instanceof Heat.Exchange wall) {
        element.setCoolant(wall.coolant());
        out[at + width - 1] += element.wallHeat(element.temperature(cell(y, cell)));
      }
    }
    return StreamSums.share(contents(y, cell(y, cells - 1)), inlet.flow());
  }
}
