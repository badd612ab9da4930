package org.backmix.dynamics;

import java.util.Arrays;
import org.backmix.dynamics.reactor.ReactorModel;
import org.backmix.dynamics.unit.StateVariable;

/** How fast a stirred unit reacts and warms, at the state at which it was last evaluated. */
record StirredRates(Network network) {
  /** The share of a value by which it is moved to find a slope. */
  private static final double NUDGE = 1e-6;

  /** The net rate of forming each species, per volume of fluid. */
  double[] rates(ReactorModel reactor, double[] y) {
    double[] made = new double[network.fluid.species];
    reactor.conditions.produce(reactor.extents, made, 0);
    double volume = reactor.volume(y, null).value();
    Arrays.setAll(made, s -> made[s] / volume);
    return made;
  }

  /** The time derivative of the whole state. */
  double[] slopes(double[] y) {
    double[] f = new double[network.getDimension()];
    network.derivatives(y, f);
    return f;
  }

  /** dT/dt where its contents are read. */
  double warming(ReactorModel reactor, double[] y, double[] slopes) {
    if (!reactor.thermal) {
      return network.signals == null ? 0 : heldWarming(reactor, y, slopes);
    }
    int local = reactor.size - 1;
    while (reactor.variableAt(local) != StateVariable.TEMPERATURE) {
      local--;
    }
    // A gas's state stands for its temperature, but is not the temperature itself.
    int at = reactor.offset + local;
    double[] c = new double[network.fluid.species];
    double[] moved = y.clone();
    double above = y[at] * (1 + NUDGE);
    double below = y[at] * (1 - NUDGE);
    moved[at] = above;
    double rise = reactor.contents(moved, c);
    moved[at] = below;
    rise -= reactor.contents(moved, c);
    return slopes[at] * (rise / (above - below)) + 0.0;
  }

  /** A held temperature moves only as the clock or a controller moves it. */
  private double heldWarming(ReactorModel reactor, double[] y, double[] slopes) {
    double seconds = NUDGE * Math.max(1, network.fluid.time());
    double now = reactor.conditions.heldAt();
    double[] later = y.clone();
    Arrays.setAll(later, i -> y[i] + seconds * slopes[i]);
    network.applyInputs(later);
    double rise = reactor.conditions.heldAt() - now;
    network.route(y, true);
    return rise / seconds;
  }
}
