package dev.standoff.px4;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.function.BooleanSupplier;

/** Waits for what another thread or process will do, with patience enough for a loaded machine. */
public final class Eventually {
  private Eventually() {}

  public static void eventually(String what, BooleanSupplier condition) {
    eventually(what, Duration.ofSeconds(60), condition);
  }

  public static void eventually(String what, Duration patience, BooleanSupplier condition) {
    assertThat(Threads.await(patience, condition)).as(what).isTrue();
  }
}
