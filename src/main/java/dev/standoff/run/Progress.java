package dev.standoff.run;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.function.Supplier;

/** Says how far long work has come, every few seconds; short work stays silent. */
public final class Progress {
  private static final Duration EVERY = Duration.ofSeconds(5);

  private final PrintWriter err;
  private long saidAt = System.nanoTime();

  public Progress(PrintWriter err) {
    this.err = err;
  }

  public void update(Supplier<String> line) {
    if (System.nanoTime() - saidAt >= EVERY.toNanos()) {
      saidAt = System.nanoTime();
      err.println(line.get());
    }
  }
}
