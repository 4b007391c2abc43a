package dev.standoff.report;

import dev.standoff.geo.Covariance;
import dev.standoff.geo.Vec3;
import org.jspecify.annotations.Nullable;

/** Measures what the doubt of an estimated target leaves open. */
final class DoubtMeter {
  private static final double DEVIATIONS = 2;

  private final double maxRange;
  private long estimates;
  private double horizontalVariances;
  private double verticalVariances;
  private long judged;
  private long surelyInRange;
  private long possiblyInRange;
  private double nearest = Double.POSITIVE_INFINITY;

  DoubtMeter(double maxRange) {
    this.maxRange = maxRange;
  }

  /** Slots are judged as in {@link RangeMeter}; the first frame ends none. */
  void add(Reading reading, boolean endsSlot) {
    Covariance c = reading.frame().targetDoubt();
    if (c != null) {
      estimates++;
      horizontalVariances += (c.xx() + c.yy()) / 2;
      verticalVariances += c.zz();
      double distance = reading.distance();
      double margin = DEVIATIONS * deviationAlong(reading.offset(), c);
      nearest = Math.min(nearest, Math.max(0, distance - margin));
      surelyInRange += endsSlot && distance + margin <= maxRange ? 1 : 0;
      possiblyInRange += endsSlot && distance - margin <= maxRange ? 1 : 0;
    }
    judged += endsSlot && estimates > 0 ? 1 : 0;
  }

  /** Null if no slot had an estimate. */
  Summary.@Nullable Doubt result() {
    return judged == 0
        ? null
        : new Summary.Doubt(
            Math.sqrt(horizontalVariances / estimates),
            Math.sqrt(verticalVariances / estimates),
            (double) surelyInRange / judged,
            (double) possiblyInRange / judged,
            nearest);
  }

  private static double deviationAlong(Vec3 line, Covariance c) {
    double x = line.x();
    double y = line.y();
    double scaled =
        c.xx() * x * x + 2 * c.xy() * x * y + c.yy() * y * y + c.zz() * line.z() * line.z();
    return scaled > 0 ? Math.sqrt(scaled / line.dot(line)) : 0;
  }
}
