package org.backmix.verification.startup;

import org.backmix.model.Controller;

/**
 * One PID controller in the state of a {@link NetworkBalances}: its integral action, in the unit of
 * its output; its lagged measure; and its mode, which changes only between steps.
 */
final class ControllerState {
  static final int SIZE = 3;

  /** The integral follows the error. */
  private static final double FREE = 0;

  /** Beyond a limit, the integral moves only inwards. The sign of a mode says which limit. */
  private static final double HELD = 1;

  /** At a limit, the integral moves outwards just enough to keep the output there. */
  private static final double SLIDING = 2;

  /** An output this near a limit, as a share of its scale, is at it. */
  private static final double NEAR = 1e-10;

  private final int integral;
  private final int lagged;
  private final int mode;

  ControllerState(int first) {
    integral = first;
    lagged = first + 1;
    mode = first + 2;
  }

  static double scale(Controller law) {
    double scale = Math.abs(law.bias()) + Math.abs(law.gain() * law.setpoint());
    return scale > 0 ? scale : Double.isFinite(law.high() - law.low()) ? law.high() - law.low() : 1;
  }

  double floor(Controller law, int component) {
    return component == lagged && law.gain() != 0 ? scale(law) / Math.abs(law.gain()) : scale(law);
  }

  boolean isMode(int component) {
    return component == mode;
  }

  void start(double[] y, double measured) {
    y[lagged] = measured;
  }

  /** The output without its integral action and its limits. */
  double direct(Controller law, double[] y, double measured) {
    return law.bias()
        + law.gain() * (law.setpoint() - measured - law.derivativeTime() * trend(law, y, measured));
  }

  double output(Controller law, double[] y, double measured) {
    return y[mode] != FREE
        ? limit(law, y[mode])
        : Math.max(law.low(), Math.min(law.high(), direct(law, y, measured) + y[integral]));
  }

  void derivative(Controller law, double[] y, double measured, double[] out) {
    double rate = integration(law, measured);
    out[integral] = y[mode] == FREE || rate * y[mode] < 0 ? rate : 0;
    out[lagged] = trend(law, y, measured);
    out[mode] = 0;
  }

  /** Whether the mode still holds, where {@link #direct} changes at this rate. */
  boolean holds(Controller law, double[] y, double measured, double rise) {
    double wanted = direct(law, y, measured) + y[integral];
    double near = NEAR * scale(law);
    if (y[mode] == FREE) {
      return wanted <= law.high() + near && wanted >= law.low() - near;
    }
    double side = Math.signum(y[mode]);
    return Math.abs(y[mode]) == HELD
        ? side * (wanted - limit(law, side)) >= -near
        : slides(side, rise, integration(law, measured));
  }

  /** Ends a slide, with the integral where that has taken it. */
  void release(Controller law, double[] y, double measured) {
    if (Math.abs(y[mode]) == SLIDING) {
      y[integral] = limit(law, y[mode]) - direct(law, y, measured);
    }
    y[mode] = FREE;
  }

  /** Chooses the mode, after {@link #release}. */
  void choose(Controller law, double[] y, double measured, double rise) {
    double wanted = direct(law, y, measured) + y[integral];
    double near = NEAR * scale(law);
    double side = wanted >= law.high() - 10 * near ? 1 : wanted <= law.low() + 10 * near ? -1 : 0;
    double beyond = side * (wanted - limit(law, side));
    if (side != 0 && beyond <= 10 * near && slides(side, rise, integration(law, measured))) {
      y[mode] = side * SLIDING;
    } else {
      y[mode] = side != 0 && beyond > 0 ? side * HELD : FREE;
    }
  }

  /** The direct action pulls the output inwards, and the integral could push it out faster. */
  private static boolean slides(double side, double rise, double integration) {
    return side * rise < 0 && side * (rise + integration) > 0;
  }

  private static double integration(Controller law, double measured) {
    return law.gain() * (law.setpoint() - measured) / law.integralTime();
  }

  private double trend(Controller law, double[] y, double measured) {
    return law.derivativeTime() == 0 ? 0 : 10 * (measured - y[lagged]) / law.derivativeTime();
  }

  private static double limit(Controller law, double side) {
    return side > 0 ? law.high() : law.low();
  }
}
