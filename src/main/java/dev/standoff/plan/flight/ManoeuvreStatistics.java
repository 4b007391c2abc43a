package dev.standoff.plan.flight;

import dev.standoff.geo.Vec3;
import dev.standoff.plan.terms.Kinematics;

/**
 * How the target has been flying lately. The forecast's covariance rises only once a manoeuvre has
 * begun, too late to close in; but a target that manoeuvred a moment ago is likely to do so again.
 */
final class ManoeuvreStatistics {
  /**
   * Acceleration is measured over about this many seconds, which averages out the sensor's noise.
   */
  private static final double SMOOTHING_S = 1.2;

  /** Seconds over which a manoeuvre is forgotten. */
  private static final double MEMORY_S = 20;

  /** The rates at which a top speed and a top rate of climb are forgotten, in m/s². */
  private static final double TOP_SPEED_FADE = 0.05;

  private static final double TOP_CLIMB_FADE = 0.03;

  /** What is assumed of a target not yet watched, in m/s². */
  private static final double FIRST_AGILITY = 2;

  private final double slot;
  private double smoothVx;
  private double smoothVy;
  private double ax;
  private double ay;
  private double meanSquare;
  private double topSpeed;
  private double smoothVz;
  private double topClimb;

  ManoeuvreStatistics(double slot) {
    this.slot = slot;
  }

  void begin(Vec3 velocity) {
    smoothVx = velocity.x();
    smoothVy = velocity.y();
    meanSquare = FIRST_AGILITY * FIRST_AGILITY;
    topSpeed = 0;
    smoothVz = 0;
    topClimb = 0;
  }

  /** Takes the target's velocity, once a slot. */
  void observe(Vec3 velocity) {
    ax = (velocity.x() - smoothVx) / (SMOOTHING_S + slot);
    ay = (velocity.y() - smoothVy) / (SMOOTHING_S + slot);
    smoothVx += slot * ax;
    smoothVy += slot * ay;
    smoothVz += slot * (velocity.z() - smoothVz) / (SMOOTHING_S + slot);
    topClimb = Math.max(topClimb - TOP_CLIMB_FADE * slot, smoothVz);
    double forgetting = slot / (MEMORY_S + slot);
    meanSquare += forgetting * (ax * ax + ay * ay - meanSquare);
    topSpeed = Math.max(topSpeed - TOP_SPEED_FADE * slot, Kinematics.length(smoothVx, smoothVy));
  }

  /** The root mean square of its recent horizontal acceleration, in m/s². */
  double agility() {
    return Math.sqrt(meanSquare);
  }

  /** Its highest recent ground speed. */
  double topSpeed() {
    return topSpeed;
  }

  /** Its highest recent rate of climb. */
  double topClimb() {
    return topClimb;
  }

  /** The size of its present horizontal acceleration. */
  double acceleration() {
    return Kinematics.length(ax, ay);
  }

  /** That acceleration's part to the east. */
  double ax() {
    return ax;
  }

  double ay() {
    return ay;
  }
}
