package org.backmix.simulation.stepping;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * When one stretch of a run is to end: at the time, and sooner at an event or at steady state.
 *
 * @param time on the run's clock; infinite for no limit
 * @param event the one that ends the whole run
 * @param triggers those of the schedule, which change the plant
 * @param settle whether to test for steady state and for a sustained oscillation
 * @param goesOn whether another stretch is sure to follow
 */
public record StopCondition(
    double time,
    @Nullable ConditionEvent event,
    List<ConditionEvent> triggers,
    boolean settle,
    boolean goesOn) {
  public static final StopCondition STEADY =
      new StopCondition(Double.POSITIVE_INFINITY, null, List.of(), true, false);

  List<ConditionEvent> events() {
    List<ConditionEvent> events = new ArrayList<>(triggers);
    if (event != null) {
      events.add(event);
    }
    return events;
  }
}
