package dev.standoff.px4;

import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A value, and the reading of {@link System#nanoTime} at which it arrived. */
record Heard<T>(T value, long at) {
  static <T> Heard<T> now(T value) {
    return new Heard<>(value, System.nanoTime());
  }

  /** The value, unless it was never heard or is older than this. */
  static <T> @Nullable T fresh(@Nullable Heard<T> heard, Duration life) {
    return heard != null && heard.within(life) ? heard.value : null;
  }

  /** The value, if it arrived after this reading of the clock. */
  static <T> Optional<T> since(@Nullable Heard<T> heard, long nanos) {
    return heard != null && heard.at - nanos > 0 ? Optional.of(heard.value) : Optional.empty();
  }

  double age() {
    return (System.nanoTime() - at) / 1e9;
  }

  boolean within(Duration life) {
    return !Threads.isOver(life, at);
  }
}
