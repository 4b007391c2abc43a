package dev.standoff.cli;

import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.slf4j.LoggerFactory;

/** While it is open, Ctrl-C or SIGTERM asks the work to stop, and the JVM waits for its close. */
final class OrderlyExit implements AutoCloseable {
  /** The {@code end_reason} of a run that was stopped this way. */
  static final String INTERRUPTED = "interrupted";

  private static final Duration PATIENCE = Duration.ofSeconds(30);

  private final CountDownLatch closed = new CountDownLatch(1);
  private final Thread hook;

  OrderlyExit(Runnable stop) {
    hook = new Thread(() -> stopAndWait(stop), "standoff-exit");
    Runtime.getRuntime().addShutdownHook(hook);
  }

  @Override
  public void close() {
    closed.countDown();
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException e) {
      LoggerFactory.getLogger(OrderlyExit.class).debug("The JVM is ending already", e);
    }
  }

  private void stopAndWait(Runnable stop) {
    stop.run();
    try {
      if (!closed.await(PATIENCE.toSeconds(), TimeUnit.SECONDS)) {
        LoggerFactory.getLogger(OrderlyExit.class).warn("Ending before the files are complete.");
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
