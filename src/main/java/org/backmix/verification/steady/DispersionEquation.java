package org.backmix.verification.steady;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.backmix.model.Unit;
import org.backmix.result.Profile;
import org.backmix.verification.balance.FluidElement;
import org.backmix.verification.balance.StreamSums;
import org.backmix.verification.chemistry.ErrorScales;
import org.backmix.verification.numerics.CannotCheck;

/**
 * The steady outlet of a tube with axial dispersion. The mesh is graded until it follows the
 * profile, then halved until Richardson's extrapolation of the outlet stops moving.
 */
final class DispersionEquation {
  private static final int BASE_CELLS = 32;
  private static final int MOST_NODES = 70_000;
  private static final int GRADING_ROUNDS = 12;
  private static final double GROWTH = 1.3;

  /** The most by which an amount may change, relative to itself, across a graded cell. */
  private static final double STEEPEST = 0.25;

  /** The same for the temperature, to which a rate is some 25 times as sensitive. */
  private static final double STEEPEST_WARMING = STEEPEST / 25;

  private final FluidElement element;
  private final CoupledTube along;
  private final ErrorScales accuracy;
  private final Unit.Pfr tube;
  private final double[] inlet;
  private final double tau;

  DispersionEquation(
      FluidElement element, CoupledTube along, Unit.Pfr tube, double[] inlet, double tau) {
    this.element = element;
    this.along = along;
    this.tube = tube;
    this.inlet = inlet;
    this.tau = tau;
    accuracy = element.context().accuracy();
  }

  /**
   * As {@link DispersionCollocation#outlet} gives it. The simulated profile is the first guess,
   * which chooses among several steady states.
   */
  double[] outlet() {
    DispersionCollocation mesh = firstMesh();
    for (int round = 0; round < GRADING_ROUNDS; round++) {
      DispersionCollocation graded = mesh.split(steepCells(mesh));
      if (graded.nodes() == mesh.nodes()) {
        break;
      }
      mesh = solved(graded);
    }
    double[] before = null;
    while (true) {
      double[] coarse = mesh.outlet();
      boolean[] all = new boolean[mesh.nodes() - 1];
      Arrays.fill(all, true);
      mesh = solved(mesh.split(all));
      double[] best = mesh.outlet();
      for (int i = 0; i < best.length; i++) {
        best[i] += (best[i] - coarse[i]) / 3;
      }
      if (before != null && change(before, best) < accuracy.tolerance() / 2) {
        return best;
      }
      before = best;
    }
  }

  private DispersionCollocation solved(DispersionCollocation mesh) {
    if (mesh.nodes() > MOST_NODES || !mesh.solve()) {
      throw new CannotCheck("the independent solution of its dispersion model did not converge");
    }
    return mesh;
  }

  /** Even cells, graded into the reaction's layer at the inlet and dispersion's at the outlet. */
  private DispersionCollocation firstMesh() {
    double widest = 1.0 / BASE_CELLS;
    double first = Math.max(1e-10, 0.1 / (1 + tau * fastestRate()));
    double last = 0.25 / tube.peclet();
    List<Double> faces = new ArrayList<>();
    for (double z = 0; z < 1; ) {
      double from = z;
      double fromEnds = Math.min(first + (GROWTH - 1) * z, last + (1 - 1 / GROWTH) * (1 - z));
      double width = Math.min(widest, fromEnds);
      z = z + 1.5 * width < 1 ? z + width : 1;
      addFaces(from, z, GRADING_ROUNDS, faces);
    }
    faces.add(1.0);
    double[] positions = new double[faces.size()];
    double[][] guess = new double[faces.size()][];
    for (int i = 0; i < positions.length; i++) {
      positions[i] = faces.get(i);
      guess[i] = simulated(positions[i]);
    }
    return solved(
        new DispersionCollocation(element, along, inlet, tau, tube.peclet(), positions, guess));
  }

  /** Newton's method needs the cells to follow an ignition from the first. */
  private void addFaces(double from, double to, int halvings, List<Double> faces) {
    if (halvings > 0 && warmsSteeply(simulated(from), simulated(to))) {
      addFaces(from, (from + to) / 2, halvings - 1, faces);
      addFaces((from + to) / 2, to, halvings - 1, faces);
    } else {
      faces.add(from);
    }
  }

  private boolean warmsSteeply(double[] from, double[] to) {
    return Math.abs(element.temperature(to) / element.temperature(from) - 1) > STEEPEST_WARMING;
  }

  /** How fast the quickest species relaxes in the feed, 1/s. */
  private double fastestRate() {
    double[] rate = new double[inlet.length];
    double[] nudged = new double[inlet.length];
    element.derivative(inlet, rate);
    double fastest = 0;
    for (int i = 0; i < inlet.length; i++) {
      double[] y = inlet.clone();
      double step = 1e-6 * inlet[i] + element.floor(i);
      y[i] += step;
      element.derivative(y, nudged);
      fastest = Math.max(fastest, Math.abs(nudged[i] - rate[i]) / step);
    }
    return fastest;
  }

  private double[] simulated(double position) {
    double flow = tube.volume() / tau;
    Profile profile = element.context().profile(tube.name());
    if (profile == null) {
      return element.state(element.context().end().stream(tube.name()), flow);
    }
    // The profile's first point may be the feed, from which the tube's contents differ by a jump.
    double[] at = profile.positions();
    int found = Arrays.binarySearch(at, position);
    int right = Math.min(at.length - 1, Math.max(1, found >= 0 ? found : -found - 1));
    int left = Math.max(1, right - 1);
    double share = left == right ? 0 : (position - at[left]) / (at[right] - at[left]);
    double[] y = element.state(StreamSums.at(profile, left), flow);
    double[] next = element.state(StreamSums.at(profile, right), flow);
    for (int i = 0; i < y.length; i++) {
      y[i] += share * (next[i] - y[i]);
    }
    return y;
  }

  private boolean[] steepCells(DispersionCollocation mesh) {
    boolean[] steep = new boolean[mesh.nodes() - 1];
    for (int cell = 0; cell < steep.length; cell++) {
      double[] from = mesh.state(cell);
      double[] to = mesh.state(cell + 1);
      steep[cell] = change(from, to) > STEEPEST || warmsSteeply(from, to);
    }
    return steep;
  }

  /** The largest difference between two states, measured as a check's error is. */
  private double change(double[] a, double[] b) {
    double worst = 0;
    for (int i = 0; i < a.length; i++) {
      double floor = i < element.context().species() ? accuracy.floor(i) : 0;
      // An adiabatic tube has no coolant, whose temperature is then NaN in both.
      if (Double.compare(a[i], b[i]) != 0) {
        worst = Math.max(worst, Math.abs(a[i] - b[i]) / Math.max(floor, Math.max(a[i], b[i])));
      }
    }
    return worst;
  }
}
