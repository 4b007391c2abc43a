package dev.standoff.optim;

import java.util.Arrays;

/**
 * A weighted sum of each point of the chain and those just before it, such as a finite difference:
 * u(t) = Σ weight(k) · point(t − k). Every cost and row is a function of one stencil, and that is
 * what makes the Newton system banded.
 *
 * <p>Costs and rows add their derivatives with respect to u here; {@link Derivatives} then carries
 * them over to the points once, whatever their number.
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

  /** Applies the weights. */
  void apply(Lagged points, double[] result) {
    double w0 = weights[0];
    double w1 = weights[1];
    double w2 = weights[2];
    double w3 = weights[3];
    double[] p0 = points.by[0];
    double[] p1 = points.by[1];
    double[] p2 = points.by[2];
    double[] p3 = points.by[3];
    for (int i = 0; i < result.length; i++) {
      result[i] = w0 * p0[i] + w1 * p1[i] + w2 * p2[i] + w3 * p3[i];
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
}
