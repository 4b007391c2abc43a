package dev.standoff.plan;

import dev.standoff.geo.Forecast;
import dev.standoff.geo.Motion;
import dev.standoff.geo.Spline;
import dev.standoff.geo.Track;
import dev.standoff.geo.Vec3;
import dev.standoff.input.CannotProceedException;
import dev.standoff.model.Fence;
import dev.standoff.model.Mission;
import dev.standoff.model.Region;
import dev.standoff.model.Tracking;
import dev.standoff.optim.Budget;
import dev.standoff.optim.SolverSettings;
import dev.standoff.plan.terms.Kinematics;

/** The flight problem, run on one track with a vehicle that does exactly as planned. */
record FlightPlans(Mission mission, SolverSettings settings, Scheme scheme, Track target) {
  /**
   * The settings allow for the few iterations of one slot among many; a single solve needs more.
   */
  private static final int WHOLE_ITERATIONS = 60;

  Plan whole(int slots) {
    SolverSettings thorough =
        new SolverSettings(
            Math.max(settings.maxIterations(), WHOLE_ITERATIONS),
            settings.tolerance(),
            settings.proximalWeight(),
            settings.restartPeriod(),
            settings.extrapolation(),
            settings.warmStart());
    // A spline ends one slot before its last waypoint.
    int horizon = slots + 1;
    PdcaePlanner planner = new PdcaePlanner(mission, thorough, scheme, horizon);
    Motion start = start();
    PlanBuilder plan = builder(start);
    Forecast forecast = Preview.perfect(target).from(target.start(), mission.slot(), horizon + 1);
    Stopwatch watch = new Stopwatch();
    FlightPlan solved =
        planner.plan(new Situation(start, Vec3.ZERO, plan.battery(), forecast), Budget.UNLIMITED);
    double solveMs = watch.millis();
    Region first = solved.region();
    for (int t = 0; t < slots; t++) {
      Region region =
          new Region(first.target(), planner.headingAfter(t), first.halfAngle(), first.range());
      plan.flyTo(
          pathOf(solved).at(plan.now() + mission.slot()).position(),
          region,
          t == 0 ? solveMs : Double.NaN);
    }
    return plan.finish();
  }

  Plan slotBySlot(int slots, int horizon, Preview preview) {
    FlightPlanner planner = new PdcaePlanner(mission, settings, scheme, horizon);
    Motion monitor = start();
    PlanBuilder plan = builder(monitor);
    for (int t = 0; t < slots; t++) {
      Forecast forecast = preview.from(plan.now(), mission.slot(), horizon + 1);
      Stopwatch watch = new Stopwatch();
      FlightPlan solved =
          planner.plan(
              new Situation(monitor, Vec3.ZERO, plan.battery(), forecast), Budget.UNLIMITED);
      double solveMs = watch.millis();
      monitor = pathOf(solved).at(plan.now() + mission.slot());
      plan.flyTo(monitor.position(), solved.region(), solveMs);
    }
    return plan.finish();
  }

  /** Behind and above the target, midway between separation and range, and moving with it. */
  private Motion start() {
    Tracking tracking = mission.tracking();
    Fence fence = mission.fence();
    Forecast.Point first =
        Preview.perfect(target).from(target.start(), mission.slot(), 1).points().get(0);
    Vec3 velocity = first.velocity().withZ(0);
    Vec3 behind =
        first
            .position()
            .minus(
                Vec3.polar(
                    (tracking.minSeparation() + tracking.maxRange()) / 2, velocity.heading()));
    double altitude =
        Kinematics.clamp(
            behind.z() + tracking.heightAbove(), fence.floor() + 1, fence.ceiling() - 1);
    double share = Kinematics.shrink(velocity.norm(), mission.limits().speed());
    return new Motion(behind.withZ(altitude), velocity.times(share), Vec3.ZERO);
  }

  private PlanBuilder builder(Motion start) {
    return new PlanBuilder(
        mission, target, PlanBuilder.Duty.VEHICLE, start.position(), start.velocity());
  }

  private static Spline pathOf(FlightPlan plan) {
    Spline path = plan.path();
    if (path == null) {
      throw new CannotProceedException(
          "No plan kept the vehicle's limits. Check that the track is in metres.");
    }
    return path;
  }
}
