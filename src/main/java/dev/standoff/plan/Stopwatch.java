package dev.standoff.plan;

/** Wall-clock time since it was made. It feeds the figures only, never a plan. */
final class Stopwatch {
  private final long began = System.nanoTime();

  double millis() {
    return (System.nanoTime() - began) / 1e6;
  }
}
