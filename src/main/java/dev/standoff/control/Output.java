package dev.standoff.control;

import dev.standoff.Released;
import dev.standoff.geo.Attitude;
import dev.standoff.geo.Forecast;
import dev.standoff.geo.Vec3;
import dev.standoff.plan.Situation;
import dev.standoff.site.Site;
import org.jspecify.annotations.Nullable;

/** Everything that the controller does or reports. Every {@code time} is the autopilot's. */
@Released
public sealed interface Output {
  /** A setpoint to send, in the frame of {@link Telemetry}. */
  record Command(double time, Setpoint setpoint) implements Output {}

  /** The stream of setpoints ends here, with no mode command. */
  record Silence(double time) implements Output {}

  /** A flight mode to ask for, once. */
  record ModeRequest(double time, FlightMode mode) implements Output {}

  /** Where the gimbal is to point its camera; null gives up control of it. */
  record Aim(double time, @Nullable Attitude camera) implements Output {}

  /** The zones that are kept to from now on, in the mission's frame. */
  record Fenced(double time, Site site) implements Output {}

  /** The supervisor's status has changed. */
  record Transition(double time, Status status) implements Output {}

  /** The estimator has reset, and the mission's frame has moved with it by {@code jump}. */
  record Reanchored(double time, Vec3 jump) implements Output {}

  /**
   * Work for the solver. No other follows until {@link Input.Solved} has answered it.
   *
   * @param afresh whether the planner must first forget its last plan
   * @param allowance seconds until the plan is due to take effect
   */
  record PlanRequest(Situation situation, boolean afresh, double allowance) implements Output {}

  /**
   * The flight as a slot begins, in the mission's frame.
   *
   * @param elapsed seconds since the first slot; it never runs backward, whatever the clock does
   * @param target the estimate, or null while the target is lost
   * @param setpoint null while nothing is commanded
   * @param energy joules in the battery
   * @param solve the solve that ended since the previous slot, if any
   * @param deadlineMissed whether a plan came late, was cut short, or could not be started
   * @param guarded whether the last guard had to correct a setpoint since the previous slot
   * @param gaveWay whether the safety filter has acted since the previous slot
   * @param wind as the controller knows it
   * @param camera its attitude; null if that is not known, or the flight has no use for a camera
   */
  record Slot(
      double time,
      double elapsed,
      Status status,
      Vec3 position,
      Vec3 velocity,
      @Nullable Vec3 target,
      @Nullable Setpoint setpoint,
      double energy,
      @Nullable Solve solve,
      boolean deadlineMissed,
      boolean guarded,
      boolean gaveWay,
      Vec3 wind,
      @Nullable Attitude camera)
      implements Output {

    /** A slot in calm air and with no camera, in which the safety filter has not acted. */
    public Slot(
        double time,
        double elapsed,
        Status status,
        Vec3 position,
        Vec3 velocity,
        @Nullable Vec3 target,
        @Nullable Setpoint setpoint,
        double energy,
        @Nullable Solve solve,
        boolean deadlineMissed,
        boolean guarded) {
      this(
          time,
          elapsed,
          status,
          position,
          velocity,
          target,
          setpoint,
          energy,
          solve,
          deadlineMissed,
          guarded,
          false,
          Vec3.ZERO,
          null);
    }
  }

  /** A solve's result, and the forecast that it was made for. */
  record Solve(Forecast forecast, Input.Solved result) {}

  /** The controller has let go of the vehicle after {@link Input.Stop}. Nothing follows. */
  record Finished(double time) implements Output {}
}
