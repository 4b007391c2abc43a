package dev.standoff.predict;

import dev.standoff.geo.Covariance;
import dev.standoff.geo.Vec3;
import java.util.ArrayList;
import java.util.List;
import org.ejml.data.DMatrixRMaj;

/** One measured number: {@code value = row · state + noise}, its noise independent of others'. */
record Reading(DMatrixRMaj row, double value, double variance) {
  /** No position is believed to better than 5 cm, whatever its source claims. */
  private static final double LEAST_VARIANCE = 0.05 * 0.05;

  /** Of a reported velocity, in m²/s²: a satellite receiver's error, and some for its lag. */
  private static final double VELOCITY_VARIANCE = 0.3 * 0.3;

  static List<Reading> horizontal(Observation seen, Covariance noise) {
    // Taking from y the part of its error that x explains leaves two independent readings.
    double xx = Math.max(noise.xx(), LEAST_VARIANCE);
    double slope = noise.xy() / xx;
    double rest = Math.max(noise.yy() - slope * noise.xy(), LEAST_VARIANCE);
    Vec3 p = seen.position();
    List<Reading> readings = new ArrayList<>(4);
    readings.add(of(p.x(), xx, 1, 0, 0, 0, 0, 0));
    readings.add(of(p.y() - slope * p.x(), rest, -slope, 1, 0, 0, 0, 0));
    Vec3 v = seen.velocity();
    if (v != null) {
      readings.add(of(v.x(), VELOCITY_VARIANCE, 0, 0, 1, 0, 0, 0));
      readings.add(of(v.y(), VELOCITY_VARIANCE, 0, 0, 0, 1, 0, 0));
    }
    return readings;
  }

  static List<Reading> vertical(Observation seen, Covariance noise) {
    Reading height = of(seen.position().z(), Math.max(noise.zz(), LEAST_VARIANCE), 1, 0, 0);
    Vec3 v = seen.velocity();
    return v == null ? List.of(height) : List.of(height, of(v.z(), VELOCITY_VARIANCE, 0, 1, 0));
  }

  private static Reading of(double value, double variance, double... row) {
    return new Reading(DMatrixRMaj.wrap(row.length, 1, row), value, variance);
  }
}
