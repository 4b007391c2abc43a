package dev.standoff.sim;

import dev.standoff.geo.Vec3;
import dev.standoff.model.Wind;

/** A steady wind with gusts, which are a first-order Gauss-Markov process. */
final class WindField {
  private static final double GUST_TIME_S = 3;
  private static final double VERTICAL_SHARE = 0.3;

  private final Vec3 mean;
  private final double deviation;
  private final RandomStream random;
  private Vec3 gust = Vec3.ZERO;

  WindField(SimSettings settings, long seed) {
    mean = new Wind(settings.wind(), settings.windFromDeg()).velocity();
    deviation = settings.gust();
    random = new RandomStream(seed, RandomStream.Purpose.WIND);
  }

  Vec3 velocity() {
    return mean.plus(gust.withZ(VERTICAL_SHARE * gust.z()));
  }

  void advance(double step) {
    double kept = StrictMath.exp(-step / GUST_TIME_S);
    gust = gust.times(kept).plus(random.normal(deviation * Math.sqrt(1 - kept * kept)));
  }
}
