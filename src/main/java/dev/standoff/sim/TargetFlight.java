package dev.standoff.sim;

import dev.standoff.geo.Track;
import dev.standoff.geo.Vec3;
import dev.standoff.model.TargetLimits;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * Where the target really is. It flies its track until it charges the monitor, and after that the
 * track's velocities from wherever it has got to.
 */
final class TargetFlight {
  /** Longer than any sensor is late. */
  private static final double HISTORY_S = 12;

  /** Seconds ahead of the monitor that a charge aims, at the most. */
  private static final double MOST_LEAD_S = 2;

  /** Seconds in which it would close a difference in height. */
  private static final double HEIGHT_TIME_S = 1;

  private final Track track;
  private final TargetLimits limits;
  private final NavigableMap<Double, Vec3> offTrack = new TreeMap<>();
  private Vec3 velocity = Vec3.ZERO;

  TargetFlight(Track track, TargetLimits limits) {
    this.track = track;
    this.limits = limits;
  }

  /** Its position, now or a few seconds ago. */
  Vec3 at(double time) {
    var before = offTrack.floorEntry(time);
    var after = offTrack.higherEntry(time);
    if (before == null) {
      return track.at(time);
    }
    return after == null
        ? before.getValue()
        : before
            .getValue()
            .toward(
                after.getValue(), (time - before.getKey()) / (after.getKey() - before.getKey()));
  }

  /** Flies on along the track. */
  void cruise(double from, double to) {
    if (!offTrack.isEmpty()) {
      steer(from, to, trackVelocity(from, to));
    }
  }

  /** Flies on toward where the monitor is going. */
  void charge(double from, double to, Vec3 monitor, Vec3 monitorVelocity) {
    if (offTrack.isEmpty()) {
      offTrack.put(from, track.at(from));
      velocity = trackVelocity(from, to);
    }
    Vec3 line = monitor.minus(at(from));
    Vec3 aim =
        line.plusScaled(monitorVelocity, Math.min(MOST_LEAD_S, line.norm() / limits.speed()));
    double climb = line.z() / HEIGHT_TIME_S + monitorVelocity.z();
    steer(from, to, Vec3.polar(limits.speed(), aim.heading()).withZ(within(climb, limits.climb())));
  }

  private Vec3 trackVelocity(double from, double to) {
    return track.at(to).minus(track.at(from)).times(1 / (to - from));
  }

  private void steer(double from, double to, Vec3 goal) {
    Vec3 position = at(from);
    double most = limits.acceleration() * (to - from);
    Vec3 change =
        goal.withZ(Math.max(goal.z(), -Math.max(0, position.z()) / HEIGHT_TIME_S)).minus(velocity);
    Vec3 level = change.times(most / Math.max(most, change.horizontalNorm()));
    velocity = velocity.plus(level.withZ(within(change.z(), most)));
    offTrack.put(to, position.plusScaled(velocity, to - from));
    offTrack.headMap(to - HISTORY_S).clear();
  }

  private static double within(double value, double most) {
    return Math.max(-most, Math.min(most, value));
  }
}
