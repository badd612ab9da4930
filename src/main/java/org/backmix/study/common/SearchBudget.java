package org.backmix.study.common;

import java.util.concurrent.atomic.AtomicLong;

/**
 * The work that a search may do, counted in designs tried and in the simulator's steps. Any thread
 * may charge it. Only the thread that leads the search may ask whether it is spent, between its
 * parallel batches, so that the answer does not depend on the number of cores.
 */
public final class SearchBudget {
  /** Twenty times what the hardest of the test problems takes. */
  private static final long DESIGNS = 20_000;

  /** A few minutes for a small plant. */
  private static final long STEPS = 10_000_000;

  /** The polish and the charts each get this share of the budget, however the search ended. */
  private static final double RESERVE = 0.2;

  private final AtomicLong designs = new AtomicLong();
  private final AtomicLong steps = new AtomicLong();
  private final AtomicLong skipped = new AtomicLong();
  private final AtomicLong broken = new AtomicLong();
  private final long designReserve;
  private final long stepReserve;
  private long mostDesigns;
  private long mostSteps;
  private boolean ranOut;

  public SearchBudget() {
    this(DESIGNS, STEPS);
  }

  public SearchBudget(long designs, long steps) {
    mostDesigns = designs;
    mostSteps = steps;
    designReserve = (long) (RESERVE * designs);
    stepReserve = (long) (RESERVE * steps);
  }

  /** Counts one design, with the steps of its runs and its fault, if it had one. */
  public void charge(long taken, String fault) {
    designs.incrementAndGet();
    steps.addAndGet(taken);
    if (fault.endsWith(TrialRunner.SLOW)) {
      skipped.incrementAndGet();
    } else if (fault.contains(TrialRunner.OWN_FAULT)) {
      broken.incrementAndGet();
    }
  }

  /** Whether a search that would go on must stop; if so, it has run out. */
  public boolean spent() {
    boolean spent = designs.get() >= mostDesigns || steps.get() >= mostSteps;
    ranOut |= spent;
    return spent;
  }

  /** Notes that a method came to its own limit of iterations while it was still gaining. */
  public void runOut() {
    ranOut = true;
  }

  /** Makes sure that the next stage has some work left to it. */
  public void reserve() {
    mostDesigns = Math.max(mostDesigns, designs.get() + designReserve);
    mostSteps = Math.max(mostSteps, steps.get() + stepReserve);
  }

  public boolean ranOut() {
    return ranOut;
  }

  public long designs() {
    return designs.get();
  }

  /** Says what the limits on work have cost the search so far. */
  public void report(Findings findings) {
    findings.json.put("budget_spent", ranOut);
    if (ranOut) {
      findings.warnings.add(
          "The search ran out of its work budget after "
              + designs
              + " designs and "
              + steps
              + " steps, so a better answer may exist. Narrow the ranges in `vary`, or start from"
              + " the values shown.");
    }
    if (skipped.get() > 0) {
      findings.warnings.add(
          "The scan of the ranges skipped "
              + skipped
              + " of its designs, which were slow to settle. An answer close to them may have been"
              + " missed.");
    }
    if (broken.get() > 0) {
      findings.warnings.add(
          TrialRunner.OWN_FAULT
              + " in "
              + broken
              + " of the designs tried, so a better answer may have been missed.");
    }
  }
}
