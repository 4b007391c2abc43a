package dev.standoff.predict;

import dev.standoff.geo.Vec3;

/**
 * What is known of the target just after an observation. A multirotor's height is steered apart
 * from its course, so each has its own modes.
 */
record Estimate(Measurement measurement, Mixture horizontal, Mixture vertical) {
  /** Noise alone exceeds this squared Mahalanobis distance about once in a million positions. */
  private static final double GATE = 30;

  /** A standard deviation in metres that leaves a first position to its observation. */
  private static final double ANYWHERE = 1000;

  static Estimate first(Measurement measurement) {
    Vec3 p = measurement.position();
    Gaussian course = Gaussian.around(new double[] {p.x(), p.y()}, ANYWHERE, 8, 2);
    Gaussian height = Gaussian.around(new double[] {p.z()}, ANYWHERE, 2, 1);
    course.absorb(measurement.horizontal());
    height.absorb(measurement.vertical());
    return new Estimate(
        measurement, Mixture.of(Mode.HORIZONTAL, course), Mixture.of(Mode.VERTICAL, height));
  }

  double time() {
    return measurement.time();
  }

  /** The estimate after later measurement, however badly that fits. */
  Estimate then(Measurement next) {
    double seconds = next.time() - time();
    return new Estimate(
        next,
        horizontal.after(seconds, next.horizontal()),
        vertical.after(seconds, next.vertical()));
  }

  /** Whether some way of flying explains the measurement. */
  boolean isPlausible() {
    return horizontal.surprise() + vertical.surprise() <= GATE;
  }
}
