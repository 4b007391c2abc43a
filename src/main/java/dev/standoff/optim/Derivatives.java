package dev.standoff.optim;

import static dev.standoff.optim.Stencil.BENDS;
import static dev.standoff.optim.Stencil.XY;
import static dev.standoff.optim.Stencil.XZ;
import static dev.standoff.optim.Stencil.YZ;

import java.util.Arrays;

/**
 * The gradient and Hessian with respect to the points, from those with respect to the stencils, by
 * the chain rule. Point t enters u(t + k) with weight w(k), so
 *
 * <pre>gradient(t) = Σ w(k) · slope(t + k),   block(t, t − d) = Σ w(k) · w(k + d) · bend(t + k)
 * </pre>
 *
 * Each 3 × 3 block is a sum of symmetric ones, and is stored as a stencil's bend is.
 */
final class Derivatives {
  final double[] gradient;

  /** The Hessian's entry (i, j) is zero where |i − j| exceeds this. */
  final int width;

  /** The same in stages. */
  final int reach;

  private final int stages;

  /** Entry d holds each stage's block with the stage d before it. */
  private final double[][] blocks;

  private final double[] shifted;

  Derivatives(int stages, Stencil[] stencils) {
    this.stages = stages;
    int widest = 2;
    int farthest = 1;
    for (Stencil stencil : stencils) {
      widest = Math.max(widest, 3 * stencil.reach + (stencil.coupled ? 2 : 0));
      farthest = Math.max(farthest, stencil.reach);
    }
    width = widest;
    reach = farthest;
    gradient = new double[3 * stages];
    blocks = new double[width / 3 + 1][BENDS * stages];
    shifted = new double[BENDS * stages];
  }

  /** Starts again from those of weight · |x − anchor|² / 2. */
  void setProximal(double weight, double[] x, double[] anchor) {
    for (int i = 0; i < gradient.length; i++) {
      gradient[i] = weight * (x[i] - anchor[i]);
    }
    for (double[] diagonal : blocks) {
      Arrays.fill(diagonal, 0);
    }
    double[] own = blocks[0];
    for (int b = 0; b < own.length; b += BENDS) {
      own[b] = weight;
      own[b + 1] = weight;
      own[b + 2] = weight;
    }
  }

  void add(Stencil stencil) {
    double[] w = stencil.weights;
    for (int k = 0; k <= Math.min(stencil.reach, stages - 1); k++) {
      addScaled(gradient, w[k], from(stencil.slope, 3 * k), 3 * (stages - k));
      double[] bend = from(stencil.bend, BENDS * k);
      for (int d = 0; k + d <= stencil.reach; d++) {
        addScaled(blocks[d], w[k] * w[k + d], bend, BENDS * (stages - k));
      }
    }
  }

  /** The entries from {@code first} on, moved to the front for the reason in {@link Lagged}. */
  private double[] from(double[] entries, int first) {
    if (first == 0) {
      return entries;
    }
    System.arraycopy(entries, first, shifted, 0, entries.length - first);
    return shifted;
  }

  private static void addScaled(double[] sum, double factor, double[] term, int length) {
    for (int i = 0; i < length; i++) {
      sum[i] += factor * term[i];
    }
  }

  /** Makes the Hessian the whole of a matrix that has {@code stride} rows a stage. */
  void copyHessianTo(BandMatrix matrix, int stride) {
    matrix.clear();
    for (int d = 0; d < blocks.length; d++) {
      double[] block = blocks[d];
      boolean coupled = 3 * d + 2 <= width;
      for (int t = d; t < stages; t++) {
        int row = stride * t;
        int column = stride * (t - d);
        int b = BENDS * t;
        matrix.set(row, column, block[b]);
        matrix.set(row + 1, column + 1, block[b + 1]);
        matrix.set(row + 2, column + 2, block[b + 2]);
        if (coupled) {
          matrix.set(row + 1, column, block[b + XY]);
          matrix.set(row + 2, column, block[b + XZ]);
          matrix.set(row + 2, column + 1, block[b + YZ]);
        }
        if (coupled && d > 0) {
          matrix.set(row, column + 1, block[b + XY]);
          matrix.set(row, column + 2, block[b + XZ]);
          matrix.set(row + 1, column + 2, block[b + YZ]);
        }
      }
    }
  }
}
