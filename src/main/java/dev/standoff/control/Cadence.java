package dev.standoff.control;

import java.util.OptionalDouble;

/**
 * Says when to plan: once a slot, to take effect at a knot of the course, where the last plan is
 * exactly a start for the next. When sightings keep waiting for that moment, it moves the knots so
 * that a solve follows straight on a sighting.
 */
final class Cadence {
  private static final double LEAST_LEAD_S = 0.005;
  private static final double FRESH_IN_TICKS = 1.5;
  private static final int STALE_SOLVES_BEFORE_MOVING = 10;

  private final Setup setup;
  private final MotionLimits motionLimits;
  private double lastStart = Double.NEGATIVE_INFINITY;
  private int staleSolves = STALE_SOLVES_BEFORE_MOVING;

  Cadence(Setup setup, MotionLimits motionLimits) {
    this.setup = setup;
    this.motionLimits = motionLimits;
  }

  /** Lets the next sighting start a solve at once. */
  void restart() {
    staleSolves = STALE_SOLVES_BEFORE_MOVING;
  }

  /**
   * When a plan that is begun now would take effect; empty if none is due.
   *
   * @param waited seconds for which the newest sighting has been in hand
   */
  OptionalDouble due(double now, double waited, Course course) {
    double soonest = now + setup.lead();
    double start = course.knotFrom(Math.max(now + LEAST_LEAD_S, lastStart + setup.tick() / 2));
    if (start > soonest + setup.tick() / 2) {
      boolean move = waited == 0 && staleSolves >= STALE_SOLVES_BEFORE_MOVING;
      if (!move || soonest <= lastStart || !motionLimits.canStartFrom(course.at(soonest))) {
        return OptionalDouble.empty();
      }
      start = soonest;
    }
    staleSolves = waited < FRESH_IN_TICKS * setup.tick() ? 0 : staleSolves + 1;
    lastStart = start;
    return OptionalDouble.of(start);
  }
}
