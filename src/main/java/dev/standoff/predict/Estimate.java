package dev.standoff.predict;

import dev.standoff.geo.Covariance;
import dev.standoff.geo.Vec3;
import java.util.List;

/**
 * What is known of the target just after an observation. A multirotor's height is steered apart
 * from its course, so each has its own modes.
 */
record Estimate(Observation seen, Covariance noise, Mixture horizontal, Mixture vertical) {
  /** Noise alone exceeds this squared Mahalanobis distance about once in a million positions. */
  private static final double GATE = 30;

  /** A standard deviation in metres that leaves a first position to its observation. */
  private static final double ANYWHERE = 1000;

  static Estimate first(Observation seen, Covariance noise) {
    Vec3 p = seen.position();
    Gaussian course = Gaussian.around(new double[] {p.x(), p.y()}, ANYWHERE, 8, 2);
    Gaussian height = Gaussian.around(new double[] {p.z()}, ANYWHERE, 2, 1);
    course.absorb(Reading.horizontal(seen, noise));
    height.absorb(Reading.vertical(seen, noise));
    return new Estimate(
        seen, noise, Mixture.of(Mode.HORIZONTAL, course), Mixture.of(Mode.VERTICAL, height));
  }

  double time() {
    return seen.time();
  }

  /** The estimate after a later observation, however badly that fits. */
  Estimate then(Observation next, Covariance nextNoise) {
    double seconds = next.time() - time();
    List<Reading> course = Reading.horizontal(next, nextNoise);
    List<Reading> height = Reading.vertical(next, nextNoise);
    return new Estimate(
        next, nextNoise, horizontal.after(seconds, course), vertical.after(seconds, height));
  }

  /** Whether some way of flying explains the observation. */
  boolean isPlausible() {
    return horizontal.surprise() + vertical.surprise() <= GATE;
  }
}
