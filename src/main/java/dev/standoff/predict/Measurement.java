package dev.standoff.predict;

import dev.standoff.geo.Covariance;
import dev.standoff.geo.Vec3;
import dev.standoff.predict.Gaussian.Reading;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An observation as the filter takes it, with the noise that its position is believed to have. */
record Measurement(double time, Vec3 position, @Nullable Vec3 velocity, Covariance noise) {
  /** No position is believed to better than 10 cm, whatever its source claims. */
  private static final double LEAST_VARIANCE = 0.1 * 0.1;

  /** Of a reported velocity, in m²/s²: a satellite receiver's error, and some for its lag. */
  private static final double VELOCITY_VARIANCE = 0.3 * 0.3;

  Measurement withoutVelocity() {
    return new Measurement(time, position, null, noise);
  }

  List<Reading> horizontal() {
    // Taking from y the part of its error that x explains leaves two independent readings.
    double xx = Math.max(noise.xx(), LEAST_VARIANCE);
    double slope = noise.xy() / xx;
    double rest = Math.max(noise.yy() - slope * noise.xy(), LEAST_VARIANCE);
    List<Reading> readings = new ArrayList<>(4);
    readings.add(Reading.of(position.x(), xx, 1, 0, 0, 0, 0, 0));
    readings.add(Reading.of(position.y() - slope * position.x(), rest, -slope, 1, 0, 0, 0, 0));
    if (velocity != null) {
      readings.add(Reading.of(velocity.x(), VELOCITY_VARIANCE, 0, 0, 1, 0, 0, 0));
      readings.add(Reading.of(velocity.y(), VELOCITY_VARIANCE, 0, 0, 0, 1, 0, 0));
    }
    return readings;
  }

  List<Reading> vertical() {
    Reading height = Reading.of(position.z(), Math.max(noise.zz(), LEAST_VARIANCE), 1, 0, 0);
    return velocity == null
        ? List.of(height)
        : List.of(height, Reading.of(velocity.z(), VELOCITY_VARIANCE, 0, 1, 0));
  }
}
