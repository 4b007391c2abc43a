package dev.standoff.control;

import dev.standoff.geo.Covariance;
import dev.standoff.geo.Forecast;
import dev.standoff.geo.Vec3;
import org.ejml.simple.SimpleMatrix;

/**
 * Sensor registration: a Kalman filter for the beacon's steady offset b and the camera's scale κ.
 *
 * <p>With the target at r from the camera, it truly is at camera + κ·r, and its beacon reports that
 * plus b. So beacon − camera = b + κ·r. Across the line of sight that gives b at once. Along it the
 * two are told apart as the bearing changes, and until then their sum is right, which is all that
 * it takes for the sources to agree.
 */
final class Registration {
  /** Two satellite receivers differ by about this many metres, whatever a beacon declares. */
  private static final double LEAST_OFFSET_M = 5;

  /** Such an offset wanders by about a metre in this many seconds. */
  private static final double WANDER_S = 60;

  /** Seconds for which the errors of a filtered track stay alike, and so are no new evidence. */
  private static final double CORRELATION_S = 1.5;

  /** Chance exceeds this squared Mahalanobis distance about once in a million. */
  private static final double GATE = 30;

  private static final int SCALE = 3;

  /**
   * Both sources' tracks at one time.
   *
   * @param line from the camera to the target; zero for a range that has no steady scale
   */
  record Pair(double time, Forecast.Point beacon, Forecast.Point camera, Vec3 line) {}

  private final double mostScale;
  private final SimpleMatrix prior;
  private SimpleMatrix state = new SimpleMatrix(4, 1);
  private SimpleMatrix covariance;
  private double updatedAt = Double.NEGATIVE_INFINITY;

  /**
   * For a beacon of this accuracy, and a scale that is equally likely anywhere within ± its error.
   */
  Registration(Covariance stated, double scaleError) {
    mostScale = scaleError;
    Covariance offset = likelyOffset(stated);
    prior = SimpleMatrix.diag(offset.xx(), offset.yy(), offset.zz(), scaleError * scaleError / 3);
    covariance = prior;
  }

  /** The doubt of such a beacon's offset before anything is learnt. */
  static Covariance likelyOffset(Covariance stated) {
    return Covariance.ofDeviations(
        Math.max(LEAST_OFFSET_M, stated.majorDeviation()),
        Math.max(LEAST_OFFSET_M, Math.sqrt(stated.zz())));
  }

  Vec3 offset() {
    return new Vec3(state.get(0), state.get(1), state.get(2));
  }

  Covariance offsetDoubt() {
    return new Covariance(
        covariance.get(0, 0), covariance.get(0, 1), covariance.get(1, 1), covariance.get(2, 2));
  }

  double scale() {
    return state.get(SCALE);
  }

  /** The standard deviation of {@link #scale}. */
  double scaleDoubt() {
    return Math.sqrt(covariance.get(SCALE, SCALE));
  }

  /**
   * Whether the two tracks can be of one aircraft. A beacon's offset may step, so this allows what
   * could have been expected before anything was learnt.
   */
  boolean admits(Pair pair) {
    return surprise(pair, prior) <= GATE;
  }

  /** Takes a pair that it {@link #admits}. */
  void update(Pair pair) {
    double elapsed = Math.min(WANDER_S, pair.time() - updatedAt);
    if (elapsed <= 0) {
      return;
    }
    updatedAt = pair.time();
    covariance = covariance.plus(SimpleMatrix.diag(1, 1, 1, 0).scale(elapsed / WANDER_S));
    if (surprise(pair, covariance) > GATE) {
      covariance = prior;
    }
    SimpleMatrix h = sensitivity(pair);
    SimpleMatrix cross = covariance.mult(h.transpose());
    SimpleMatrix noise = noise(pair).scale(Math.max(1, CORRELATION_S / elapsed));
    SimpleMatrix gain = cross.mult(h.mult(cross).plus(noise).invert());
    state = state.plus(gain.mult(innovation(pair)));
    covariance = covariance.minus(gain.mult(cross.transpose()));
    // Holds κ within its bounds, and moves b with it so that their sum stays right.
    double excess =
        scale()
            - Math.max(
                -mostScale / (1 + mostScale), Math.min(mostScale / (1 - mostScale), scale()));
    if (excess != 0) {
      state = state.minus(covariance.getColumn(SCALE).scale(excess / covariance.get(SCALE, SCALE)));
    }
  }

  private double surprise(Pair pair, SimpleMatrix doubt) {
    SimpleMatrix h = sensitivity(pair);
    SimpleMatrix miss = innovation(pair);
    return miss.dot(h.mult(doubt).mult(h.transpose()).plus(noise(pair)).invert().mult(miss));
  }

  private SimpleMatrix innovation(Pair pair) {
    Vec3 miss =
        pair.beacon()
            .position()
            .minus(pair.camera().position())
            .minus(offset())
            .plusScaled(pair.line(), -scale());
    return new SimpleMatrix(new double[] {miss.x(), miss.y(), miss.z()});
  }

  private static SimpleMatrix sensitivity(Pair pair) {
    Vec3 r = pair.line();
    return new SimpleMatrix(new double[][] {{1, 0, 0, r.x()}, {0, 1, 0, r.y()}, {0, 0, 1, r.z()}});
  }

  private static SimpleMatrix noise(Pair pair) {
    Covariance sum = pair.beacon().covariance().plus(pair.camera().covariance());
    return new SimpleMatrix(
        new double[][] {{sum.xx(), sum.xy(), 0}, {sum.xy(), sum.yy(), 0}, {0, 0, sum.zz()}});
  }
}
