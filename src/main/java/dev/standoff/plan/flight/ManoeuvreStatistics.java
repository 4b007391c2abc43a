package dev.standoff.plan.flight;

import dev.standoff.geo.Vec3;

/**
 * How hard the target has been manoeuvring. The forecast's covariance rises only once a manoeuvre
 * has begun, too late to close in; but a target that manoeuvred a moment ago is likely to again.
 */
final class ManoeuvreStatistics {
  /** Long enough to hold a manoeuvre and the pause after it. */
  private static final double MEMORY_S = 8;

  /**
   * A target not yet watched is taken to use this share of its acceleration: the most that logs
   * show.
   */
  private static final double FIRST_SHARE = 0.4;

  private final double slot;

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
    double ax = (velocity.x() - smoothX) / (Tuning.FLEETING_S + slot);
    double ay = (velocity.y() - smoothY) / (Tuning.FLEETING_S + slot);
    smoothX += slot * ax;
    smoothY += slot * ay;
    meanSquare += (ax * ax + ay * ay - meanSquare) * slot / (MEMORY_S + slot);
  }

  /** Of its recent horizontal acceleration. */
  double meanSquare() {
    return meanSquare;
  }
}
