package dev.standoff.report;

import dev.standoff.control.FlightState;
import dev.standoff.geo.Attitude;
import dev.standoff.geo.Covariance;
import dev.standoff.geo.Vec3;
import dev.standoff.model.Region;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One slot of a run, in the mission's frame.
 *
 * @param time seconds since the first frame
 * @param velocity the monitor's; for a plan of bare waypoints, the last step over the slot's length
 * @param target the true position where it is known, else the estimate, else null
 * @param setpoint null while nothing is commanded
 * @param battery joules left; NaN where unknown
 * @param thinking null in a slot with no solve
 * @param wind the true one where it is known, else as the controller knew it
 * @param gaveWay whether the safety filter acted in the slot that ends here
 * @param targetDoubt the covariance of {@code target} if that is an estimate, else null
 * @param camera its attitude; null if that is not known, or the flight has no use for a camera
 */
public record Frame(
    double time,
    Vec3 position,
    Vec3 velocity,
    @Nullable Vec3 target,
    @Nullable Vec3 setpoint,
    FlightState state,
    double battery,
    @Nullable Thinking thinking,
    @Nullable Covariance targetDoubt,
    Vec3 wind,
    boolean gaveWay,
    @Nullable Attitude camera) {

  /** Stands for an absent point in arithmetic and in tables. */
  static final Vec3 UNKNOWN = new Vec3(Double.NaN, Double.NaN, Double.NaN);

  /** A slot whose target, if it has one, is the true one, in calm air and with no giving way. */
  public Frame(
      double time,
      Vec3 position,
      Vec3 velocity,
      @Nullable Vec3 target,
      @Nullable Vec3 setpoint,
      FlightState state,
      double battery,
      @Nullable Thinking thinking) {
    this(
        time, position, velocity, target, setpoint, state, battery, thinking, null, Vec3.ZERO,
        false, null);
  }

  public Frame withTarget(@Nullable Vec3 estimate, @Nullable Covariance doubt) {
    return new Frame(
        time, position, velocity, estimate, setpoint, state, battery, thinking, doubt, wind,
        gaveWay, camera);
  }

  public Frame withTime(double seconds) {
    return new Frame(
        seconds,
        position,
        velocity,
        target,
        setpoint,
        state,
        battery,
        thinking,
        targetDoubt,
        wind,
        gaveWay,
        camera);
  }

  public Frame withWind(Vec3 air) {
    return new Frame(
        time,
        position,
        velocity,
        target,
        setpoint,
        state,
        battery,
        thinking,
        targetDoubt,
        air,
        gaveWay,
        camera);
  }

  /**
   * What the planner expected and intended in this slot.
   *
   * @param solveMs wall-clock time of the solve; NaN where this slot had none of its own
   */
  public record Thinking(
      List<Vec3> forecast,
      List<Vec3> plan,
      Region region,
      double solveMs,
      boolean deadlineMissed) {}
}
