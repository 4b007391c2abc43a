package dev.standoff.report;

import dev.standoff.control.FlightState;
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
 */
public record Frame(
    double time,
    Vec3 position,
    Vec3 velocity,
    @Nullable Vec3 target,
    @Nullable Vec3 setpoint,
    FlightState state,
    double battery,
    @Nullable Thinking thinking) {

  /** Stands for an absent point in arithmetic and in tables. */
  static final Vec3 UNKNOWN = new Vec3(Double.NaN, Double.NaN, Double.NaN);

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
