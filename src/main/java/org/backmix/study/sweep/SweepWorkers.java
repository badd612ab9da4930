package org.backmix.study.sweep;

import java.io.IOException;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiFunction;
import org.backmix.result.Monitor;

/**
 * Computes points on every core, and hands them on in order, holding a bounded number at once. A
 * point may take less time than waking a thread does, so the threads poll a ring and never signal.
 */
final class SweepWorkers implements Monitor {
  /** Each core may run this far ahead of a slow point. */
  private static final int AHEAD = 2048;

  private static final long POLL_NANOS = TimeUnit.MILLISECONDS.toNanos(1);
  private static final long REPORT_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

  /** Takes the points in order, on the caller's thread. */
  interface Sink {
    void add(SweepPoint point) throws IOException;

    /** Called some ten times a second. */
    default void flush() throws IOException {}
  }

  private final int count;
  private final Monitor monitor;
  private final AtomicReferenceArray<SweepPoint> ring;
  private final AtomicInteger claimed;
  private final AtomicReference<Throwable> fault = new AtomicReference<>();
  private volatile int handed;
  private volatile boolean stopped;

  private SweepWorkers(int first, int count, int cores, Monitor monitor) {
    this.count = count;
    this.monitor = monitor;
    ring = new AtomicReferenceArray<>(AHEAD * cores);
    claimed = new AtomicInteger(first);
    handed = first;
  }

  /** Runs the points from {@code first} up to {@code count}. */
  static void run(
      int first,
      int count,
      int cores,
      BiFunction<Integer, Monitor, SweepPoint> task,
      Sink sink,
      Monitor monitor)
      throws IOException {
    SweepWorkers workers = new SweepWorkers(first, count, cores, monitor);
    try {
      for (int i = 0; i < Math.min(cores, count - first); i++) {
        Thread thread = new Thread(() -> workers.work(task), "sweep");
        thread.setUncaughtExceptionHandler((t, e) -> workers.fault.compareAndSet(null, e));
        thread.start();
      }
      workers.collect(sink);
    } finally {
      workers.stopped = true;
    }
  }

  @Override
  public boolean cancelled() {
    return stopped || monitor.cancelled();
  }

  private void work(BiFunction<Integer, Monitor, SweepPoint> task) {
    for (int n = claimed.getAndIncrement(); n < count && !stopped; n = claimed.getAndIncrement()) {
      SweepPoint point = task.apply(n, this);
      while (n - handed >= ring.length() && !stopped) {
        LockSupport.parkNanos(POLL_NANOS);
      }
      ring.set(n % ring.length(), point);
    }
  }

  private void collect(Sink sink) throws IOException {
    long reported = System.nanoTime();
    for (int done = handed; done < count; ) {
      if (monitor.cancelled() || Thread.currentThread().isInterrupted()) {
        throw new CancellationException();
      }
      SweepPoint point = ring.getAndSet(done % ring.length(), null);
      if (point != null) {
        sink.add(point);
        handed = ++done;
      } else {
        throwAnyFault();
        LockSupport.parkNanos(POLL_NANOS);
      }
      if (System.nanoTime() - reported >= REPORT_NANOS) {
        reported = System.nanoTime();
        sink.flush();
        monitor.progress("Swept " + done + " of " + count + " points", (double) done / count);
      }
    }
  }

  private void throwAnyFault() {
    Throwable thrown = fault.get();
    if (thrown instanceof Error error) {
      throw error;
    } else if (thrown instanceof RuntimeException exception) {
      throw exception;
    }
  }
}
