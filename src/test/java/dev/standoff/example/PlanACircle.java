package dev.standoff.example;

import dev.standoff.config.Settings;
import dev.standoff.geo.Track;
import dev.standoff.geo.Vec3;
import dev.standoff.plan.Plan;
import dev.standoff.plan.Scheme;
import dev.standoff.plan.TrackPlanner;

/** Plans a flyable path behind a target that circles for a minute. */
public final class PlanACircle {
  static Plan plan() {
    Settings settings = Settings.profile("px4", "tracking.max_range_m=30");
    Track target = Track.sampled(t -> Vec3.polar(50, t / 8).withZ(40), 0.2, 300);
    return new TrackPlanner(settings.mission(), settings.solver(), Scheme.PROPOSED).whole(target);
  }

  public static void main(String[] args) {
    Plan plan = plan();
    plan.breach().ifPresent(breach -> System.err.println(breach.describe()));
    for (Plan.Waypoint waypoint : plan.waypoints()) {
      System.out.printf("%.1f s: %s%n", waypoint.time(), waypoint.position());
    }
  }
}
