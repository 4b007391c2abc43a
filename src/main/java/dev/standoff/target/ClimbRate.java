package dev.standoff.target;

import java.util.ArrayDeque;
import java.util.Deque;

/** An aircraft's rate of climb from its heights, for reports that have only a ground velocity. */
final class ClimbRate {
  /** Seconds over which it is taken. Remote ID's heights come in steps of half a metre. */
  private static final double BASELINE_S = 2;

  private static final double SHORTEST_S = 0.5;
  private static final double LONGEST_S = 6;
  private static final int MOST_KEPT = 256;

  private record Level(double time, double height) {}

  private final Deque<Level> levels = new ArrayDeque<>();

  /** Takes a height, and gives the rate up to it in m/s; 0 until there are enough. */
  double after(double time, double height) {
    levels.removeIf(level -> level.time >= time || time - level.time > LONGEST_S);
    Level from = levels.peekFirst();
    for (Level level : levels) {
      from = time - level.time >= BASELINE_S ? level : from;
    }
    levels.addLast(new Level(time, height));
    if (levels.size() > MOST_KEPT) {
      levels.removeFirst();
    }
    return from == null || time - from.time < SHORTEST_S
        ? 0
        : (height - from.height) / (time - from.time);
  }
}
