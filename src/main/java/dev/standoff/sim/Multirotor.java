package dev.standoff.sim;

import dev.standoff.geo.Angles;
import dev.standoff.geo.Attitude;
import dev.standoff.geo.Motion;
import dev.standoff.geo.Vec3;
import dev.standoff.model.Airframe;
import dev.standoff.model.Limits;

/**
 * A point mass with drag under PX4's position controller, at PX4's default gains. Its speed limits
 * are the mission's, and it is as strong for them as a stock airframe is for PX4's.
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
  private static final double MC_YAW_P = 2.8;
  private static final double MC_YAWRATE_MAX = Math.toRadians(200);

  /** What a tilt of 45°, or full or least thrust, adds to a hover. */
  private static final double STOCK_THRUST = 9.8;

  /** The acceleration limit of an airframe with that thrust. */
  private static final double STOCK_ACCELERATION = 5;

  /** Drag takes all the thrust at this many times the speed limit, through the air. */
  private static final double TOP_AIRSPEED = 1.6;

  private static final double LAG_S = 0.12;
  private static final double LONGEST_STEP_S = 0.0126;

  private final Limits limits;
  private final double mostThrust;
  private final double drag;
  private Vec3 position;
  private Vec3 velocity;
  private Vec3 acceleration = Vec3.ZERO;
  private Vec3 thrust;
  private Vec3 integral;
  private double yaw;

  /** A vehicle in steady flight through this wind. */
  Multirotor(Limits limits, Vec3 position, Vec3 velocity, double yaw, double drag, Vec3 wind) {
    this.limits = limits;
    mostThrust =
        STOCK_THRUST
            * Math.max(
                1,
                Math.max(limits.acceleration(), limits.verticalAcceleration())
                    / STOCK_ACCELERATION);
    this.position = position;
    this.velocity = velocity;
    this.yaw = yaw;
    this.drag = drag;
    thrust = saturated(dragAt(velocity.minus(wind)));
    integral = thrust;
  }

  Motion motion() {
    return new Motion(position, velocity, acceleration);
  }

  double yaw() {
    return yaw;
  }

  /** It leans into its thrust. */
  Attitude attitude() {
    return Attitude.ofThrust(yaw, thrust.withZ(thrust.z() + Airframe.GRAVITY));
  }

  /** Flies toward a setpoint that stays as it is for {@code seconds}. */
  void fly(Motion setpoint, double yawSetpoint, Vec3 wind, double seconds) {
    int steps = (int) Math.ceil(seconds / LONGEST_STEP_S);
    double step = seconds / steps;
    for (int i = 0; i < steps; i++) {
      thrust = thrust.toward(thrustFor(setpoint, step), step / (LAG_S + step / 2));
      acceleration = thrust.minus(dragAt(velocity.minus(wind)));
      position = position.plusScaled(velocity, step).plusScaled(acceleration, step * step / 2);
      velocity = velocity.plusScaled(acceleration, step);
      double rate = Math.min(MC_YAWRATE_MAX, MC_YAW_P * Math.abs(Angles.wrap(yawSetpoint - yaw)));
      yaw = Angles.turnToward(yaw, yawSetpoint, rate * step);
    }
  }

  /**
   * Linear up to the speed limit, as PX4's own simulator has it, and growing with the square
   * beyond.
   */
  private Vec3 dragAt(Vec3 airspeed) {
    double speed = airspeed.horizontalNorm();
    double beyond = (speed / limits.speed() - 1) / (TOP_AIRSPEED - 1);
    double spare = Math.max(0, mostThrust - drag * TOP_AIRSPEED * limits.speed());
    Vec3 linear = airspeed.times(drag);
    return beyond > 0
        ? linear.plusScaled(airspeed.withZ(0), spare * beyond * beyond / speed)
        : linear;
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
    double climb = Math.max(-limits.descent(), Math.min(limits.climb(), sum.z()));
    if (sum.horizontalNorm() <= limits.speed()) {
      return sum.withZ(climb);
    }
    Vec3 first = correction.withZ(0);
    if (first.norm() >= limits.speed()) {
      return first.times(limits.speed() / first.norm()).withZ(climb);
    }
    Vec3 along = setpoint.velocity().withZ(0).times(1 / setpoint.velocity().horizontalNorm());
    double shared = first.dot(along);
    double room = limits.speed() * limits.speed() - first.dot(first);
    return first.plusScaled(along, Math.sqrt(shared * shared + room) - shared).withZ(climb);
  }

  private Vec3 saturated(Vec3 thrust) {
    double level = thrust.horizontalNorm();
    return thrust
        .times(level > mostThrust ? mostThrust / level : 1)
        .withZ(Math.max(-mostThrust, Math.min(mostThrust, thrust.z())));
  }

  private static Vec3 gain(Vec3 vector, double horizontal, double vertical) {
    return vector.times(horizontal).withZ(vector.z() * vertical);
  }
}
