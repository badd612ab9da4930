package org.backmix.verification.numerics;

import java.util.function.DoubleUnaryOperator;

/**
 * Finds where a rate first stops. It may change sign there, as at equilibrium. But a law of
 * poisoning, (1 − C_P/C_max)^n, may also only touch zero, stay at zero, or stop being a number.
 */
public final class FirstZero {
  private static final int SCAN = 64;

  /** A dip to this share of the rate beside it is a zero, to within rounding. */
  private static final double TOUCHES = 1e-12;

  private FirstZero() {}

  /** The share of the way at which a rate that starts positive stops; 1 if it never does. */
  public static double first(DoubleUnaryOperator rate) {
    double before = 0;
    double last = rate.applyAsDouble(0);
    boolean falling = true;
    for (int i = 1; i <= SCAN; i++) {
      double share = i < SCAN ? (double) i / SCAN : 1 - 1e-11;
      double now = rate.applyAsDouble(share);
      if (!(now > 0)) {
        return edge(rate, before, share);
      }
      if (falling && now > last) {
        double from = Math.max(0, before - 1.0 / SCAN);
        double lowest = Calculus.lowest(rate::applyAsDouble, from, share);
        double dip = rate.applyAsDouble(lowest);
        if (!(dip > 0)) {
          return edge(rate, from, lowest);
        } else if (dip < TOUCHES * Math.min(now, rate.applyAsDouble(from))) {
          return lowest;
        }
      }
      falling = now <= last;
      before = share;
      last = now;
    }
    return 1;
  }

  /** Bisection, since a root finder would be content with any point of a level stretch. */
  private static double edge(DoubleUnaryOperator rate, double moving, double stopped) {
    double low = moving;
    double high = stopped;
    for (double middle = (low + high) / 2;
        low < middle && middle < high;
        middle = (low + high) / 2) {
      if (rate.applyAsDouble(middle) > 0) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
