package dev.standoff.control;

import dev.standoff.geo.Forecast;
import dev.standoff.geo.Spline;
import dev.standoff.geo.Vec3;
import dev.standoff.model.Mission;
import dev.standoff.model.Region;
import dev.standoff.optim.Budget;
import dev.standoff.plan.FlightPlan;
import dev.standoff.plan.FlightPlanner;
import dev.standoff.plan.Situation;
import java.util.ArrayList;
import java.util.List;

/**
 * A planner for tests of everything but planning: it steers within the limits for a point west of
 * and above the target, and ignores the fence. Its plan shows how many steps its budget allowed.
 */
public final class PlainFollower implements FlightPlanner {
  public static final Vec3 OFFSET = new Vec3(-12, 0, 11);
  private static final int STEPS = 10;

  private final MotionLimits motionLimits;
  private final Vec3 station;

  public PlainFollower(Mission mission) {
    this(mission, OFFSET);
  }

  /** One that makes for this offset from the target, however near that is. */
  public PlainFollower(Mission mission, Vec3 station) {
    this.station = station;
    motionLimits = new MotionLimits(mission.limits(), mission.slot());
  }

  @Override
  public FlightPlan plan(Situation situation, Budget budget) {
    int steps = 0;
    while (steps < STEPS && budget.allowsAnother(steps)) {
      steps++;
    }
    Forecast target = situation.target();
    double slot = target.step();
    Vec3 offset = station.withZ(station.z() + 0.01 * (STEPS - steps));
    List<Vec3> path = new ArrayList<>(Spline.leadIn(situation.start(), slot));
    for (Forecast.Point point : target.points().subList(1, target.points().size())) {
      Vec3 last = path.get(path.size() - 1);
      Vec3 velocity = last.minus(path.get(path.size() - 2)).times(1 / slot);
      Vec3 error = point.position().plus(offset).minus(last);
      Vec3 wanted = motionLimits.velocity(point.velocity().plusScaled(error, 0.5));
      Vec3 acceleration = motionLimits.acceleration(wanted.minus(velocity).times(2));
      path.add(last.plusScaled(velocity.plusScaled(acceleration, slot), slot));
    }
    Region region = new Region(target.points().get(0).position(), 0, 1, 20);
    return new FlightPlan(
        new Spline(target.start(), slot, path), region, 0, 1 + steps / 2, steps, steps < STEPS);
  }

  @Override
  public void reset() {}
}
