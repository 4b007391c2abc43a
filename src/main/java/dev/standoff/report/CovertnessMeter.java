package dev.standoff.report;

import dev.standoff.geo.Angles;
import dev.standoff.geo.Vec3;

/** Measures, slot by slot, what would give the monitor away as a follower. */
final class CovertnessMeter {
  private static final double ALIGNED_ANGLE = Math.toRadians(10);
  private static final double LOOSELY_ALIGNED_ANGLE = Math.toRadians(30);

  /** A velocity, or a spread of velocities, below this many m/s has no direction. */
  private static final double STILL = 0.01;

  private final Moments eastward = new Moments();
  private final Moments northward = new Moments();
  private final Moments heights = new Moments();
  private long slots;
  private long moving;
  private long aligned;
  private long looselyAligned;
  private double verticalSpeeds;
  private Vec3 bearings = Vec3.ZERO;

  void add(Reading reading) {
    Vec3 travel = reading.travel();
    if (!travel.isFinite()) {
      return;
    }
    slots++;
    verticalSpeeds += Math.abs(travel.z());
    heights.add(reading.offset().z(), 0);
    Vec3 targetTravel = reading.targetTravel();
    if (targetTravel != null) {
      eastward.add(travel.x(), targetTravel.x());
      northward.add(travel.y(), targetTravel.y());
    }
    double heading = reading.targetHeading();
    if (!Double.isNaN(heading)) {
      moving++;
      bearings = bearings.plus(Vec3.polar(1, reading.offset().heading() - heading));
      double apart = Math.abs(Angles.wrap(travel.heading() - heading));
      if (travel.horizontalNorm() > STILL) {
        aligned += apart <= ALIGNED_ANGLE ? 1 : 0;
        looselyAligned += apart <= LOOSELY_ALIGNED_ANGLE ? 1 : 0;
      }
    }
  }

  Summary.Covertness result() {
    return new Summary.Covertness(
        (double) aligned / moving,
        correlation(),
        bearingSpreadDeg(),
        verticalSpeeds / slots,
        Math.sqrt(heights.varianceA()),
        (double) looselyAligned / moving);
  }

  /** Pearson's coefficient with dot products for products, so it does not depend on the axes. */
  private double correlation() {
    double own = Math.sqrt(eastward.varianceA() + northward.varianceA());
    double target = Math.sqrt(eastward.varianceB() + northward.varianceB());
    return own > STILL && target > STILL
        ? (eastward.covariance() + northward.covariance()) / (own * target)
        : Double.NaN;
  }

  /** √(−2 ln R), where R is the length of the mean unit vector. */
  private double bearingSpreadDeg() {
    double resultant = Math.min(1, bearings.norm() / moving);
    return Math.toDegrees(Math.sqrt(2 * StrictMath.log(1 / resultant)));
  }
}
