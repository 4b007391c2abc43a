package dev.standoff.predict;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.mult.VectorVectorMult_DDRM;

/**
 * A Kalman filter's belief about one or two axes. The state lists the positions, then the
 * velocities, then the accelerations.
 */
final class Gaussian {
  static final int POSITION = 0;
  static final int VELOCITY = 1;
  static final int ACCELERATION = 2;
  static final int ORDERS = 3;

  /** One measured number: {@code value = row · state + noise}, with noise all of its own. */
  record Reading(DMatrixRMaj row, double value, double variance) {
    static Reading of(double value, double variance, double... row) {
      return new Reading(DMatrixRMaj.wrap(row.length, 1, row), value, variance);
    }
  }

  /** How well readings fitted: their squared Mahalanobis distance, and their log-likelihood. */
  record Fit(double distanceSquared, double logLikelihood) {}

  private final int axes;
  private final DMatrixRMaj mean;
  private final DMatrixRMaj covariance;

  private Gaussian(int axes) {
    this.axes = axes;
    mean = new DMatrixRMaj(ORDERS * axes, 1);
    covariance = new DMatrixRMaj(ORDERS * axes, ORDERS * axes);
  }

  /** At rest at this position, with one standard deviation for each order. */
  static Gaussian around(double[] position, double... deviations) {
    Gaussian belief = new Gaussian(position.length);
    System.arraycopy(position, 0, belief.mean.data, 0, position.length);
    for (int i = 0; i < belief.mean.numRows; i++) {
      double deviation = deviations[i / belief.axes];
      belief.covariance.set(i, i, deviation * deviation);
    }
    return belief;
  }

  /** The Gaussian with the mean and covariance of a mixture, whose weights sum to one. */
  static Gaussian blend(Gaussian[] parts, double[] weights) {
    Gaussian blend = new Gaussian(parts[0].axes);
    for (int i = 0; i < parts.length; i++) {
      CommonOps_DDRM.addEquals(blend.mean, weights[i], parts[i].mean);
    }
    DMatrixRMaj apart = blend.mean.createLike();
    for (int i = 0; i < parts.length; i++) {
      CommonOps_DDRM.subtract(parts[i].mean, blend.mean, apart);
      CommonOps_DDRM.addEquals(blend.covariance, weights[i], parts[i].covariance);
      VectorVectorMult_DDRM.rank1Update(weights[i], blend.covariance, apart, apart);
    }
    return blend;
  }

  int axes() {
    return axes;
  }

  /** An element of the state; zero for an axis that this belief lacks. */
  double mean(int order, int axis) {
    return axis < axes ? mean.data[order * axes + axis] : 0;
  }

  /** The covariance of two axes of {@code p + byVelocity v + byAcceleration a}. */
  double covariance(int axis, int other, double byVelocity, double byAcceleration) {
    if (axis >= axes || other >= axes) {
      return 0;
    }
    double[] weights = {1, byVelocity, byAcceleration};
    double sum = 0;
    for (int i = 0; i < ORDERS; i++) {
      for (int j = 0; j < ORDERS; j++) {
        sum += weights[i] * weights[j] * covariance.unsafe_get(i * axes + axis, j * axes + other);
      }
    }
    return sum;
  }

  /** The time update: {@code x ← F x}, {@code P ← F P Fᵀ + Q}. */
  void advance(DMatrixRMaj f, DMatrixRMaj q) {
    CommonOps_DDRM.mult(f, mean.copy(), mean);
    DMatrixRMaj fp = CommonOps_DDRM.mult(f, covariance, null);
    covariance.setTo(q);
    CommonOps_DDRM.multAddTransB(fp, f, covariance);
  }

  /** The measurement update. The readings are independent, so they go in one at a time. */
  Fit absorb(List<Reading> readings) {
    double distanceSquared = 0;
    double determinant = 1;
    DMatrixRMaj ph = mean.createLike();
    for (Reading reading : readings) {
      DMatrixRMaj h = reading.row();
      CommonOps_DDRM.mult(covariance, h, ph);
      double s = CommonOps_DDRM.dot(h, ph) + reading.variance();
      double innovation = reading.value() - CommonOps_DDRM.dot(h, mean);
      CommonOps_DDRM.addEquals(mean, innovation / s, ph);
      VectorVectorMult_DDRM.rank1Update(-1 / s, covariance, ph, ph);
      distanceSquared += innovation * innovation / s;
      determinant *= s;
    }
    return new Fit(distanceSquared, -(distanceSquared + StrictMath.log(determinant)) / 2);
  }
}
