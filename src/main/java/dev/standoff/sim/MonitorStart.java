package dev.standoff.sim;

import dev.standoff.geo.Motion;
import dev.standoff.geo.Track;
import dev.standoff.geo.Vec3;
import dev.standoff.input.InputException;
import dev.standoff.model.Fence;
import dev.standoff.model.Limits;
import dev.standoff.model.Mission;
import dev.standoff.model.Tracking;
import dev.standoff.safety.Envelope;
import dev.standoff.safety.Separation;
import dev.standoff.site.Site;

/** Where a simulated flight begins. */
record MonitorStart(Scenario scenario, Mission mission) {
  private static final double MOVED_M = 3;
  private static final double FENCE_ROOM_M = 1;

  /** Free ground is looked for on this many rings about the target, each this much wider. */
  private static final int RINGS = 60;

  private static final double WIDER = 1.15;
  private static final int BEARINGS = 24;

  /**
   * The monitor at t = 0: unless given, in mid-region and keeping pace, as the fence allows. The
   * flight begins engaged, so the monitor is also no nearer than the separation would have let it
   * come.
   */
  Motion of(Envelope envelope) {
    if (scenario.start() != null) {
      return scenario.start();
    }
    Track target = scenario.target();
    Tracking tracking = mission.tracking();
    Fence fence = mission.fence();
    Vec3 first = target.at(0);
    Separation separation = new Separation(mission);
    boolean overhead = separation.keepsAbove(envelope, first.z());
    double above = tracking.heightAbove() + 0.15 * (tracking.maxRange() - tracking.heightAbove());
    above = overhead ? Math.max(above, separation.heightToKeep(envelope)) : above;
    double z =
        clamp(first.z() + above, fence.floor() + FENCE_ROOM_M, fence.ceiling() - FENCE_ROOM_M);
    double nearest = Math.max(above, tracking.minSeparation());
    double distance = nearest + 0.6 * (tracking.maxRange() - nearest);
    double rise = Math.min(Math.abs(z - first.z()), 0.95 * distance);
    double ground = Math.sqrt(distance * distance - rise * rise);
    if (!overhead) {
      double pace =
          Math.min(scenario.targetVelocityAtStart().horizontalNorm(), mission.limits().speed());
      ground = Math.max(ground, separation.groundToFollow(envelope, pace));
    }
    double far = scenario.world().startDistance();
    Vec3 position = onFreeGround(Math.max(ground, far)).withZ(z);
    return new Motion(position, far > 0 ? Vec3.ZERO : pace(position), Vec3.ZERO);
  }

  /** This far behind the target, or else as nearly so as the fence and the zones allow. */
  private Vec3 onFreeGround(double ground) {
    double heading = firstHeading();
    double distance = ground;
    for (int ring = 0; ring < RINGS; ring++, distance *= WIDER) {
      for (int i = 0; i < BEARINGS; i++) {
        int aside = i % 2 == 0 ? i / 2 : -(i + 1) / 2;
        Vec3 position =
            scenario
                .target()
                .at(0)
                .plus(Vec3.polar(-distance, heading + 2 * Math.PI * aside / BEARINGS));
        position =
            position.times(
                Math.min(1, (mission.fence().radius() - FENCE_ROOM_M) / position.horizontalNorm()));
        if (scenario.site().clearance(position) >= Site.MARGIN_M + FENCE_ROOM_M) {
          return position;
        }
      }
    }
    if (scenario.site().clearance(Vec3.ZERO) >= Site.MARGIN_M) {
      return Vec3.ZERO;
    }
    throw new InputException(
        "The site leaves no free ground near the target's start or at its planned home, which is x = y = 0. The monitor must be inside every inclusion zone at once.");
  }

  /** The target's level velocity, within the limits; none if the fence leaves no room to stop. */
  private Vec3 pace(Vec3 position) {
    Limits limits = mission.limits();
    Vec3 level = scenario.targetVelocityAtStart().withZ(0);
    Vec3 velocity = level.times(Math.min(1, limits.speed() / level.norm()));
    Vec3 stop =
        position.plusScaled(velocity, 2 * mission.slot() + velocity.norm() / limits.acceleration());
    return mission.fence().excess(stop) < 0
            && scenario.site().isClear(position, stop, Site.MARGIN_M)
        ? velocity
        : Vec3.ZERO;
  }

  private double firstHeading() {
    Track target = scenario.target();
    for (int i = 1; i < target.size(); i++) {
      Vec3 moved = target.position(i).minus(target.position(0));
      if (moved.horizontalNorm() >= MOVED_M) {
        return moved.heading();
      }
    }
    return 0;
  }

  private static double clamp(double value, double low, double high) {
    return Math.max(low, Math.min(high, value));
  }
}
