package dev.standoff.control;

import dev.standoff.geo.Motion;
import dev.standoff.geo.Spline;
import dev.standoff.geo.Vec3;
import dev.standoff.model.Limits;
import dev.standoff.safety.Escape;
import dev.standoff.safety.EscapeSearch;
import dev.standoff.site.Site;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the separation and the site, whatever made the course. At every tick it lets the course
 * stand if an escape and a straight stop will still exist at the next, and otherwise puts the one
 * that would be lost in its place.
 */
final class SafetyFilter {
  /** An escape is renewed every slot while it is needed, so it need last only a little longer. */
  private static final int ESCAPE_SLOTS = 2;

  private final Setup setup;
  private final EscapeSearch search;
  private final DirectPaths paths;

  private Escape flying = new Escape(Vec3.ZERO, 0);
  private @Nullable Spline path;
  private @Nullable Spline stop;
  private double actedAt = Double.NEGATIVE_INFINITY;

  SafetyFilter(Setup setup) {
    this.setup = setup;
    search = new EscapeSearch(setup.mission(), setup.separation());
    paths = new DirectPaths(setup.mission());
  }

  /** When it last found that the course would lose the escape. */
  double actedAt() {
    return actedAt;
  }

  /** Checks the course at this tick; true if it has changed it. */
  boolean check(double now, Course course, Motion vehicle, Surroundings around) {
    Motion setpoint = course.at(now);
    // The spline's present acceleration takes a slot to undo, and adds half a slot's worth of
    // speed.
    Vec3 committed =
        setpoint.velocity().plusScaled(setpoint.acceleration(), setup.mission().slot() / 2);
    var monitor =
        new EscapeSearch.Monitor(
            new Motion(setpoint.position(), committed, Vec3.ZERO),
            vehicle,
            around.wind(),
            around.site());
    Escape escape = search.needed(monitor, around.threats()).orElse(null);
    if (escape == null) {
      return brakesForZone(now, course, around.site());
    }
    actedAt = now;
    if (underWay(now, course, escape)) {
      return false;
    }
    flying = escape;
    int slots =
        Math.max(ESCAPE_SLOTS, (int) ((course.last().end() - now) / setup.mission().slot()) - 2);
    Spline flown =
        paths.from(
            now,
            setpoint,
            slots,
            around.site(),
            time -> goal(escape, time - now, course.at(time).velocity()));
    path = flown;
    course.follow(flown, course.slip());
    return true;
  }

  /**
   * An escape keeps to the site by itself. From inside a zone, the guard lets only a way out pass.
   */
  @SuppressWarnings("ReferenceEquality") // Only that very spline is ours.
  private boolean brakesForZone(double now, Course course, Site site) {
    if (site.isOpen()
        || course.last() == stop
        || site.clearance(course.at(now).position()) <= 0
        || paths.canStop(course.at(now + setup.tick()), site)) {
      return false;
    }
    Spline braking = setup.motionLimits().stop(now, course.at(now));
    stop = braking;
    course.follow(braking, course.slip());
    return true;
  }

  @SuppressWarnings("ReferenceEquality") // Only that very spline is ours.
  private boolean underWay(double now, Course course, Escape escape) {
    return path != null
        && course.last() == path
        && now - path.start() < setup.mission().slot() - setup.tick() / 2
        && escape.vertical() == flying.vertical()
        && escape.level() == flying.level();
  }

  /**
   * The escape's velocity, and the old course's where the escape asks nothing and once it is over.
   */
  private Vec3 goal(Escape escape, double ahead, Vec3 old) {
    if (ahead > (ESCAPE_SLOTS + 1) * setup.mission().slot()) {
      return old;
    }
    Limits limits = setup.mission().limits();
    Vec3 level = escape.level() ? escape.heading().times(limits.speed()) : old;
    double rate = escape.vertical() > 0 ? limits.climb() : -limits.descent();
    return level.withZ(escape.vertical() == 0 ? old.z() : rate);
  }
}
