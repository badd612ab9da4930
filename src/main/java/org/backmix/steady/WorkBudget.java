package org.backmix.steady;

import java.util.concurrent.CancellationException;
import org.backmix.result.Monitor;

/**
 * The work that a search may still do. It is counted, not timed, so a search ends at the same point
 * on any machine. One thread may use it.
 */
public final class WorkBudget {
  private final Monitor monitor;
  private double left;

  /**
   * @param units each is about one unknown in one iteration of Newton's method, a microsecond or so
   */
  public WorkBudget(double units, Monitor monitor) {
    this.monitor = monitor;
    left = units;
  }

  /**
   * Counts some work, and says whether there was any left.
   *
   * @throws CancellationException if the monitor has cancelled
   */
  public boolean spend(double units) {
    if (monitor.cancelled()) {
      throw new CancellationException();
    }
    boolean available = left > 0;
    left -= units;
    return available;
  }

  public boolean exhausted() {
    return left <= 0;
  }
}
