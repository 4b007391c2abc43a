package dev.standoff.run;

import dev.standoff.control.Output;
import dev.standoff.control.Setpoint;
import dev.standoff.geo.Forecast;
import dev.standoff.geo.Spline;
import dev.standoff.geo.Vec3;
import dev.standoff.model.Region;
import dev.standoff.plan.FlightPlan;
import dev.standoff.report.Frame;
import dev.standoff.sim.Truth;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns the controller's slots into the rows of a run. */
public final class Frames {
  /** Stands in for the region in a slot whose solve gave none. */
  private static final Region NO_REGION = new Region(Vec3.ZERO, Double.NaN, Double.NaN, Double.NaN);

  private Frames() {}

  /** The slot as the controller saw it. */
  static Frame of(Output.Slot slot) {
    return of(slot, slot.target());
  }

  /** The slot with the target at its true position, or with none. */
  static Frame of(Output.Slot slot, @Nullable Vec3 target) {
    return of(
        slot, new Truth(slot.position(), slot.velocity(), slot.energy(), target, slot.wind()));
  }

  /** The slot with all that a simulation knows to be true. */
  static Frame of(Output.Slot slot, Truth truth) {
    Setpoint setpoint = slot.setpoint();
    return new Frame(
        slot.elapsed(),
        truth.position(),
        truth.velocity(),
        truth.target(),
        setpoint == null ? null : setpoint.motion().position(),
        slot.status().state(),
        truth.energy(),
        thinking(slot),
        null,
        truth.wind(),
        slot.gaveWay(),
        slot.camera());
  }

  private static Frame.@Nullable Thinking thinking(Output.Slot slot) {
    Output.Solve solve = slot.solve();
    if (solve == null) {
      return slot.deadlineMissed()
          ? new Frame.Thinking(List.of(), List.of(), NO_REGION, Double.NaN, true)
          : null;
    }
    FlightPlan plan = solve.result().plan();
    Spline path = plan == null ? null : plan.path();
    return new Frame.Thinking(
        solve.forecast().points().stream().map(Forecast.Point::position).toList(),
        path == null ? List.of() : path.waypoints().subList(1, path.waypoints().size()),
        plan == null ? NO_REGION : plan.region(),
        solve.result().solveMs(),
        slot.deadlineMissed());
  }
}
