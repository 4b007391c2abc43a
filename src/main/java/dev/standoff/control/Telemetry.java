package dev.standoff.control;

import dev.standoff.geo.Attitude;
import dev.standoff.geo.Vec3;
import org.jspecify.annotations.Nullable;

/**
 * The vehicle as its autopilot sees it, in the autopilot's own local frame turned to east, north,
 * up. That frame jumps when the estimator resets.
 *
 * @param time seconds on the autopilot's clock
 * @param yaw radians anticlockwise from east
 * @param battery share of a full charge, from 0 to 1; NaN when unknown
 * @param airborne whether the autopilot's land detector says that it is in the air
 * @param wind the air's velocity over the ground; null when the autopilot has no estimate
 * @param failsafe whether a failsafe is active, as of the same report as {@code mode}
 * @param attitude the body's; null when unknown
 * @param gimbal the attitude of the gimbal's camera over the ground; null when none reports
 */
public record Telemetry(
    double time,
    Vec3 position,
    Vec3 velocity,
    double yaw,
    boolean positionValid,
    boolean armed,
    FlightMode mode,
    double battery,
    boolean airborne,
    @Nullable Vec3 wind,
    boolean failsafe,
    Check check,
    @Nullable Attitude attitude,
    @Nullable Attitude gimbal) {

  /** Where the preflight check stands, for the vehicle as it is now. */
  public enum Check {
    PASSED,
    /** The vehicle has rebooted, armed or had a parameter changed since it last passed. */
    PENDING,
    FAILED
  }

  /** A vehicle of whose attitude only the yaw is known. */
  public Telemetry(
      double time,
      Vec3 position,
      Vec3 velocity,
      double yaw,
      boolean positionValid,
      boolean armed,
      FlightMode mode,
      double battery,
      boolean airborne,
      @Nullable Vec3 wind,
      boolean failsafe,
      Check check) {
    this(
        time,
        position,
        velocity,
        yaw,
        positionValid,
        armed,
        mode,
        battery,
        airborne,
        wind,
        failsafe,
        check,
        null,
        null);
  }

  /** A vehicle that has passed its check, and is in no failsafe. */
  public Telemetry(
      double time,
      Vec3 position,
      Vec3 velocity,
      double yaw,
      boolean positionValid,
      boolean armed,
      FlightMode mode,
      double battery,
      boolean airborne,
      @Nullable Vec3 wind) {
    this(
        time,
        position,
        velocity,
        yaw,
        positionValid,
        armed,
        mode,
        battery,
        airborne,
        wind,
        false,
        Check.PASSED);
  }

  /** One that is also airborne whenever it is armed, and has no estimate of the wind. */
  public Telemetry(
      double time,
      Vec3 position,
      Vec3 velocity,
      double yaw,
      boolean positionValid,
      boolean armed,
      FlightMode mode,
      double battery) {
    this(time, position, velocity, yaw, positionValid, armed, mode, battery, armed, null);
  }
}
