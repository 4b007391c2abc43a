package dev.standoff.sim;

import dev.standoff.control.FlightMode;
import dev.standoff.geo.Motion;
import dev.standoff.geo.Vec3;

/** The embedded autopilot's own setpoints, for every mode but offboard. */
final class Navigator {
  private static final double ACCELERATION = 3;
  private static final double CRUISE = 5;
  private static final double CLIMB = 3;
  private static final double DESCENT = 1;
  private static final double RETURN_ALTITUDE_M = 60;
  private static final double ARRIVED_M = 1;

  /** The simulated pilot backs away from where the nose points. */
  private static final double PILOT_SPEED = -3;

  private final FlightMode mode;
  private final double yaw;
  private Vec3 position;
  private Vec3 velocity;

  /** Takes over a vehicle that moves like this. */
  Navigator(FlightMode mode, Motion vehicle, double yaw) {
    this.mode = mode;
    this.yaw = yaw;
    position = vehicle.position();
    velocity = vehicle.velocity();
  }

  double yaw() {
    return yaw;
  }

  boolean landed() {
    return mode == FlightMode.RETURN && position.horizontalNorm() < ARRIVED_M && position.z() <= 0;
  }

  /** The setpoint for the next {@code step} seconds. */
  Motion advance(double step) {
    Vec3 change = wantedVelocity().minus(velocity).times(1 / step);
    Vec3 acceleration = change.times(ACCELERATION / Math.max(ACCELERATION, change.norm()));
    Motion setpoint = new Motion(position, velocity, acceleration);
    position = position.plusScaled(velocity, step).plusScaled(acceleration, step * step / 2);
    velocity = velocity.plusScaled(acceleration, step);
    return setpoint;
  }

  private Vec3 wantedVelocity() {
    return switch (mode) {
      case RETURN -> homeward();
      case OTHER -> Vec3.polar(PILOT_SPEED, yaw);
      case HOLD, OFFBOARD -> Vec3.ZERO;
    };
  }

  private Vec3 homeward() {
    double distance = position.horizontalNorm();
    if (distance >= ARRIVED_M && position.z() < RETURN_ALTITUDE_M) {
      return new Vec3(0, 0, CLIMB);
    }
    Vec3 level = position.times(-Math.min(0.5, CRUISE / Math.max(distance, ARRIVED_M)));
    return level.withZ(distance < ARRIVED_M && position.z() > 0 ? -DESCENT : 0);
  }
}
