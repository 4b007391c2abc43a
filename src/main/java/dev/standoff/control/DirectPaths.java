package dev.standoff.control;

import dev.standoff.geo.Attitude;
import dev.standoff.geo.Motion;
import dev.standoff.geo.Spline;
import dev.standoff.geo.Vec3;
import dev.standoff.model.Fence;
import dev.standoff.model.Limits;
import dev.standoff.model.Mission;
import dev.standoff.safety.Separation;
import dev.standoff.site.Site;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;

/**
 * Paths that need no solver: they make for a velocity at full effort, and stop inside the fence and
 * the site.
 */
final class DirectPaths {
  /** Turns of the wanted velocity, the least first. The widest still keeps half of it. */
  private static final List<Attitude> SWERVES =
      DoubleStream.of(0, 20, -20, 40, -40, 60, -60)
          .mapToObj(degrees -> new Attitude(Math.toRadians(degrees), 0, 0))
          .toList();

  private final MotionLimits motionLimits;
  private final Limits limits;
  private final Fence fence;
  private final double slot;

  DirectPaths(Mission mission) {
    limits = mission.limits();
    fence = mission.fence();
    slot = mission.slot();
    motionLimits = new MotionLimits(limits, slot);
  }

  /**
   * From {@code motion} at {@code start}: makes for each time's velocity for some slots, and stops.
   */
  Spline from(double start, Motion motion, int slots, Site site, DoubleFunction<Vec3> goal) {
    List<Vec3> waypoints = new ArrayList<>(Spline.leadIn(motion, slot));
    Vec3 here = waypoints.get(2);
    Vec3 velocity = here.minus(waypoints.get(1)).times(1 / slot);
    for (int i = 0; i < slots; i++) {
      Vec3 wanted =
          slowedForFence(here, motionLimits.velocity(goal.apply(start + (i + 1.5) * slot)), site);
      velocity = next(here, velocity, wanted, site);
      here = here.plusScaled(velocity, slot);
      waypoints.add(here);
    }
    return motionLimits.thenStop(start, waypoints);
  }

  /** Whether a straight stop from this motion keeps to the site. */
  boolean canStop(Motion motion, Site site) {
    List<Vec3> leadIn = Spline.leadIn(motion, slot);
    Vec3 here = leadIn.get(2);
    Vec3 stop = motionLimits.stoppingPoint(here, here.minus(leadIn.get(1)).times(1 / slot));
    return site.isClear(motion.position(), here, Site.STOP_M)
        && site.isClear(here, stop, Site.STOP_M);
  }

  private Vec3 slowedForFence(Vec3 here, Vec3 wanted, Site site) {
    double speed = wanted.horizontalNorm();
    Vec3 heading = speed > 0 ? wanted.withZ(0).times(1 / speed) : Vec3.ZERO;
    double ahead =
        Math.min(
            fence.roomAhead(here, heading, Separation.INSET_M),
            speed > 0 ? site.roomAhead(here, heading, Site.STOP_M) : 0);
    double up =
        fastest(fence.ceiling() - Separation.INSET_M - here.z(), limits.verticalAcceleration());
    double down =
        fastest(here.z() - fence.floor() - Separation.INSET_M, limits.verticalAcceleration());
    return heading
        .times(Math.min(speed, fastest(ahead, limits.acceleration())))
        .withZ(Math.max(-down, Math.min(up, wanted.z())));
  }

  /** The speed v at which one slot and then braking, v·δ + v²/2b, take just this much room. */
  private double fastest(double room, double acceleration) {
    double braking = Separation.BRAKING * acceleration;
    return Math.sqrt(braking * slot * braking * slot + 2 * braking * Math.max(0, room))
        - braking * slot;
  }

  /**
   * A step toward the wanted velocity, or as nearly so as leaves a straight stop after it inside
   * the fence and the site, and otherwise a step of that stop. The way ahead may be clear while the
   * present velocity still points at a corner: braking there would give up the escape.
   */
  private Vec3 next(Vec3 here, Vec3 velocity, Vec3 wanted, Site site) {
    Vec3 braked = motionLimits.stepToward(velocity, Vec3.ZERO, Separation.EFFORT);
    double farthest =
        Math.max(fence.radius() - Separation.INSET_M, stopAfter(here, braked).horizontalNorm());
    for (Attitude swerve : SWERVES) {
      Vec3 steered = motionLimits.stepToward(velocity, swerve.toWorld(wanted), Separation.EFFORT);
      Vec3 stop = stopAfter(here, steered);
      boolean gains = swerve.yaw() == 0 || steered.minus(braked).withZ(0).dot(wanted) > 0;
      // The fence is convex, so the whole stop lies inside it if its end does; the site is not.
      if (gains && stop.horizontalNorm() <= farthest && site.isClear(here, stop, Site.STOP_M)) {
        return steered;
      }
    }
    return braked.withZ(motionLimits.stepToward(velocity, wanted, Separation.EFFORT).z());
  }

  private Vec3 stopAfter(Vec3 here, Vec3 velocity) {
    return motionLimits.stoppingPoint(here.plusScaled(velocity, slot), velocity);
  }
}
