package dev.standoff.report;

import java.util.DoubleSummaryStatistics;

/** Measures, slot by slot, how well the monitor keeps its distance. */
final class RangeMeter {
  /** Metres. The best plans lie on the rim of the range, and rounding must not push them out. */
  static final double TOLERANCE = 1e-4;

  private final double maxRange;
  private final DoubleSummaryStatistics distances = new DoubleSummaryStatistics();
  private final DoubleSummaryStatistics groundDistances = new DoubleSummaryStatistics();
  private long judged;
  private long inRange;
  private long outFor;
  private long longestOut;

  RangeMeter(double maxRange) {
    this.maxRange = maxRange;
  }

  /** The first frame ends no slot, so it counts only toward the extremes. */
  void start(Reading reading) {
    if (Double.isFinite(reading.distance())) {
      distances.accept(reading.distance());
    }
  }

  /** Once the target has been seen, a slot in which it is unknown counts as out of range. */
  void add(Reading reading) {
    double distance = reading.distance();
    if (Double.isFinite(distance)) {
      distances.accept(distance);
      groundDistances.accept(reading.groundDistance());
    }
    if (distances.getCount() == 0) {
      return;
    }
    judged++;
    if (distance <= maxRange + TOLERANCE) {
      inRange++;
      outFor = 0;
    } else {
      outFor++;
      longestOut = Math.max(longestOut, outFor);
    }
  }

  double inRangeFraction() {
    return (double) inRange / judged;
  }

  double longestOutInSlots() {
    return judged == 0 ? Double.NaN : longestOut;
  }

  double meanGroundDistance() {
    return groundDistances.getSum() / groundDistances.getCount();
  }

  double nearest() {
    return distances.getCount() == 0 ? Double.NaN : distances.getMin();
  }

  double farthest() {
    return distances.getCount() == 0 ? Double.NaN : distances.getMax();
  }
}
