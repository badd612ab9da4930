package org.backmix.benchmark;

import com.sun.management.OperatingSystemMXBean;
import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.concurrent.locks.LockSupport;
import org.backmix.model.Scenario;

/** The JVM's own meters of time and memory. */
final class Clock {
  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

  private Clock() {}

  static double wall() {
    return 1e-9 * (double) System.nanoTime();
  }

  /** The CPU seconds of this thread; for a study, which has threads of its own, of the process. */
  static double cpu(Scenario scenario) {
    long nanos =
        scenario.study() == null
            ? THREADS.getCurrentThreadCpuTime()
            : ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class).getProcessCpuTime();
    return 1e-9 * (double) nanos;
  }

  static double allocatedBytes() {
    return (double) THREADS.getCurrentThreadAllocatedBytes();
  }

  /** The benchmark's options make these collections empty every cache, and leave no garbage. */
  static double liveBytes() {
    System.gc();
    LockSupport.parkNanos(5_000_000);
    System.gc();
    LockSupport.parkNanos(5_000_000);
    System.gc();
    return (double) ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }
}
