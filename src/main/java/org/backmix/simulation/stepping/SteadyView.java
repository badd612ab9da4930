package org.backmix.simulation.stepping;

import org.backmix.dynamics.Network;
import org.backmix.dynamics.Regridding;
import org.jspecify.annotations.Nullable;

/**
 * A running plant as steady states are tested on it: with each moving-grid tube lumped into its
 * outlet. A plant with no such tube is its own view.
 */
final class SteadyView {
  final Network lumped;
  private final Network network;

  SteadyView(Network network, double tolerance) {
    this.network = network;
    lumped = network.movingTubes().isEmpty() ? network : network.lumped(tolerance);
  }

  double[] of(double[] y) {
    if (lumped == network) {
      return y;
    }
    // The scales follow the run, but a lumped tube's trial parcels must not count as its peaks.
    for (int s = 0; s < network.plant().species().size(); s++) {
      lumped.levels().note(s, network.levels().peak(s));
    }
    return Regridding.transfer(network, y, lumped);
  }

  Step of(Step step) {
    if (lumped == network) {
      return step;
    }
    return new Step() {
      private double @Nullable [] atEnd;

      @Override
      public double from() {
        return step.from();
      }

      @Override
      public double to() {
        return step.to();
      }

      @Override
      public double[] at(double time) {
        if (time < step.to()) {
          return of(step.at(time));
        }
        atEnd = atEnd == null ? of(step.at(time)) : atEnd;
        return atEnd;
      }
    };
  }
}
