package dev.standoff.control;

import dev.standoff.geo.Motion;
import dev.standoff.geo.Spline;
import dev.standoff.geo.Vec3;
import dev.standoff.model.Limits;
import java.util.ArrayList;
import java.util.List;

/** The motions that the limits allow, and simple manoeuvres within them. */
record MotionLimits(Limits limits, double slot) {
  /** More than the 80% for which a plan leaves room at the fence, and less than all. */
  private static final double EFFORT = 0.9;

  private static final double SLACK = 1e-9;

  /** The nearest velocity within the limits. */
  Vec3 velocity(Vec3 wanted) {
    return clamp(wanted, limits.speed(), limits.descent(), limits.climb());
  }

  /** The nearest acceleration within the limits. */
  Vec3 acceleration(Vec3 wanted) {
    double vertical = limits.verticalAcceleration();
    return clamp(wanted, limits.acceleration(), vertical, vertical);
  }

  /** Whether the waypoints that begin a spline with this motion are within the limits. */
  boolean canStartFrom(Motion motion) {
    Vec3 before = motion.velocity().plusScaled(motion.acceleration(), -slot / 2);
    Vec3 after = motion.velocity().plusScaled(motion.acceleration(), slot / 2);
    return velocity(before).distanceTo(before) < SLACK && velocity(after).distanceTo(after) < SLACK;
  }

  /** The path, followed by braking in a straight line to a standstill. */
  Spline thenStop(Spline path) {
    return thenStop(path.start(), new ArrayList<>(path.waypoints()));
  }

  /** From {@code motion} at {@code start}: brakes in a straight line to a standstill. */
  Spline stop(double start, Motion motion) {
    return thenStop(start, new ArrayList<>(Spline.leadIn(motion, slot)));
  }

  /** Where that braking ends, at the most. */
  Vec3 stoppingPoint(Vec3 position, Vec3 velocity) {
    double level = velocity.horizontalNorm() / (2 * EFFORT * limits.acceleration());
    double vertical = Math.abs(velocity.z()) / (2 * EFFORT * limits.verticalAcceleration());
    return position.plus(velocity.times(level).withZ(velocity.z() * vertical));
  }

  /**
   * The velocity after one slot of making for a goal, with this share of the acceleration limits.
   */
  Vec3 stepToward(Vec3 velocity, Vec3 goal, double effort) {
    return velocity.plusScaled(
        acceleration(goal.minus(velocity).times(1 / (slot * effort))), slot * effort);
  }

  /** Adds that braking to these waypoints. */
  Spline thenStop(double start, List<Vec3> waypoints) {
    Vec3 velocity = lastVelocity(waypoints);
    double seconds =
        Math.max(
            velocity.horizontalNorm() / limits.acceleration(),
            Math.abs(velocity.z()) / limits.verticalAcceleration());
    int braking = (int) Math.ceil(seconds / EFFORT / slot);
    for (int i = 1; i < braking; i++) {
      velocity = stepToward(velocity, Vec3.ZERO, EFFORT);
      waypoints.add(waypoints.get(waypoints.size() - 1).plusScaled(velocity, slot));
    }
    Vec3 rest = waypoints.get(waypoints.size() - 1);
    waypoints.add(rest);
    waypoints.add(rest);
    return new Spline(start, slot, waypoints);
  }

  private Vec3 lastVelocity(List<Vec3> waypoints) {
    int last = waypoints.size() - 1;
    return waypoints.get(last).minus(waypoints.get(last - 1)).times(1 / slot);
  }

  private static Vec3 clamp(Vec3 vector, double horizontal, double down, double up) {
    double length = vector.horizontalNorm();
    Vec3 level = length > horizontal ? vector.times(horizontal / length) : vector;
    return level.withZ(Math.max(-down, Math.min(up, vector.z())));
  }
}
