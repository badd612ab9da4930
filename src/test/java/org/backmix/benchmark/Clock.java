package org.backmix.benchmark;

import com.sun.management.OperatingSystemMXBean;
import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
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

  static double liveBytes() {
    System.gc();
    return (double) ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }
}
