package org.backmix.verification.steady;

import org.backmix.verification.balance.FluidElement;
import org.backmix.verification.numerics.Calculus;
import org.backmix.verification.numerics.FirstZero;
import org.jspecify.annotations.Nullable;

/**
 * The states through which one reaction takes an element that exchanges no heat, up to completion
 * or equilibrium, and the design integral along them. Progress is measured by the depth u =
 * −ln(share of the way still to go), in which the integrand stays smooth right to the end.
 */
final class ReactionPath {
  private final FluidElement element;
  private final double[] start;
  private final double[] direction;
  private final double[] end;
  private final double extent;
  private final boolean completes;

  private ReactionPath(FluidElement element, double[] start, double limit) {
    this.element = element;
    this.start = start;
    direction = element.direction(0);
    extent = limit * FirstZero.first(share -> element.rate(0, along(share * limit)) * limit);
    completes = extent == limit;
    end = along(extent);
    for (int i = 0; i < end.length; i++) {
      end[i] = end[i] < 1e-15 * start[i] ? 0 : end[i];
    }
  }

  /** Null where there is no such path: several reactions, cooling, a zero rate, or no end. */
  static @Nullable ReactionPath from(FluidElement element, double[] start) {
    if (element.kinetics().size() != 1 || element.cooled()) {
      return null;
    }
    double sign = Math.signum(element.rate(0, start));
    double[] direction = element.direction(0);
    double room = Double.POSITIVE_INFINITY;
    for (int i = 0; i < start.length; i++) {
      if (sign * direction[i] < 0) {
        room = Math.min(room, start[i] / Math.abs(direction[i]));
      }
    }
    return room > 0 && Double.isFinite(room) ? new ReactionPath(element, start, sign * room) : null;
  }

  /** The state at completion or equilibrium. */
  double[] end() {
    return end.clone();
  }

  /** Whether it ends with a reactant used up, not at equilibrium. */
  boolean completes() {
    return completes;
  }

  /**
   * The state at which the design integral equals this time. Null if a reactant is used up before
   * that, or the integrand is too rough to trust.
   */
  double @Nullable [] after(double time, double accuracy) {
    double deepest = completes ? 25 : 28;
    double depth = 0;
    double left = time;
    double width = 0.25;
    while (depth < deepest) {
      double whole = Calculus.integralWithEnds(this::timePerDepth, depth, depth + width);
      double half = integral(depth, depth + width / 2);
      double halves = half + integral(depth + width / 2, depth + width);
      // Near equilibrium the rate is a difference, and its rounding error grows as e^u.
      double allowed = 0.1 * accuracy + (completes ? 0 : 1e-14 * Math.exp(depth));
      if (!(halves > 0 && Math.abs(whole - halves) <= allowed * halves)) {
        width /= 2;
        if (width <= 1e-12 * depth || width < 1e-40) {
          return null;
        }
      } else if (halves >= left) {
        return half >= left
            ? within(depth, width / 2, left)
            : within(depth + width / 2, width / 2, left - half);
      } else {
        left -= halves;
        depth += width;
        width = Math.min(2, 1.5 * width);
      }
    }
    return completes ? null : end();
  }

  private double[] within(double depth, double width, double time) {
    if (integral(depth, depth + width) <= time) {
      return at(depth + width);
    }
    return at(Calculus.root(u -> integral(depth, u) - time, depth, depth + width));
  }

  private double integral(double from, double to) {
    return Calculus.integral(this::timePerDepth, from, to);
  }

  private double timePerDepth(double depth) {
    double[] y = at(depth);
    return extent * Math.exp(-depth) / element.rate(0, y);
  }

  /** What falls is counted from the end and what rises from the start, so that nothing cancels. */
  private double[] at(double depth) {
    double[] y = along(-extent * Math.expm1(-depth));
    for (int i = 0; i < y.length; i++) {
      if (direction[i] * extent < 0) {
        y[i] = end[i] - direction[i] * extent * Math.exp(-depth);
      }
    }
    return y;
  }

  private double[] along(double progress) {
    double[] y = start.clone();
    for (int i = 0; i < y.length; i++) {
      y[i] += direction[i] * progress;
    }
    return y;
  }
}
