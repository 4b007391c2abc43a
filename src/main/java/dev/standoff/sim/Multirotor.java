package dev.standoff.sim;

import dev.standoff.geo.Angles;
import dev.standoff.geo.Motion;
import dev.standoff.geo.Vec3;

/**
 * A point mass with linear drag under PX4's position controller, at PX4's default gains and limits.
 *
 * <p>Position error gives a velocity (P), velocity error an acceleration (PID), and the setpoint's
 * own velocity and acceleration are fed forward. A first-order lag stands for the attitude loop.
 */
final class Multirotor {
  private static final double MPC_XY_P = 0.95;
  private static final double MPC_Z_P = 1;
  private static final double MPC_XY_VEL_P_ACC = 1.8;
  private static final double MPC_XY_VEL_I_ACC = 0.4;
  private static final double MPC_XY_VEL_D_ACC = 0.2;
  private static final double MPC_Z_VEL_P_ACC = 4;
  private static final double MPC_Z_VEL_I_ACC = 2;
  private static final double MPC_XY_VEL_MAX = 12;
  private static final double MPC_Z_VEL_MAX_UP = 3;
  private static final double MPC_Z_VEL_MAX_DN = 1.5;
  private static final double MC_YAW_P = 2.8;
  private static final double MC_YAWRATE_MAX = Math.toRadians(200);

  /** What a tilt of 45°, or full or least thrust, adds to a hover. */
  private static final double MOST_THRUST = 9.8;

  private static final double LAG_S = 0.12;
  private static final double LONGEST_STEP_S = 0.0126;

  private final double drag;
  private Vec3 position;
  private Vec3 velocity;
  private Vec3 acceleration = Vec3.ZERO;
  private Vec3 thrust;
  private Vec3 integral;
  private double yaw;

  /** A vehicle in steady flight through this wind. */
  Multirotor(Vec3 position, Vec3 velocity, double yaw, double drag, Vec3 wind) {
    this.position = position;
    this.velocity = velocity;
    this.yaw = yaw;
    this.drag = drag;
    thrust = saturated(velocity.minus(wind).times(drag));
    integral = thrust;
  }

  Motion motion() {
    return new Motion(position, velocity, acceleration);
  }

  double yaw() {
    return yaw;
  }

  /** Flies toward a setpoint that stays as it is for {@code seconds}. */
  void fly(Motion setpoint, double yawSetpoint, Vec3 wind, double seconds) {
    int steps = (int) Math.ceil(seconds / LONGEST_STEP_S);
    double step = seconds / steps;
    for (int i = 0; i < steps; i++) {
      thrust = thrust.toward(thrustFor(setpoint, step), step / (LAG_S + step / 2));
      acceleration = thrust.plusScaled(velocity.minus(wind), -drag);
      position = position.plusScaled(velocity, step).plusScaled(acceleration, step * step / 2);
      velocity = velocity.plusScaled(acceleration, step);
      double rate = Math.min(MC_YAWRATE_MAX, MC_YAW_P * Math.abs(Angles.wrap(yawSetpoint - yaw)));
      yaw = Angles.turnToward(yaw, yawSetpoint, rate * step);
    }
  }

  private Vec3 thrustFor(Motion setpoint, double step) {
    Vec3 error = velocityFor(setpoint).minus(velocity);
    Vec3 wanted =
        setpoint
            .acceleration()
            .plus(gain(error, MPC_XY_VEL_P_ACC, MPC_Z_VEL_P_ACC))
            .plus(integral)
            .minus(gain(acceleration, MPC_XY_VEL_D_ACC, 0));
    Vec3 possible = saturated(wanted);
    // Tracking anti-windup: what saturation cuts off is taken out of the error.
    Vec3 unwound = error.plusScaled(wanted.minus(possible), -2 / MPC_XY_VEL_P_ACC);
    integral = integral.plusScaled(gain(unwound, MPC_XY_VEL_I_ACC, MPC_Z_VEL_I_ACC), step);
    return possible;
  }

  /** At the speed limit the position error has priority, and the feed-forward is shortened. */
  private Vec3 velocityFor(Motion setpoint) {
    Vec3 correction = gain(setpoint.position().minus(position), MPC_XY_P, MPC_Z_P);
    Vec3 sum = correction.plus(setpoint.velocity());
    double climb = Math.max(-MPC_Z_VEL_MAX_DN, Math.min(MPC_Z_VEL_MAX_UP, sum.z()));
    if (sum.horizontalNorm() <= MPC_XY_VEL_MAX) {
      return sum.withZ(climb);
    }
    Vec3 first = correction.withZ(0);
    if (first.norm() >= MPC_XY_VEL_MAX) {
      return first.times(MPC_XY_VEL_MAX / first.norm()).withZ(climb);
    }
    Vec3 along = setpoint.velocity().withZ(0).times(1 / setpoint.velocity().horizontalNorm());
    double shared = first.dot(along);
    double room = MPC_XY_VEL_MAX * MPC_XY_VEL_MAX - first.dot(first);
    return first.plusScaled(along, Math.sqrt(shared * shared + room) - shared).withZ(climb);
  }

  private static Vec3 saturated(Vec3 thrust) {
    double level = thrust.horizontalNorm();
    return thrust
        .times(level > MOST_THRUST ? MOST_THRUST / level : 1)
        .withZ(Math.max(-MOST_THRUST, Math.min(MOST_THRUST, thrust.z())));
  }

  private static Vec3 gain(Vec3 vector, double horizontal, double vertical) {
    return vector.times(horizontal).withZ(vector.z() * vertical);
  }
}
