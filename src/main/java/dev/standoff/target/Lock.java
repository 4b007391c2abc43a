package dev.standoff.target;

import dev.standoff.target.Parsed.Kind;
import dev.standoff.target.Parsed.Report;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the one aircraft to follow, for the whole flight: if it falls silent the target is lost,
 * and no other takes its place.
 */
final class Lock {
  /** Seconds for which a sender that was at the monitor's own place must have been elsewhere. */
  private static final double CLEAR_S = 2;

  /** Seconds of silence after which a poorer kind of report from the same aircraft will do. */
  private static final double SILENCE_S = 2;

  private static final int MOST_SUSPECTS = 64;

  private final String wanted;
  private final Map<String, Double> lastAtMonitor = new HashMap<>();
  private @Nullable Report held;
  private double heldAt;

  /** {@code wanted} is the id to lock on, or empty for any. */
  Lock(String wanted) {
    this.wanted = wanted.strip();
  }

  boolean isHeld() {
    return held != null;
  }

  /** Whether this is, or may become, the target. */
  boolean admits(Report report) {
    if (held != null) {
      return held.id().equalsIgnoreCase(report.id());
    }
    return wanted.isEmpty() || wanted.equalsIgnoreCase(report.id());
  }

  /** Whether the target also reports in a better kind of message. */
  boolean hasBetterThan(Kind kind, double now) {
    return held != null && kind.compareTo(held.kind()) > 0 && now - heldAt < SILENCE_S;
  }

  /** Whether the sender may be the monitor itself, given where this report puts it. */
  boolean suspects(String id, boolean atMonitor, double now) {
    lastAtMonitor.values().removeIf(time -> Math.abs(now - time) > CLEAR_S);
    if (atMonitor && (lastAtMonitor.size() < MOST_SUSPECTS || lastAtMonitor.containsKey(id))) {
      lastAtMonitor.put(id, now);
    }
    return atMonitor || lastAtMonitor.containsKey(id);
  }

  void hold(Report report, double now) {
    held = report;
    heldAt = now;
  }
}
