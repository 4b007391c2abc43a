package dev.standoff.plan.flight;

import dev.standoff.geo.Vec3;

/**
 * How hard the target has been manoeuvring. The forecast's covariance rises only once a manoeuvre
 * has begun, too late to close in; but a target that manoeuvred a moment ago is likely to again.
 */
final class ManoeuvreStatistics {
  /** Long enough to hold a few manoeuvres. */
  private static final double MEMORY_S = 20;

  /**
   * A target not yet watched is taken to use this share of its acceleration: the most that logs
   * show.
   */
  private static final double FIRST_SHARE = 0.4;

  private final double slot;
  private double ax;
  private double ay;
  private double smoothX;
  private double smoothY;
  private double meanSquare = Double.NaN;

  ManoeuvreStatistics(double slot) {
    this.slot = slot;
  }

  void reset() {
    meanSquare = Double.NaN;
  }

  /**
   * Takes the target's velocity, once a slot. Changes that are over before the monitor could answer
   * do not count.
   */
  void observe(Vec3 velocity, double greatestAcceleration) {
    if (Double.isNaN(meanSquare)) {
      smoothX = velocity.x();
      smoothY = velocity.y();
      meanSquare = FIRST_SHARE * greatestAcceleration * FIRST_SHARE * greatestAcceleration;
    }
    ax = (velocity.x() - smoothX) / (Tuning.UNANSWERED_S + slot);
    ay = (velocity.y() - smoothY) / (Tuning.UNANSWERED_S + slot);
    smoothX += slot * ax;
    smoothY += slot * ay;
    meanSquare += (ax * ax + ay * ay - meanSquare) * slot / (MEMORY_S + slot);
  }

  /** Its present acceleration along a level unit vector. */
  double accelerationAlong(double x, double y) {
    return ax * x + ay * y;
  }

  /** The root mean square of its recent horizontal acceleration. */
  double acceleration() {
    return Math.sqrt(meanSquare);
  }
}
