package dev.standoff.sim;

import dev.standoff.geo.Vec3;

/** A steady wind with gusts, which are a first-order Gauss-Markov process. */
final class Wind {
  private static final double GUST_TIME_S = 3;
  private static final double VERTICAL_SHARE = 0.3;

  private final Vec3 mean;
  private final double deviation;
  private final RandomStream random;
  private Vec3 gust = Vec3.ZERO;

  Wind(SimSettings settings, long seed) {
    mean = Vec3.polar(-settings.wind(), Math.toRadians(90 - settings.windFromDeg()));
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
