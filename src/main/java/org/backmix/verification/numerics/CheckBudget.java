package org.backmix.verification.numerics;

import java.util.concurrent.CancellationException;
import org.backmix.result.Monitor;
import org.backmix.result.Status;

/** Limits the work of the checks. It counts operations, so that no verdict depends on a clock. */
public final class CheckBudget {
  private static final long POOL = 800_000_000;
  private static final long LEAST_ALLOWANCE = 2_000_000;
  private static final long LITTLE = 20_000_000;
  private static final long OVERHEAD = 20;
  private static final long POLL_INTERVAL = 100_000;

  private final Monitor monitor;
  private long spent;
  private final long pool;
  private long limit;
  private long nextPoll;

  /**
   * A run that never settled has no answer to vouch for, and is hard to follow, so it gets less.
   */
  public CheckBudget(Monitor monitor, Status status) {
    this.monitor = monitor;
    pool = status == Status.NOT_STEADY ? POOL / 20 : POOL;
    limit = pool / 2;
  }

  /** Starts a check, which may use half of what is left. */
  public void renew() {
    limit = spent + Math.max(LEAST_ALLOWANCE, (pool - spent) / 2);
    spend(0);
  }

  /** Starts a finer solution of a check that missed, which is worth a whole pool of its own. */
  public void allowConfirmation() {
    limit = spent + pool;
  }

  /** Starts a piece of work that is only worth doing if it is cheap. */
  public void allowLittle() {
    limit = spent + LITTLE;
  }

  public void spend(long operations) {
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
