package dev.standoff.px4;

import dev.standoff.control.Daemons;
import java.time.Duration;
import java.util.function.BooleanSupplier;

/** The link's threads, none of which keeps the JVM alive, and their ways of waiting. */
final class Threads {
  static final Duration FOR_EVER = Duration.ofDays(10_000);

  private static final Duration POLL = Duration.ofMillis(10);

  private Threads() {}

  static Thread start(String name, Runnable job) {
    Thread thread = Daemons.named(name).newThread(job);
    thread.start();
    return thread;
  }

  /** Sleeps; false if interrupted. */
  static boolean pause(Duration time) {
    try {
      Thread.sleep(time.toMillis());
      return true;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }

  /** Waits for a condition; false if patience runs out or the thread is interrupted first. */
  static boolean await(Duration patience, BooleanSupplier condition) {
    long start = System.nanoTime();
    while (!condition.getAsBoolean()) {
      if (isOver(patience, start) || !pause(POLL)) {
        return false;
      }
    }
    return true;
  }

  static void join(Thread thread, Duration patience) {
    await(patience, () -> !thread.isAlive());
  }

  /** Whether this much time has passed since a reading of {@link System#nanoTime}. */
  static boolean isOver(Duration time, long since) {
    return System.nanoTime() - since > time.toNanos();
  }
}
