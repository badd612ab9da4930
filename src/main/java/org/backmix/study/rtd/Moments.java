package org.backmix.study.rtd;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.backmix.dynamics.Network;
import org.backmix.dynamics.StateReader;
import org.backmix.model.Plant;
import org.backmix.model.Unit;
import org.backmix.simulation.Grids;
import org.backmix.simulation.TimeScales;
import org.backmix.solver.Linearisation;
import org.backmix.tube.Grid;
import org.hipparchus.analysis.solvers.BrentSolver;

/**
 * The mean and the variance of the residence time, with no march and no tail to cut off.
 *
 * <p>A plant full of tracer washes out as y' = J y, and what leaves is 1 − F. Its integral over all
 * time is the mean, and is read from (−J)⁻¹y. Its first moment is half the mean square, and is read
 * from (−J)⁻²y. In a plug-flow tube these are polynomials, which the grid holds exactly.
 *
 * @param bypass the share of the flow that passes no reactor, and so leaves at once
 */
record Moments(double mean, double variance, double bypass) {
  /** Only a dispersed tube needs so many, for the layer at its outlet. */
  private static final int CELLS = 400;

  /** A variance below this share of the mean's square is rounding. */
  private static final double ROUNDING = 1e-10;

  static Moments of(Plant tracer) {
    Network network = Grids.network(TracerPlant.washed(tracer), CELLS, 1);
    for (int i = 0; i < 2; i++) {
      network = network.on(withDispersedTubesBisected(network));
    }
    network.setLinear(true);
    double turnover = TimeScales.of(network).turnover();
    double[] y = network.initialState();
    Linearisation jacobian = new Linearisation(network, y);
    jacobian.evaluate(y);
    // The shift only keeps a reactor with no flow from making the matrix singular.
    jacobian.factor(1e-15 / turnover);
    StateReader reader = new StateReader(network);
    double[] x = new double[jacobian.unknowns()];
    Arrays.fill(x, 0, network.states(), 1);
    double held = TracerPlant.leaving(reader.snapshot(0, x));
    jacobian.solve(x);
    double mean = TracerPlant.leaving(reader.snapshot(0, x));
    Arrays.fill(x, network.states(), x.length, 0);
    jacobian.solve(x);
    double variance = 2 * TracerPlant.leaving(reader.snapshot(0, x)) - mean * mean;
    return new Moments(
        mean, variance < ROUNDING * mean * mean ? 0 : variance, held > 1 - ROUNDING ? 0 : 1 - held);
  }

  private static Map<String, Grid> withDispersedTubesBisected(Network network) {
    Map<String, Grid> grids = new LinkedHashMap<>(network.grids());
    for (Unit unit : network.plant().units()) {
      if (unit instanceof Unit.Pfr tube && tube.dispersed() && tube.cells() == 0) {
        grids.put(tube.name(), network.grid(tube.name()).bisected());
      }
    }
    return grids;
  }

  /** The number of equal tanks with the same spread; infinite for plug flow. */
  double tanks() {
    return mean * mean / variance;
  }

  /** The Péclet number of the closed vessel with the same spread; NaN if it is wider than any. */
  double peclet() {
    double spread = 1 / tanks();
    if (spread == 0 || spread > 1 - 1e-9) {
      return spread == 0 ? Double.POSITIVE_INFINITY : spread < 1 + 1e-9 ? 0 : Double.NaN;
    }
    return new BrentSolver(1e-12, 1e-14)
        .solve(200, peclet -> closedVessel(peclet) - spread, 0, 2 / spread);
  }

  /** Van der Laan's σ²/t̄², by its series where the two terms would cancel. */
  private static double closedVessel(double peclet) {
    return peclet < 1e-3
        ? 1 - peclet / 3 + peclet * peclet / 12
        : 2 * (peclet + Math.expm1(-peclet)) / (peclet * peclet);
  }
}
