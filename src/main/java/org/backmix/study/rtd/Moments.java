package org.backmix.study.rtd;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.backmix.dynamics.Network;
import org.backmix.dynamics.StateReader;
import org.backmix.model.Feed;
import org.backmix.model.Plant;
import org.backmix.model.Unit;
import org.backmix.simulation.stepping.TimeScales;
import org.backmix.solver.linear.Linearisation;
import org.backmix.steady.SteadyMeshes;
import org.hipparchus.analysis.solvers.BrentSolver;

/**
 * The mean and the variance of the residence time, with no integration and no tail to cut off.
 *
 * <p>A plant full of tracer washes out as y' = J y, and what leaves is 1 − F. Its integral over all
 * time is the mean, and is read from (−J)⁻¹y. Its first moment is half the mean square, and is read
 * from (−J)⁻²y.
 *
 * @param bypass the share of the flow that passes no reactor, and so leaves at once
 */
record Moments(double mean, double variance, double bypass) {
  /** The profiles are polynomials but for the layer at a dispersed outlet, so this is ample. */
  private static final int BISECTIONS = 2;

  /** A variance below this share of the mean's square is rounding. */
  private static final double ROUNDING = 1e-10;

  static Moments of(Plant tracer) {
    // A tank stands in for each plug-flow tube. That adds its τ² to the variance for each visit.
    double[] flows = TracerPlant.flows(tracer);
    double fed = tracer.feeds().stream().mapToDouble(Feed::flow).sum();
    double added = 0;
    List<Unit> units = new ArrayList<>(tracer.units());
    for (int i = 0; i < flows.length; i++) {
      Unit.Reactor reactor = tracer.reactors().get(i);
      if (reactor.is(Unit.Trait.PLUG_FLOW)) {
        units.set(units.indexOf(reactor), TracerPlant.tank(reactor.name(), reactor.volume()));
        added += reactor.volume() * reactor.volume() / (flows[i] * fed);
      }
    }
    List<Feed> solvent =
        tracer.feeds().stream()
            .map(feed -> new Feed(feed.name(), feed.flow(), new double[1], feed.temperature()))
            .toList();
    Plant washed = tracer.withLayout(solvent, units, tracer.links(), tracer.products());
    Network network = SteadyMeshes.network(washed, 1);
    for (int i = 0; i < BISECTIONS; i++) {
      network = network.on(SteadyMeshes.bisected(network, false));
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
    double variance = 2 * TracerPlant.leaving(reader.snapshot(0, x)) - mean * mean - added;
    return new Moments(
        mean, variance < ROUNDING * mean * mean ? 0 : variance, held > 1 - ROUNDING ? 0 : 1 - held);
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
