package org.backmix.design;

import java.util.concurrent.CancellationException;
import org.backmix.result.Monitor;

/** Limits the work of the checks. It counts operations, so that no verdict depends on a clock. */
final class Budget {
  private static final long POOL = 800_000_000;
  private static final long LEAST_ALLOWANCE = 2_000_000;
  private static final long OVERHEAD = 20;
  private static final long POLL_INTERVAL = 100_000;

  private final Monitor monitor;
  private long spent;
  private long limit = POOL / 2;
  private long nextPoll;

  Budget(Monitor monitor) {
    this.monitor = monitor;
  }

  /** Starts a check, which may use half of what is left. */
  void renew() {
    limit = spent + Math.max(LEAST_ALLOWANCE, (POOL - spent) / 2);
    spend(0);
  }

  void spend(long operations) {
    spent += operations + OVERHEAD;
    if (spent >= nextPoll) {
      nextPoll = spent + POLL_INTERVAL;
      if (monitor.cancelled()) {
        throw new CancellationException();
      }
    }
    if (spent > limit) {
      throw new CannotCheck("solving its equations independently would take too long");
    }
  }
}
