package org.backmix.simulation;

import org.jspecify.annotations.Nullable;

/**
 * When a march is to end: at the time, and sooner at the event or at steady state.
 *
 * @param time on the run's clock; infinite for no limit
 * @param settle whether to test for steady state and for a sustained oscillation
 */
record StopCondition(double time, @Nullable ConditionEvent event, boolean settle) {
  static final StopCondition STEADY = new StopCondition(Double.POSITIVE_INFINITY, null, true);
}
