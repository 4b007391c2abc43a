package dev.standoff.control;

import dev.standoff.geo.Forecast;
import dev.standoff.geo.Motion;
import dev.standoff.geo.Spline;
import dev.standoff.geo.Vec3;
import dev.standoff.model.Limits;
import dev.standoff.model.Mission;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;

/**
 * Keeps the separation while no new plan comes. An old plan, or a hold, knows nothing of a target
 * that has since turned toward the monitor; this picks the best of a few fixed dashes instead.
 */
final class Evasion {
  private static final double LOOK_AHEAD_S = 3;
  private static final double DASH_S = 2;
  private static final int DIRECTIONS = 8;

  /** Added to the separation for the error of the forecast and of the vehicle. */
  private static final double MARGIN_M = 4;

  /** Rewards distance all along a dash, which decides between dashes that begin equally near. */
  private static final double MEAN_WEIGHT = 0.05;

  private final Mission mission;
  private final MotionLimits motionLimits;
  private final List<Vec3> velocities = new ArrayList<>();

  Evasion(Mission mission, MotionLimits motionLimits) {
    this.mission = mission;
    this.motionLimits = motionLimits;
    Limits limits = mission.limits();
    for (double climb : new double[] {limits.climb(), 0, -limits.descent()}) {
      velocities.add(new Vec3(0, 0, climb));
      for (int i = 0; i < DIRECTIONS; i++) {
        velocities.add(Vec3.polar(limits.speed(), 2 * Math.PI * i / DIRECTIONS).withZ(climb));
      }
    }
  }

  /** A path from the forecast's start that keeps farther off, if the course comes too near. */
  Optional<Spline> from(Course course, Forecast target) {
    if (clearance(course::at, target, 0) >= mission.tracking().minSeparation() + MARGIN_M) {
      return Optional.empty();
    }
    Motion start = course.at(target.start());
    int slots = (int) Math.ceil(DASH_S / mission.slot());
    Optional<Spline> best = Optional.empty();
    double widest = clearance(course::at, target, MEAN_WEIGHT);
    for (Vec3 velocity : velocities) {
      Spline dash = motionLimits.dash(target.start(), start, velocity, slots);
      double clearance = clearance(dash::at, target, MEAN_WEIGHT);
      if (clearance > widest && staysInside(dash)) {
        best = Optional.of(dash);
        widest = clearance;
      }
    }
    return best;
  }

  private static double clearance(DoubleFunction<Motion> path, Forecast target, double meanWeight) {
    int count = Math.min(target.points().size(), (int) (LOOK_AHEAD_S / target.step()) + 1);
    double least = Double.POSITIVE_INFINITY;
    double sum = 0;
    for (int i = 0; i < count; i++) {
      Vec3 monitor = path.apply(target.start() + i * target.step()).position();
      double distance = monitor.distanceTo(target.points().get(i).position());
      least = Math.min(least, distance);
      sum += distance;
    }
    return least + meanWeight * sum / count;
  }

  private boolean staysInside(Spline path) {
    double allowed = Math.max(0, mission.fence().excess(path.waypoints().get(2)));
    return path.waypoints().stream().skip(3).allMatch(p -> mission.fence().excess(p) <= allowed);
  }
}
