package dev.standoff.predict;

import dev.standoff.geo.Covariance;
import dev.standoff.geo.Vec3;
import java.util.Optional;
import org.ejml.simple.SimpleMatrix;

/**
 * Sharpens a camera's poor range by its good direction, for the {@link Predictor}, which treats
 * course and height apart and so cannot.
 *
 * <p>Seen from above, a target that moves away rises in the picture, at once and measurably. So
 * does one that climbs, but a multirotor changes its height far more gently than its course. This
 * is a constant-velocity Kalman filter in all three axes that knows both: the noise's true shape, a
 * needle along the line of sight, and that difference in agility. Immutable.
 */
public final class RangeFilter {
  /**
   * Densities of acceleration in m²/s³: 2 m/s² over the ground and under 0.5 in height, for 1 s.
   */
  private static final double LEVEL_DENSITY = 4;

  private static final double VERTICAL_DENSITY = 0.2;

  /** Standard deviations of a first velocity, in m/s. */
  private static final double FIRST_SPEED = 8;

  private static final double FIRST_CLIMB = 1;

  /** About this many filtered ranges in a row share one error, so each is worth that much less. */
  private static final double ALIKE = 4;

  /** Noise alone exceeds this squared Mahalanobis distance about once in a million. */
  private static final double GATE = 30;

  /**
   * One frame's sighting.
   *
   * @param along the standard deviation of its range, in metres
   * @param across the same of its place across the line of sight
   */
  public record Look(double time, Vec3 camera, Vec3 offset, double along, double across) {
    Vec3 direction() {
      return offset.times(1 / offset.norm());
    }

    SimpleMatrix noise() {
      SimpleMatrix u = column(direction());
      return SimpleMatrix.identity(3)
          .scale(across * across)
          .plus(along * along - across * across, u.mult(u.transpose()));
    }
  }

  private final double time;

  /** Position, then velocity. */
  private final SimpleMatrix state;

  private final SimpleMatrix covariance;

  private RangeFilter(double time, SimpleMatrix state, SimpleMatrix covariance) {
    this.time = time;
    this.state = state;
    this.covariance = covariance;
  }

  public static RangeFilter first(Look look) {
    double level = FIRST_SPEED * FIRST_SPEED;
    SimpleMatrix covariance = SimpleMatrix.diag(0, 0, 0, level, level, FIRST_CLIMB * FIRST_CLIMB);
    covariance.insertIntoThis(0, 0, look.noise());
    return new RangeFilter(
        look.time(),
        column(look.camera().plus(look.offset())).concatRows(column(Vec3.ZERO)),
        covariance);
  }

  /** The filter after a later sighting; empty if that is not later, or does not fit. */
  public Optional<RangeFilter> then(Look look) {
    double dt = look.time() - time;
    if (!(dt > 0)) {
      return Optional.empty();
    }
    SimpleMatrix f =
        new SimpleMatrix(new double[][] {{1, dt}, {0, 1}}).kron(SimpleMatrix.identity(3));
    SimpleMatrix q =
        new SimpleMatrix(new double[][] {{dt * dt * dt / 3, dt * dt / 2}, {dt * dt / 2, dt}})
            .kron(SimpleMatrix.diag(LEVEL_DENSITY, LEVEL_DENSITY, VERTICAL_DENSITY));
    SimpleMatrix x = f.mult(state);
    SimpleMatrix p = f.mult(covariance).mult(f.transpose()).plus(q);
    SimpleMatrix inverse = p.extractMatrix(0, 3, 0, 3).plus(look.noise()).invert();
    SimpleMatrix innovation = column(look.camera().plus(look.offset())).minus(x.rows(0, 3));
    if (!(innovation.dot(inverse.mult(innovation)) <= GATE)) {
      return Optional.empty();
    }
    SimpleMatrix gain = p.cols(0, 3).mult(inverse);
    SimpleMatrix after = p.minus(gain.mult(p.rows(0, 3)));
    // Rounding would make it unsymmetric, and that grows.
    return Optional.of(
        new RangeFilter(
            look.time(), x.plus(gain.mult(innovation)), after.plus(after.transpose()).scale(0.5)));
  }

  /** The sighting that it has just taken, at the filtered range and with that range's doubt. */
  public Observation sharpened(Look look) {
    Vec3 u = look.direction();
    double range = new Vec3(state.get(0), state.get(1), state.get(2)).minus(look.camera()).dot(u);
    double variance = column(u).dot(covariance.extractMatrix(0, 3, 0, 3).mult(column(u)));
    return new Observation(
        look.time(),
        look.camera().plusScaled(u, range),
        null,
        Covariance.alongLine(u, Math.sqrt(ALIKE * Math.max(0, variance)), look.across()));
  }

  private static SimpleMatrix column(Vec3 vector) {
    return new SimpleMatrix(new double[] {vector.x(), vector.y(), vector.z()});
  }
}
