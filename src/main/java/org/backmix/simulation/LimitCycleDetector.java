package org.backmix.simulation;

import java.util.ArrayList;
import java.util.List;
import org.backmix.dynamics.Network;
import org.backmix.dynamics.Unknowns;

/**
 * Recognises a sustained oscillation by Poincaré's method: the whole state comes back to where it
 * was, through the plane across its path there, and does so three times running.
 */
final class LimitCycleDetector {
  /** A return misses by less than this share of how far the state went in between. */
  private static final double CLOSE = 1e-4;

  /** A front in a tube returns less exactly, so then many returns of one size must do instead. */
  private static final double NEAR = 2e-2;

  private static final int MANY_RETURNS = 40;
  private static final int MOST_LOOPS = 16;

  private final Network network;
  private final Unknowns unknowns;
  private final double turnover;
  private final int states;
  private final double[] anchor;
  private final double[] normal;
  private final double[] weight;
  private final double[] f;
  private final List<double[]> nearReturns = new ArrayList<>();
  private double anchoredAt = Double.NaN;
  private double side;
  private double reach;
  private int loops;
  private int patience = 1;
  private int closeReturns;

  LimitCycleDetector(Network network, Unknowns unknowns, double turnover) {
    this.network = network;
    this.unknowns = unknowns;
    this.turnover = turnover;
    states = network.states();
    anchor = new double[states];
    normal = new double[states];
    weight = new double[states];
    f = new double[network.getDimension()];
  }

  /** Follows one more step; returns the period once it is sure, or else NaN. */
  double follow(Step step, double start) {
    double[] y = step.at(step.to());
    if (!(step.to() - start <= 2 * (anchoredAt - start) + 2 * turnover)) {
      closeReturns = 0;
      nearReturns.clear();
      anchor(step.to(), y);
      return Double.NaN;
    }
    double before = side;
    side = side(y);
    reach = Math.max(reach, distance(y));
    return before < 0 && side >= 0 ? cross(step) : Double.NaN;
  }

  private double cross(Step step) {
    double early = step.from();
    double time = step.to();
    for (int halvings = 0; halvings < 30; halvings++) {
      double middle = (early + time) / 2;
      if (side(step.at(middle)) < 0) {
        early = middle;
      } else {
        time = middle;
      }
    }
    double[] y = step.at(time);
    double miss = distance(y) / reach;
    double period = time - anchoredAt;
    if (miss <= NEAR && reach > 300 * network.tolerance()) {
      closeReturns = miss <= CLOSE ? closeReturns + 1 : 0;
      nearReturns.add(new double[] {time, reach});
      anchor(time, y);
      return closeReturns >= 3 ? period : periodOfNearReturns();
    }
    // An orbit may pass the plane several times before it closes.
    if (++loops >= patience) {
      patience = patience < MOST_LOOPS ? 2 * patience : 1;
      closeReturns = 0;
      nearReturns.clear();
      anchor(time, y);
    }
    return Double.NaN;
  }

  private double periodOfNearReturns() {
    int count = nearReturns.size();
    if (count < MANY_RETURNS) {
      return Double.NaN;
    }
    int cycles = (count - 1) - count / 2;
    double[] middle = nearReturns.get(count / 2);
    double[] last = nearReturns.get(count - 1);
    double trend = 0;
    for (int k = 0; k < cycles / 2; k++) {
      trend += Math.log(nearReturns.get(count - 1 - k)[1] / nearReturns.get(count / 2 + k)[1]);
    }
    boolean sustained = Math.abs(trend) < CLOSE * cycles * cycles / 4;
    return sustained ? (last[0] - middle[0]) / cycles : Double.NaN;
  }

  private void anchor(double time, double[] y) {
    network.derivatives(y, f);
    for (int i = 0; i < states; i++) {
      anchor[i] = y[i];
      weight[i] = 1 / unknowns.size(i, y);
      normal[i] = f[i] * weight[i] * weight[i];
    }
    anchoredAt = time;
    side = 0;
    reach = 0;
    loops = 0;
  }

  private double side(double[] y) {
    double sum = 0;
    for (int i = 0; i < states; i++) {
      sum += (y[i] - anchor[i]) * normal[i];
    }
    return sum;
  }

  private double distance(double[] y) {
    double most = 0;
    for (int i = 0; i < states; i++) {
      double gap = Math.abs(y[i] - anchor[i]) * weight[i];
      most = gap > most ? gap : most;
    }
    return most;
  }
}
