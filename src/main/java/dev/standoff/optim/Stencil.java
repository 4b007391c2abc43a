package dev.standoff.optim;

import java.util.Arrays;

/**
 * A weighted sum of each point of the chain and those just before it, such as a finite difference:
 * u(t) = Σ weight(k) · point(t − k). Every cost and row is a function of one stencil, and that is
 * what makes the Newton system banded.
 *
 * <p>Costs and rows add their derivatives with respect to u here; the stencil then carries them
 * over to the points once, whatever their number.
 */
public final class Stencil {
  /** Entries a stage in {@link #bend}: xx, yy, zz, xy, xz, yz. */
  static final int BENDS = 6;

  static final int XY = 3;
  static final int XZ = 4;
  static final int YZ = 5;

  final int stages;
  final int reach;
  final double[] weights;

  /** u, three entries a stage. */
  final double[] value;

  /** The change of u along the Newton step. */
  final double[] change;

  final double[] slope;
  final double[] bend;

  /** Whether anything ties two axes together, which widens the band. */
  boolean coupled;

  Stencil(int stages, double[] weights) {
    this.stages = stages;
    this.reach = weights.length - 1;
    this.weights = Arrays.copyOf(weights, Chain.LEAD_IN + 1);
    value = new double[3 * stages];
    change = new double[3 * stages];
    slope = new double[3 * stages];
    bend = new double[BENDS * stages];
  }

  /** One axis of u at the points last evaluated. */
  public double value(int stage, int axis) {
    return value[3 * stage + axis];
  }

  /** Applies the weights to points that begin with the lead-in. */
  void apply(double[] points, double[] result) {
    double w0 = weights[0];
    double w1 = weights[1];
    double w2 = weights[2];
    double w3 = weights[3];
    for (int i = 0; i < result.length; i++) {
      result[i] = w0 * points[i + 9] + w1 * points[i + 6] + w2 * points[i + 3] + w3 * points[i];
    }
  }

  void clearDerivatives() {
    Arrays.fill(slope, 0);
    Arrays.fill(bend, 0);
  }

  /**
   * For g = (x, y, z), adds {@code pull} · g to the gradient and {@code weight} · g·gᵀ to the
   * curvature.
   */
  void addOuter(int stage, double x, double y, double z, double pull, double weight) {
    int s = 3 * stage;
    slope[s] += pull * x;
    slope[s + 1] += pull * y;
    slope[s + 2] += pull * z;
    int b = BENDS * stage;
    bend[b] += weight * x * x;
    bend[b + 1] += weight * y * y;
    bend[b + 2] += weight * z * z;
    bend[b + XY] += weight * x * y;
    bend[b + XZ] += weight * x * z;
    bend[b + YZ] += weight * y * z;
  }

  /** The chain rule: adds the gradient with respect to the points. */
  void scatterSlope(double[] gradient) {
    for (int k = 0; k <= reach; k++) {
      double weight = weights[k];
      for (int i = 3 * k; i < slope.length; i++) {
        gradient[i - 3 * k] += weight * slope[i];
      }
    }
  }

  /** The chain rule again: adds the curvature to a matrix with {@code stride} rows a stage. */
  void scatterBend(BandMatrix matrix, int stride) {
    for (int near = 0; near <= reach; near++) {
      for (int far = near; far <= reach; far++) {
        scatterBlock(matrix, stride, near, far);
      }
    }
  }

  private void scatterBlock(BandMatrix matrix, int stride, int near, int far) {
    double weight = weights[near] * weights[far];
    for (int t = far; t < stages; t++) {
      int row = stride * (t - near);
      int column = stride * (t - far);
      int b = BENDS * t;
      matrix.add(row, column, weight * bend[b]);
      matrix.add(row + 1, column + 1, weight * bend[b + 1]);
      matrix.add(row + 2, column + 2, weight * bend[b + 2]);
      if (coupled) {
        matrix.add(row + 1, column, weight * bend[b + XY]);
        matrix.add(row + 2, column, weight * bend[b + XZ]);
        matrix.add(row + 2, column + 1, weight * bend[b + YZ]);
      }
      if (coupled && far > near) {
        matrix.add(row, column + 1, weight * bend[b + XY]);
        matrix.add(row, column + 2, weight * bend[b + XZ]);
        matrix.add(row + 1, column + 2, weight * bend[b + YZ]);
      }
    }
  }
}
