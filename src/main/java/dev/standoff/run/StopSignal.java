package dev.standoff.run;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.slf4j.LoggerFactory;

/**
 * Turns Ctrl-C, SIGTERM and SIGHUP into a request to stop, and keeps the JVM alive until the flight
 * has been wound up. They are how a flight normally ends, so the exit code is the flight's own.
 */
public final class StopSignal implements AutoCloseable {
  private static final long PATIENCE_S = 30;

  /** Time for the main thread to print the error with which it left. */
  private static final long LAST_WORDS_NS = 500_000_000;

  private final CompletableFuture<Integer> exitCode = new CompletableFuture<>();
  private final Thread hook = new Thread(this::windUp, "standoff-stop");
  private volatile boolean raised;
  private volatile Runnable reaction = () -> {};

  public StopSignal() {
    Runtime.getRuntime().addShutdownHook(hook);
  }

  public boolean raised() {
    return raised;
  }

  /** Runs this on the signal's own thread, or at once if the signal has come; maybe both. */
  public void whenRaised(Runnable newReaction) {
    reaction = newReaction;
    if (raised) {
      newReaction.run();
    }
  }

  /** Says that all is written and printed. */
  public void done(int code) {
    exitCode.complete(code);
  }

  @Override
  public void close() {
    done(ExitCode.COULD_NOT);
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException e) {
      LoggerFactory.getLogger(StopSignal.class).debug("The hook is running, and will exit", e);
    }
  }

  private void windUp() {
    raised = true;
    reaction.run();
    int code = exitCode.completeOnTimeout(ExitCode.COULD_NOT, PATIENCE_S, TimeUnit.SECONDS).join();
    if (code != ExitCode.DONE) {
      LockSupport.parkNanos(LAST_WORDS_NS);
    }
    Runtime.getRuntime().halt(code);
  }
}
