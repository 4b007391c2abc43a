package dev.standoff.control;

import dev.standoff.geo.Angles;
import dev.standoff.geo.Vec3;
import java.util.Optional;

/**
 * Keeps the mission's frame on the ground while the autopilot's own frame jumps. A reset is a step
 * in position or yaw that the vehicle's motion does not explain.
 */
final class Anchor {
  private static final double LEAST_JUMP_M = 0.5;
  private static final double LEAST_YAW_JUMP = Math.toRadians(15);

  /** How far a sample's position may be out of step with its time. */
  private static final double TIMING_ERROR_S = 0.04;

  private static final double GREATEST_ACCELERATION = 15;
  private static final double GREATEST_YAW_RATE = 4;

  private Vec3 origin;
  private Vec3 previousOrigin;
  private double movedAt = Double.NEGATIVE_INFINITY;

  Anchor(Vec3 origin) {
    this.origin = origin;
    previousOrigin = origin;
  }

  /** The take-off point in the autopilot's frame. */
  Vec3 origin() {
    return origin;
  }

  Vec3 toMission(Vec3 position) {
    return position.minus(origin);
  }

  /** Converts a position that the autopilot's frame had at {@code time}, maybe before a reset. */
  Vec3 toMission(Vec3 position, double time) {
    return position.minus(time < movedAt ? previousOrigin : origin);
  }

  /** Moves the origin with the frame, if that jumped between two samples, and returns the jump. */
  Optional<Vec3> follow(Telemetry before, Telemetry after) {
    double step = after.time() - before.time();
    Vec3 velocity = before.velocity().toward(after.velocity(), 0.5);
    Vec3 jump = after.position().minus(before.position()).plusScaled(velocity, -step);
    // Full thrust one way and then the other takes a vehicle a·t²/4 from its mean velocity's line.
    double explained = velocity.norm() * TIMING_ERROR_S + GREATEST_ACCELERATION * step * step / 4;
    if (step < 0 || jump.norm() <= LEAST_JUMP_M + explained) {
      return Optional.empty();
    }
    previousOrigin = origin;
    origin = origin.plus(jump);
    movedAt = after.time();
    return Optional.of(jump);
  }

  /** Radians by which the yaw estimate jumped between two samples; zero if it only turned. */
  static double yawJump(Telemetry before, Telemetry after) {
    double turn = Angles.wrap(after.yaw() - before.yaw());
    double explained = GREATEST_YAW_RATE * Math.abs(after.time() - before.time());
    return Math.abs(turn) > LEAST_YAW_JUMP + explained ? turn : 0;
  }
}
