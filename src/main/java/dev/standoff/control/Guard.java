package dev.standoff.control;

import dev.standoff.geo.Angles;
import dev.standoff.geo.Motion;
import dev.standoff.geo.Vec3;
import dev.standoff.model.Fence;
import dev.standoff.safety.Separation;
import dev.standoff.site.Site;

/**
 * The last check on every setpoint, whatever made it: finite, within the limits, near the vehicle,
 * inside the fence, out of the zones. Where these conflict, the later one wins.
 */
final class Guard {
  /** The setpoint is never farther from the vehicle than this many leashes. */
  private static final double LEASHES = 3;

  private final MotionLimits motionLimits;
  private final Fence fence;
  private final double reach;

  Guard(MotionLimits motionLimits, Fence fence, double leash) {
    this.motionLimits = motionLimits;
    this.fence = fence;
    reach = LEASHES * leash;
  }

  /** What may be sent in place of {@code wanted}, {@code step} seconds after {@code previous}. */
  Setpoint admit(Setpoint wanted, Setpoint previous, double step, Vec3 vehicle, Site site) {
    Vec3 from = previous.motion().position();
    Motion motion = measurable(wanted.motion()) ? wanted.motion() : Motion.atRest(from);
    Motion limited =
        new Motion(
            near(vehicle, reachable(from, motion.position(), step)),
            motionLimits.velocity(motion.velocity()),
            motionLimits.acceleration(motion.acceleration()));
    double yaw = Double.isFinite(wanted.yaw()) ? wanted.yaw() : previous.yaw();
    double mostTurn = Math.toRadians(motionLimits.limits().yawRateDeg()) * step;
    return new Setpoint(
        withinSite(withinRadius(withinHeights(limited, from), from), from, site),
        Angles.turnToward(previous.yaw(), yaw, mostTurn));
  }

  /** Finite, and not so large that a length would overflow. */
  private static boolean measurable(Motion motion) {
    return Double.isFinite(
        motion.position().norm() + motion.velocity().norm() + motion.acceleration().norm());
  }

  private Vec3 reachable(Vec3 from, Vec3 to, double step) {
    if (step <= 0) {
      return from;
    }
    return from.plusScaled(motionLimits.velocity(to.minus(from).times(1 / step)), step);
  }

  private Vec3 near(Vec3 vehicle, Vec3 position) {
    double distance = position.distanceTo(vehicle);
    return distance > reach ? vehicle.toward(position, reach / distance) : position;
  }

  /** A setpoint that is already below the floor or above the ceiling may only come back. */
  private Motion withinHeights(Motion motion, Vec3 from) {
    double low = Math.min(fence.floor(), from.z());
    double high = Math.max(fence.ceiling(), from.z());
    Vec3 position = motion.position();
    if (position.z() <= low) {
      return stoppedAt(position.withZ(low), new Vec3(0, 0, -1), motion);
    }
    return position.z() >= high
        ? stoppedAt(position.withZ(high), new Vec3(0, 0, 1), motion)
        : motion;
  }

  private Motion withinRadius(Motion motion, Vec3 from) {
    double radius = Math.max(fence.radius(), from.horizontalNorm());
    Vec3 position = motion.position();
    double distance = position.horizontalNorm();
    if (distance < radius) {
      return motion;
    }
    Vec3 outward = position.withZ(0).times(1 / distance);
    return stoppedAt(outward.times(radius).withZ(position.z()), outward, motion);
  }

  /** The whole step counts, as a zone may be thin. From inside one, a step may only lead out. */
  private static Motion withinSite(Motion motion, Vec3 from, Site site) {
    Vec3 position = motion.position();
    double before = site.clearance(from);
    boolean allowed =
        before > 0
            ? site.isClear(from, position, Separation.INSET_M)
            : site.clearance(position) >= before;
    return allowed
        ? motion
        : new Motion(
            from.withZ(position.z()),
            Vec3.ZERO.withZ(motion.velocity().z()),
            Vec3.ZERO.withZ(motion.acceleration().z()));
  }

  private static Motion stoppedAt(Vec3 wall, Vec3 outward, Motion motion) {
    Vec3 velocity = motion.velocity();
    Vec3 acceleration = motion.acceleration();
    return new Motion(
        wall,
        velocity.plusScaled(outward, -Math.max(0, velocity.dot(outward))),
        acceleration.plusScaled(outward, -Math.max(0, acceleration.dot(outward))));
  }
}
