package org.backmix.verification.unsteady;

import java.util.function.DoubleFunction;
import org.backmix.result.Check;
import org.backmix.verification.balance.CheckContext;
import org.backmix.verification.chemistry.ErrorScales;

/**
 * Where a run ends in the middle of a steep change, such as an ignition, a tiny error in time is a
 * large one in value. There the tolerance applies to the time.
 */
final class TimeAllowance {
  private TimeAllowance() {}

  /** {@code at} checks the run against the equation's solution this much later than its end. */
  static Check allowingDelay(CheckContext context, DoubleFunction<Check> at) {
    Check onTime = at.apply(0);
    if (onTime.passed()) {
      return onTime;
    }
    double most = ErrorScales.MARGIN * context.accuracy().tolerance() * context.end().time();
    double miss = onTime.simulated() - onTime.expected();
    for (double probe : new double[] {most, -most}) {
      Check moved = at.apply(probe);
      if (!moved.passed() && moved.measure().equals(onTime.measure())) {
        double delay = probe * miss / (moved.expected() - onTime.expected());
        moved = Math.abs(delay) < most ? at.apply(delay) : moved;
      }
      if (moved.passed()) {
        return moved;
      }
    }
    return onTime;
  }
}
