package org.backmix.study.common;

import org.backmix.result.Monitor;

/** Counts a study's runs, from any thread, and tells the monitor now and then. */
public final class ProgressCounter {
  private static final long PAUSE_NANOS = 50_000_000;

  private final Monitor monitor;
  private final String activity;
  private final double total;
  private int runs;
  private long told = System.nanoTime();

  /** {@code total} is NaN if the number of runs is not known beforehand. */
  public ProgressCounter(Monitor monitor, String activity, double total) {
    this.monitor = monitor;
    this.activity = activity;
    this.total = total;
  }

  public synchronized void count() {
    runs++;
    long now = System.nanoTime();
    if (now - told >= PAUSE_NANOS) {
      told = now;
      monitor.progress(activity + ", run " + runs, runs / total);
    }
  }
}
