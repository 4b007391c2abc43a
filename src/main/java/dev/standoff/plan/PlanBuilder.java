package dev.standoff.plan;

import dev.standoff.geo.Track;
import dev.standoff.geo.Vec3;
import dev.standoff.model.Mission;
import dev.standoff.model.Region;
import dev.standoff.model.Score;
import java.util.ArrayList;
import java.util.List;

/** Collects a plan's waypoints, and scores them against the true target as they come. */
final class PlanBuilder {
  /** Which constraints a plan answers for. */
  enum Duty {
    /** Limits and battery: the region is soft, or the planner did not know the true target. */
    VEHICLE,
    REGION,
    REGION_AND_HEADING
  }

  private final Mission mission;
  private final Track target;
  private final Duty duty;
  private final Score score;
  private final double headingAngle;
  private final List<Plan.Waypoint> waypoints = new ArrayList<>();
  private Vec3 position;

  PlanBuilder(Mission mission, Track target, Duty duty, Vec3 start, Vec3 velocity) {
    this.mission = mission;
    this.target = target;
    this.duty = duty;
    position = start;
    headingAngle = Math.toRadians(mission.disguise().headingAngleDeg());
    score = new Score(mission);
    score.begin(array(start), array(velocity.times(mission.slot())), mission.battery().initial());
  }

  private static double[] array(Vec3 vector) {
    return new double[] {vector.x(), vector.y(), vector.z()};
  }

  /** The track's time at the present waypoint. */
  double now() {
    return target.start() + waypoints.size() * mission.slot();
  }

  double battery() {
    return score.battery();
  }

  /** Records the present waypoint with what was thought there, and flies on to the next. */
  void flyTo(Vec3 next, Region region, double solveMs) {
    Vec3 before = target.at(now());
    record(region, solveMs);
    Vec3 seen = target.at(now());
    position = next;
    score.flyTo(next.x(), next.y(), next.z());
    score.checkBattery();
    score.addDisguise(seen.x(), seen.y());
    if (duty != Duty.VEHICLE) {
      score.checkRegion(seen.x(), seen.y(), seen.z());
    }
    if (duty == Duty.REGION_AND_HEADING) {
      score.checkHeading(
          seen.x() - before.x(),
          seen.y() - before.y(),
          StrictMath.sin(headingAngle),
          StrictMath.cos(headingAngle));
    }
  }

  private void record(Region region, double solveMs) {
    double time = waypoints.size() * mission.slot();
    Vec3 seen = target.at(now());
    Region about = new Region(seen, region.heading(), region.halfAngle(), region.range());
    waypoints.add(new Plan.Waypoint(time, position, seen, about, score.battery(), solveMs));
  }

  Plan finish() {
    record(waypoints.get(waypoints.size() - 1).region(), Double.NaN);
    return new Plan(waypoints, score.objective(), score.energy(), score.breach());
  }
}
