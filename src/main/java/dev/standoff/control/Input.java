package dev.standoff.control;

import dev.standoff.Released;
import dev.standoff.geo.Vec3;
import dev.standoff.plan.FlightPlan;
import dev.standoff.site.Site;
import org.jspecify.annotations.Nullable;

/**
 * Everything that reaches the controller. The same inputs in the same order fly the same flight.
 */
@Released
public sealed interface Input {
  /**
   * The first input of a flight.
   *
   * @param takeOffPoint the origin of the mission's frame, in the frame of {@link Telemetry}
   * @param engage whether to ask for offboard, rather than wait for the pilot to select it
   * @param resume whether to wait for the pilot again, rather than finish, when offboard is left
   * @param detector whether a detector is known to watch the picture, before it has seen anything
   */
  record Start(Vec3 takeOffPoint, boolean engage, boolean resume, boolean detector)
      implements Input {
    public Start(Vec3 takeOffPoint, boolean engage, boolean resume) {
      this(takeOffPoint, engage, resume, false);
    }

    public Start(Vec3 takeOffPoint, boolean engage) {
      this(takeOffPoint, engage, false);
    }
  }

  /** The vehicle's latest state. */
  record Vehicle(Telemetry telemetry) implements Input {}

  /** The zones to keep to from now on, in place of any earlier ones. */
  record Zones(Site site, TargetSource.Frame frame) implements Input {}

  /** One report of the target. */
  record Target(TargetSource.Sighting sighting) implements Input {}

  /**
   * The answer to the one open {@link Output.PlanRequest}.
   *
   * @param plan null if the planner threw
   * @param stepLimit the Newton steps after which the deadline fell, or {@link #NO_LIMIT}
   * @param solveMs wall-clock time, which is reported and decides nothing
   */
  record Solved(@Nullable FlightPlan plan, int stepLimit, double solveMs) implements Input {
    public static final int NO_LIMIT = Integer.MAX_VALUE;
  }

  /** Asks the controller to leave the vehicle in Hold, if it still has it, and to finish. */
  record Stop() implements Input {}

  /**
   * The beat on which the controller acts. No other input has outputs.
   *
   * @param time seconds on the autopilot's clock, carried forward from the last telemetry
   * @param silence seconds on the computer's own clock since that telemetry arrived
   */
  record Tick(double time, double silence) implements Input {}
}
