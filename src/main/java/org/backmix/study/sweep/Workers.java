package org.backmix.study.sweep;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BiFunction;
import org.backmix.result.Monitor;
import org.jspecify.annotations.Nullable;

/**
 * Computes points on several threads, and hands them on in order, holding a bounded number at once.
 */
final class Workers {
  /** Each thread may run this far ahead of a slow point. */
  private static final int AHEAD = 256;

  private static final long REPORT_MILLIS = 100;

  /** Takes the points in order, on the caller's thread. */
  interface Sink {
    void add(SweepPoint point) throws IOException;

    /** Called some ten times a second. */
    default void flush() throws IOException {}
  }

  private Workers() {}

  /** Runs the points from {@code first} up to {@code count}. */
  static void run(
      int first,
      int count,
      int threads,
      BiFunction<Integer, Monitor, SweepPoint> task,
      Sink sink,
      Monitor monitor)
      throws IOException {
    ExecutorService pool = Executors.newFixedThreadPool(threads, work -> new Thread(work, "sweep"));
    Monitor inner =
        new Monitor() {
          @Override
          public boolean cancelled() {
            return pool.isShutdown() || monitor.cancelled();
          }
        };
    Deque<Future<SweepPoint>> waiting = new ArrayDeque<>();
    try {
      long reported = System.nanoTime();
      for (int done = first; done < count; ) {
        while (waiting.size() < AHEAD * threads && done + waiting.size() < count) {
          int n = done + waiting.size();
          waiting.add(pool.submit(() -> task.apply(n, inner)));
        }
        if (monitor.cancelled()) {
          throw new CancellationException();
        }
        SweepPoint point = await(waiting.element());
        if (point != null) {
          waiting.remove();
          sink.add(point);
          done++;
        }
        if (System.nanoTime() - reported >= TimeUnit.MILLISECONDS.toNanos(REPORT_MILLIS)) {
          reported = System.nanoTime();
          sink.flush();
          monitor.progress("Swept " + done + " of " + count + " points", (double) done / count);
        }
      }
    } finally {
      pool.shutdownNow();
    }
  }

  /** Null if it is not ready in time for the next report. */
  private static @Nullable SweepPoint await(Future<SweepPoint> point) {
    try {
      return point.get(REPORT_MILLIS, TimeUnit.MILLISECONDS);
    } catch (TimeoutException e) {
      return null;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException fault ? fault : new IllegalStateException(e);
    }
  }
}
