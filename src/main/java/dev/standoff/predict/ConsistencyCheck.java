package dev.standoff.predict;

import dev.standoff.geo.Covariance;
import dev.standoff.geo.Vec3;
import org.jspecify.annotations.Nullable;

/**
 * Checks a source against itself, apart from any filter: whether its positions scatter more than it
 * claims, and whether its velocities add up to its positions. It only ever lowers trust.
 */
final class ConsistencyCheck {
  /** The weight of each new sample in the mean scatter. */
  private static final double LEARNING_RATE = 0.03;

  /** Chance alone puts the mean scatter this far above the truth. */
  private static final double TOLERANCE = 1.3;

  /** A sample this many times the mean is an outlier, and no evidence of noise. */
  private static final double OUTLIER = 20;

  /** An ordinary acceleration in m/s², whose bending of the path is not scatter. */
  private static final double AGILITY = 3;

  private static final double DRIFT_MEMORY_S = 2;
  private static final double DRIFT_DEVIATIONS = 5;

  private @Nullable Observation older;
  private @Nullable Observation newer;

  /** Measured variance over claimed variance. */
  private double horizontalScatter = 1;

  private double verticalScatter = 1;

  /** How far the positions have lately moved beyond what the velocities account for. */
  private Vec3 drift = Vec3.ZERO;

  /** Learns from an observation, and returns it as far as it can be believed. */
  Measurement weigh(Observation seen, Covariance claimed) {
    if (newer != null && seen.time() > newer.time()) {
      followDrift(newer, seen);
      if (older != null) {
        measureScatter(older, newer, seen, claimed);
      }
    }
    older = newer != null && seen.time() > newer.time() ? newer : null;
    newer = seen;

    double h = Math.max(1, horizontalScatter / TOLERANCE);
    double v = Math.max(1, verticalScatter / TOLERANCE);
    Covariance noise =
        new Covariance(h * claimed.xx(), h * claimed.xy(), h * claimed.yy(), v * claimed.zz());
    double allowed = 1 + DRIFT_DEVIATIONS * Math.sqrt((noise.xx() + noise.yy() + noise.zz()) / 3);
    return new Measurement(
        seen.time(), seen.position(), drift.norm() < allowed ? seen.velocity() : null, noise);
  }

  private void followDrift(Observation from, Observation to) {
    double dt = to.time() - from.time();
    Vec3 before = from.velocity();
    Vec3 after = to.velocity();
    if (before == null || after == null || dt > DRIFT_MEMORY_S) {
      drift = Vec3.ZERO;
      return;
    }
    Vec3 unexplained = to.position().minus(from.position()).plusScaled(before.plus(after), -dt / 2);
    drift = unexplained.plusScaled(drift, DRIFT_MEMORY_S / (DRIFT_MEMORY_S + dt));
  }

  /**
   * The middle of three positions misses the line between the others by its own noise, by theirs in
   * shares s and 1 - s, and by {@code a dt₁ dt₂ / 2} under an acceleration a.
   */
  private void measureScatter(Observation a, Observation b, Observation c, Covariance claimed) {
    double s = (b.time() - a.time()) / (c.time() - a.time());
    Vec3 miss = b.position().minus(a.position().toward(c.position(), s));
    double gain = 1 + s * s + (1 - s) * (1 - s);
    double bend = AGILITY * (b.time() - a.time()) * (c.time() - b.time()) / 2;
    double flat = miss.x() * miss.x() + miss.y() * miss.y();
    double horizontal = flat / (gain * (claimed.xx() + claimed.yy()) + 2 * bend * bend);
    double vertical = miss.z() * miss.z() / (gain * claimed.zz() + bend * bend);
    // An outlier is left out whole: its lesser component alone would pass for noise.
    if (horizontal < OUTLIER * Math.max(1, horizontalScatter)
        && vertical < OUTLIER * Math.max(1, verticalScatter)) {
      horizontalScatter += LEARNING_RATE * (horizontal - horizontalScatter);
      verticalScatter += LEARNING_RATE * (vertical - verticalScatter);
    }
  }
}
