package org.backmix.verification.steady;

import java.util.List;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.backmix.model.Feed;
import org.backmix.model.Plant;
import org.backmix.model.Scenario;
import org.backmix.model.Unit;
import org.backmix.quantity.Dimension;
import org.backmix.result.Check;
import org.backmix.result.Snapshot;
import org.backmix.result.StreamState;
import org.backmix.verification.balance.PlantLayout;
import org.backmix.verification.balance.StreamSums;
import org.backmix.verification.chemistry.ErrorScales;
import org.backmix.verification.numerics.CannotCheck;
import org.jspecify.annotations.Nullable;

/**
 * The mean and variance of the residence time, which add along a path and average where paths join.
 */
public final class TracerMoments {
  private TracerMoments() {}

  public static List<Check> check(
      Scenario scenario, @Nullable Snapshot steady, double mean, double variance) {
    Plant plant = scenario.plant();
    if (plant.fluid().gas()) {
      throw new CannotCheck("the checker has no equation for the residence time of a gas");
    }
    PlantLayout layout = new PlantLayout(plant);
    List<Unit> units = plant.units();
    int n = units.size();
    RealMatrix onward = MatrixUtils.createRealMatrix(n, n);
    RealVector fed = new ArrayRealVector(n);
    double flow = 0;
    for (Feed feed : plant.feeds()) {
      flow += feed.flow();
      Unit target = layout.target(feed.name());
      if (target != null) {
        fed.addToEntry(units.indexOf(target), feed.flow());
      }
    }
    for (int i = 0; i < n; i++) {
      Unit unit = units.get(i);
      StreamState inlet =
          steady == null
              ? new StreamState(1, 1, new double[plant.species().size()])
              : StreamSums.mix(steady, layout.sources(unit.name()));
      List<StreamState> parts = StreamSums.divide(plant.fluid(), unit, inlet);
      for (int o = 0; o < parts.size() && inlet.flow() > 0; o++) {
        Unit target = layout.target(unit.outlets().get(o));
        if (target != null) {
          onward.addToEntry(units.indexOf(target), i, parts.get(o).flow() / inlet.flow());
        }
      }
    }
    DecompositionSolver paths =
        new LUDecomposition(MatrixUtils.createRealIdentityMatrix(n).subtract(onward)).getSolver();
    if (!paths.isNonSingular()) {
      throw new CannotCheck("a loop has no way out");
    }
    RealVector flows = paths.solve(fed);
    RealVector volumes = new ArrayRealVector(n);
    for (int i = 0; i < n; i++) {
      if (units.get(i) instanceof Unit.Reactor reactor && flows.getEntry(i) > 0) {
        volumes.setEntry(i, reactor.volume());
      }
    }
    RealVector ages = paths.solve(onward.operate(volumes));
    double second = 0;
    for (int i = 0; i < n; i++) {
      double spread =
          units.get(i) instanceof Unit.Tanks tanks
              ? 1.0 / tanks.tanks()
              : units.get(i) instanceof Unit.Pfr tube && tube.dispersed()
                  ? 2 / tube.peclet() * (1 + Math.expm1(-tube.peclet()) / tube.peclet())
                  : 0;
      if (volumes.getEntry(i) > 0) {
        second +=
            volumes.getEntry(i)
                / flows.getEntry(i)
                * (2 * ages.getEntry(i) + (1 + spread) * volumes.getEntry(i));
      }
    }
    double expected = volumes.getL1Norm() / flow;
    double allowed = ErrorScales.MARGIN * scenario.run().tolerance();
    return List.of(
        of(
            "mean residence time",
            "mean",
            "mean = V/v0",
            Dimension.TIME,
            expected,
            mean,
            expected,
            allowed),
        of(
            "variance of the residence time",
            "variance",
            "variance = sum v_i tau_i (2 a_i + tau_i + sigma_i^2/tau_i)/v0 - mean^2",
            Dimension.TIME.times(Dimension.TIME),
            Math.max(0, second / flow - expected * expected),
            variance,
            second / flow,
            allowed));
  }

  private static Check of(
      String name,
      String measure,
      String equation,
      Dimension dimension,
      double expected,
      double simulated,
      double scale,
      double allowed) {
    double error = simulated == expected ? 0 : Math.abs(simulated - expected) / scale;
    boolean passed = error <= allowed;
    return new Check(
        name,
        Check.Kind.CLOSED_FORM,
        "",
        equation,
        "",
        measure,
        dimension,
        expected,
        simulated,
        error,
        passed,
        passed ? "" : "Give the tubes more cells, or leave 'cells' out.");
  }
}
