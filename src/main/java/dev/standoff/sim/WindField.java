package dev.standoff.sim;

import dev.standoff.geo.Vec3;
import dev.standoff.model.Wind;

/**
 * A steady wind with gusts, and the autopilot's estimate of it, which misses the gusts and has an
 * error of its own. Gusts and error are first-order Gauss-Markov processes.
 */
final class WindField {
  private static final double GUST_TIME_S = 3;
  private static final double VERTICAL_SHARE = 0.3;

  private static final double ERROR_M_S = 0.5;
  private static final double ERROR_TIME_S = 20;

  private final Vec3 mean;
  private final double deviation;
  private final RandomStream random;
  private final RandomStream errors;
  private Vec3 error;
  private Vec3 gust = Vec3.ZERO;

  WindField(SimSettings settings, long seed) {
    mean = new Wind(settings.wind(), settings.windFromDeg()).velocity();
    deviation = settings.gust();
    random = new RandomStream(seed, RandomStream.Purpose.WIND);
    errors = new RandomStream(seed, RandomStream.Purpose.WIND_ESTIMATE);
    error = errors.normal(ERROR_M_S);
  }

  Vec3 velocity() {
    return mean.plus(gust.withZ(VERTICAL_SHARE * gust.z()));
  }

  Vec3 estimate() {
    return mean.plus(error).withZ(0);
  }

  void advance(double step) {
    gust = drifted(gust, step / GUST_TIME_S, deviation, random);
    error = drifted(error, step / ERROR_TIME_S, ERROR_M_S, errors);
  }

  private static Vec3 drifted(
      Vec3 value, double timeConstants, double deviation, RandomStream random) {
    double kept = StrictMath.exp(-timeConstants);
    return value.times(kept).plus(random.normal(deviation * Math.sqrt(1 - kept * kept)));
  }
}
