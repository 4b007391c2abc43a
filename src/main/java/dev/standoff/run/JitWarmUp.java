package dev.standoff.run;

import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * Repeats a computation until the JIT has compiled it, so that the times it reports are those of a
 * program that has been running. The compiler has finished when the process's other threads are
 * idle. That is judged by CPU time, which a busy machine does not distort.
 */
final class JitWarmUp {
  /** A computation that takes longer than this is its own warm-up. */
  private static final Duration LONG = Duration.ofSeconds(2);

  /** No repeat starts after this much work, whatever the other threads do. */
  private static final Duration MOST_WORK = Duration.ofSeconds(6);

  /** The other threads are idle if, over this much work, they do less than a tenth as much. */
  private static final Duration STRETCH = Duration.ofMillis(200);

  /** What the JIT has compiled stays compiled, so a process warms up once. */
  private static final AtomicBoolean WARMED = new AtomicBoolean();

  private JitWarmUp() {}

  /** The last result of a computation, which is repeated only while its result is worth timing. */
  static <T> T lastOf(Supplier<T> computation, Predicate<T> worthTiming) {
    long start = threadNanos();
    T last = computation.get();
    boolean brief = start >= 0 && threadNanos() - start < LONG.toNanos();
    if (!brief || !worthTiming.test(last) || WARMED.getAndSet(true)) {
      return last;
    }
    boolean compiling = true;
    while (compiling && threadNanos() < start + MOST_WORK.toNanos()) {
      long began = threadNanos();
      long others = otherThreadsNanos();
      while (threadNanos() < began + STRETCH.toNanos()) {
        last = computation.get();
      }
      compiling = otherThreadsNanos() - others > (threadNanos() - began) / 10;
    }
    return last;
  }

  /** Negative where the JVM cannot tell. */
  private static long threadNanos() {
    return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
  }

  private static long otherThreadsNanos() {
    Duration process = ProcessHandle.current().info().totalCpuDuration().orElse(Duration.ZERO);
    return process.toNanos() - threadNanos();
  }
}
