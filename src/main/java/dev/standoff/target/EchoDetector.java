package dev.standoff.target;

import dev.standoff.control.Ownship;
import dev.standoff.control.Telemetry;
import dev.standoff.geo.Vec3;
import java.util.Optional;

/**
 * Judges whether one sender is the monitor itself, heard back. Place alone cannot tell, for then an
 * intruder would vanish just as it came close. So a sender is another aircraft once it has been
 * elsewhere, and stays one unless it then goes wherever the monitor goes.
 */
final class EchoDetector {
  /** How far before a fix's time the monitor's path is searched, as that time may be wrong. */
  private static final double TRAIL_S = 2;

  private static final double TRAIL_STEP_S = 0.1;

  /** The autopilot keeps no more of its path than this. */
  private static final double LONGEST_TRAIL_S = 10;

  /** Seconds for which a sender that was at the monitor's place must have been elsewhere. */
  private static final double CLEAR_S = 2;

  /** Seconds for which another aircraft must keep with the monitor to be its echo after all. */
  private static final double TOGETHER_S = 10;

  /** In m/s. Beside a slower monitor, an aircraft shows nothing by staying near. */
  private static final double MOVING = 2;

  /**
   * The space around the monitor in which its own reports fall.
   *
   * @param anyHeight whether the radius is over the ground, for a sender with poor heights
   */
  record Gate(double radius, boolean anyHeight) {
    boolean holds(Vec3 apart) {
      return (anyHeight ? apart.horizontalNorm() : apart.norm()) < radius;
    }
  }

  private double lastAtMonitor = Double.NEGATIVE_INFINITY;
  private double together;
  private boolean distinct;

  /** Takes a fix, in the frame of {@link Telemetry}, and says whether it may be the monitor's. */
  boolean isEcho(Vec3 position, double time, Gate gate, Ownship ownship, double now) {
    if (isOnTrail(position, time, gate, ownship, now)) {
      boolean telling =
          ownship
              .at(now)
              .filter(own -> !own.armed() || own.velocity().horizontalNorm() > MOVING)
              .isPresent();
      together += telling && now - lastAtMonitor <= CLEAR_S ? now - lastAtMonitor : 0;
      distinct &= together < TOGETHER_S;
      lastAtMonitor = now;
    } else if (Math.abs(now - lastAtMonitor) > CLEAR_S) {
      distinct = true;
      together = 0;
    }
    return !distinct;
  }

  private static boolean isOnTrail(
      Vec3 position, double time, Gate gate, Ownship ownship, double now) {
    double span = Math.min(LONGEST_TRAIL_S, now - time + TRAIL_S);
    for (int i = 0; i * TRAIL_STEP_S <= span; i++) {
      Optional<Telemetry> own = ownship.at(now - i * TRAIL_STEP_S);
      if (own.isPresent() && gate.holds(own.get().position().minus(position))) {
        return true;
      }
    }
    return false;
  }
}
