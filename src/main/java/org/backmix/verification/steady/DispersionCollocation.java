package org.backmix.verification.steady;

import java.util.Arrays;
import org.backmix.verification.balance.FluidElement;
import org.backmix.verification.numerics.AffineMaps;

/**
 * The dispersion model on one mesh. The total flux F grows by the source s, and the flow carries U
 * = F + w, where w′ = Pe w − τ s. Danckwerts' conditions are F = feed at the inlet and w = 0 at the
 * outlet. Both equations are integrated exactly for a source that is linear across each cell, so
 * the error is of second order in the cell's width at every Péclet number.
 */
final class DispersionCollocation {
  private static final int ITERATIONS = 150;

  private final FluidElement element;
  private final CoupledTube along;
  private final double[] inlet;
  private final double tau;
  private final double peclet;
  private final double[] positions;
  private final double[][] states;
  private final double[][] fluxes;
  private final int size;

  /** The pressure and the coolant at each node, which follow the fluid from step to step. */
  private double[][] beside = new double[0][];

  /** At one node: τ s, then the value g that w tends to, each with its derivatives by U. */
  private record Node(double[] values, double[][] slopes, double peclet) {}

  DispersionCollocation(
      FluidElement element,
      CoupledTube along,
      double[] inlet,
      double tau,
      double peclet,
      double[] at,
      double[][] guess) {
    this.element = element;
    this.along = along;
    this.inlet = inlet;
    this.tau = tau;
    this.peclet = peclet;
    positions = at;
    states = guess;
    size = inlet.length;
    fluxes = new double[at.length][];
    for (int i = 0; i < at.length; i++) {
      fluxes[i] = (i == 0 ? inlet : guess[i]).clone();
    }
  }

  int nodes() {
    return positions.length;
  }

  double[] state(int node) {
    return states[node];
  }

  /** The last state, then the pressure there and the coolant's temperature as it leaves. */
  double[] outlet() {
    double[] outlet = Arrays.copyOf(states[nodes() - 1], size + 2);
    outlet[size] = beside[nodes() - 1][0];
    outlet[size + 1] = beside[along.countercurrent() ? 0 : nodes() - 1][1];
    return outlet;
  }

  /** A mesh with the marked cells halved, and this solution as its guess. */
  DispersionCollocation split(boolean[] marked) {
    double[] at = new double[2 * nodes()];
    double[][] guess = new double[2 * nodes()][];
    int count = 0;
    for (int i = 0; i < nodes(); i++) {
      at[count] = positions[i];
      guess[count++] = states[i].clone();
      if (i < marked.length && marked[i]) {
        at[count] = (positions[i] + positions[i + 1]) / 2;
        guess[count] = new double[size];
        for (int k = 0; k < size; k++) {
          guess[count][k] = (states[i][k] + states[i + 1][k]) / 2;
        }
        count++;
      }
    }
    return new DispersionCollocation(
        element, along, inlet, tau, peclet, Arrays.copyOf(at, count), Arrays.copyOf(guess, count));
  }

  /** Newton's method; false if it does not converge. */
  boolean solve() {
    for (int iteration = 0; iteration < ITERATIONS; iteration++) {
      beside = along.beside(positions, states);
      double step = newtonStep();
      if (!(step > 10 * element.context().accuracy().working())) {
        return !Double.isNaN(step);
      }
    }
    return false;
  }

  /**
   * Sweeps downstream, writing each node's corrections as δF = P δU + q and δU = G δU(next) + k,
   * then comes back. Each matrix holds its vector as a last column.
   */
  private double newtonStep() {
    int last = nodes() - 1;
    element.context().budget().spend((long) nodes() * size * size * (size + 8));
    double[][][] flux = new double[nodes()][][];
    double[][][] state = new double[nodes()][][];
    flux[0] = new double[size][size + 1];
    Node here = node(0);
    for (int i = 0; i < last; i++) {
      Node next = node(i + 1);
      crossCell(i, here, next, flux, state);
      here = next;
    }
    double[][] matrix = new double[size][size];
    state[last] = new double[size][size + 1];
    for (int r = 0; r < size; r++) {
      for (int c = 0; c < size; c++) {
        matrix[r][c] = (r == c ? 1 : 0) - flux[last][r][c];
      }
      state[last][r][size] = flux[last][r][size] + fluxes[last][r] - states[last][r];
    }
    AffineMaps.solve(matrix, state[last]);
    double[][] steps = new double[nodes()][];
    double dlnT = 0;
    for (int i = last; i >= 0; i--) {
      steps[i] = AffineMaps.apply(state[i], i == last ? new double[size] : steps[i + 1]);
      dlnT = Math.max(dlnT, Math.abs(steps[i][size - 1] / states[i][size - 1]));
    }
    // An Arrhenius rate is near its tangent only over a few per cent of the temperature.
    double damping = element.heated() ? Math.min(1, 0.03 / dlnT) : 1;
    double worst = 0;
    for (int i = 0; i <= last; i++) {
      double[] fluxStep = AffineMaps.apply(flux[i], steps[i]);
      for (int k = 0; k < size; k++) {
        double before = states[i][k];
        double after = before + damping * steps[i][k];
        worst = Math.max(worst, Math.abs(steps[i][k]) / (Math.abs(before) + element.floor(k)));
        states[i][k] = before > 1e-6 * element.floor(k) ? Math.max(0, after) : after;
        fluxes[i][k] += damping * fluxStep[k];
      }
    }
    return worst;
  }

  private void crossCell(int i, Node here, Node next, double[][][] flux, double[][][] state) {
    double half = (positions[i + 1] - positions[i]) / 2;
    double depth = half * (here.peclet() + next.peclet());
    double[] weights = weights(depth);
    double[] deeper = weights(depth * (1 + 1e-6));
    double[][] carried = new double[size][size + 1];
    double[][] matrix = new double[size][size];
    double[][] right = new double[size][size + 1];
    for (int r = 0; r < size; r++) {
      double[] terms = {
        states[i + 1][r] - fluxes[i + 1][r], here.values()[size + r], next.values()[size + r]
      };
      double lag = 0;
      double byMoles = 0;
      for (int t = 0; t < terms.length; t++) {
        lag += weights[t] * terms[t];
        byMoles += (deeper[t] - weights[t]) * terms[t];
      }
      byMoles *= element.expands() ? 1e6 * half * peclet / (depth * element.moles(inlet)) : 0;
      for (int c = 0; c < size; c++) {
        double unit = r == c ? 1 : 0;
        double moles = c < element.context().species() ? byMoles : 0;
        carried[r][c] = flux[i][r][c] + half * here.slopes()[c][r];
        matrix[r][c] =
            unit
                - flux[i][r][c]
                + weights[0] * carried[r][c]
                - weights[1] * here.slopes()[c][size + r]
                - moles;
        right[r][c] =
            weights[0] * (unit - half * next.slopes()[c][r])
                + weights[2] * next.slopes()[c][size + r]
                + moles;
      }
      double made = half * (here.values()[r] + next.values()[r]);
      carried[r][size] = flux[i][r][size] + made - (fluxes[i + 1][r] - fluxes[i][r]);
      right[r][size] =
          lag - (states[i][r] - fluxes[i][r]) + flux[i][r][size] - weights[0] * carried[r][size];
    }
    AffineMaps.solve(matrix, right);
    state[i] = right;
    flux[i + 1] = AffineMaps.compose(carried, right);
    for (int r = 0; r < size; r++) {
      for (int c = 0; c < size; c++) {
        flux[i + 1][r][c] += half * next.slopes()[c][r];
      }
    }
  }

  /** What w at a cell's start takes from w at its end, and from g at its start and its end. */
  private static double[] weights(double depth) {
    double rise = -Math.expm1(-depth);
    double near =
        depth < 1e-3
            ? depth * (0.5 - depth * (1 - depth / 4 + depth * depth / 20) / 6)
            : 1 - rise / depth;
    return new double[] {1 - rise, near, rise - near};
  }

  private Node node(int i) {
    element.setPressure(beside[i][0]);
    element.setCoolant(beside[i][1]);
    double[] y = states[i];
    double[] values = sources(y);
    double[][] slopes = new double[size][];
    for (int c = 0; c < size; c++) {
      double held = y[c];
      y[c] += element.context().accuracy().nudge(c, held, element.volume(y));
      slopes[c] = sources(y);
      for (int r = 0; r < values.length; r++) {
        slopes[c][r] = (slopes[c][r] - values[r]) / (y[c] - held);
      }
      y[c] = held;
    }
    return new Node(values, slopes, localPeclet(y));
  }

  /** A gas disperses by mole fraction, so moles that are made without changing it do not count. */
  private double[] sources(double[] y) {
    double[] values = new double[2 * size];
    element.derivative(y, values);
    double growth = element.expands() ? element.moles(values) / element.moles(y) : 0;
    double local = localPeclet(y);
    for (int k = 0; k < size; k++) {
      values[size + k] = tau * (values[k] - growth * y[k]) / local;
      values[k] *= tau;
    }
    return values;
  }

  private double localPeclet(double[] y) {
    return element.expands() ? peclet * element.moles(y) / element.moles(inlet) : peclet;
  }
}
