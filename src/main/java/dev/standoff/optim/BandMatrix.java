package dev.standoff.optim;

import java.util.Arrays;

/**
 * A symmetric band matrix, factored in place as L·D·Lᵀ in O(size · width²). There is no pivoting,
 * which is sound for positive definite and quasi-definite matrices.
 */
final class BandMatrix {
  /**
   * The width of the flown problem, where loop overhead would outweigh the arithmetic. Its kernels
   * are written out, and a narrower matrix is padded to use them.
   */
  private static final int UNROLLED_WIDTH = 9;

  private final int size;
  private final int width;

  /**
   * Row by row, the lower band. It begins with {@code width} empty rows, so no loop has an edge.
   */
  private final double[] entries;

  private final double[] inversePivots;
  private final double[] work;

  /** Entry (i, j) may be non-zero where |i − j| ≤ {@code width}. */
  BandMatrix(int size, int width) {
    this.size = size;
    this.width = Math.max(width, UNROLLED_WIDTH);
    entries = new double[(size + this.width) * (this.width + 1)];
    inversePivots = new double[size + this.width];
    work = new double[size + this.width];
  }

  void clear() {
    Arrays.fill(entries, 0);
  }

  /** Sets entry (row, column) and its mirror image; {@code column ≤ row}. */
  void set(int row, int column, double value) {
    entries[(row + width + 1) * width + column + width] = value;
  }

  /** As {@link #set}, but adds to the entry. */
  void add(int row, int column, double value) {
    entries[(row + width + 1) * width + column + width] += value;
  }

  /** Replaces the matrix by its factors; false if it is singular or not finite. */
  boolean factor() {
    double check = 0;
    for (int i = width; i < size + width; i++) {
      double inverse = 1 / (width == UNROLLED_WIDTH ? eliminateRowOfNine(i) : eliminateRow(i));
      inversePivots[i] = inverse;
      check += inverse;
    }
    return Double.isFinite(check);
  }

  /** Turns one row into its row of L, and returns its pivot. Entry (i, j) is at (i + 1)·w + j. */
  private double eliminateRow(int i) {
    double[] a = entries;
    int row = (i + 1) * width;
    double pivot = a[row + i];
    for (int j = i - width; j < i; j++) {
      int above = (j + 1) * width;
      double sum = a[row + j];
      for (int k = i - width; k < j; k++) {
        sum -= work[k] * a[above + k];
      }
      work[j] = sum;
      a[row + j] = sum * inversePivots[j];
      pivot -= sum * a[row + j];
    }
    return pivot;
  }

  /** {@link #eliminateRow} written out, so that the row stays in registers. */
  private double eliminateRowOfNine(int i) {
    double[] a = entries;
    int row = 10 * i;
    double s0 = a[row];
    double s1 = a[row + 1] - s0 * a[row - 72];
    double s2 = a[row + 2] - s0 * a[row - 63] - s1 * a[row - 62];
    double s3 = a[row + 3] - dot(s0, s1, s2, row - 54);
    double s4 = a[row + 4] - dot(s0, s1, s2, row - 45) - s3 * a[row - 42];
    double s5 = a[row + 5] - dot(s0, s1, s2, row - 36) - s3 * a[row - 33] - s4 * a[row - 32];
    double s6 = a[row + 6] - dot(s0, s1, s2, row - 27) - dot(s3, s4, s5, row - 24);
    double s7 = a[row + 7] - dot(s0, s1, s2, row - 18) - dot(s3, s4, s5, row - 15);
    s7 -= s6 * a[row - 12];
    double s8 = a[row + 8] - dot(s0, s1, s2, row - 9) - dot(s3, s4, s5, row - 6);
    s8 -= s6 * a[row - 3] + s7 * a[row - 2];
    return a[row + 9]
        - storeScaled(s0, s1, s2, row, i - 9)
        - storeScaled(s3, s4, s5, row + 3, i - 6)
        - storeScaled(s6, s7, s8, row + 6, i - 3);
  }

  private double dot(double x, double y, double z, int at) {
    return x * entries[at] + y * entries[at + 1] + z * entries[at + 2];
  }

  /** Divides three entries of L·D by their pivots, and returns what they take from their own. */
  private double storeScaled(double x, double y, double z, int at, int column) {
    entries[at] = x * inversePivots[column];
    entries[at + 1] = y * inversePivots[column + 1];
    entries[at + 2] = z * inversePivots[column + 2];
    return dot(x, y, z, at);
  }

  /**
   * Overwrites {@code vector} with the solution for that right-hand side, after {@link #factor}.
   */
  void solve(double[] vector) {
    if (width == UNROLLED_WIDTH) {
      substituteForwardNine(vector);
      substituteBackNine(vector);
    } else {
      substitute(vector);
    }
  }

  private void substitute(double[] vector) {
    double[] a = entries;
    double[] y = work;
    Arrays.fill(y, 0, width, 0);
    for (int i = width; i < size + width; i++) {
      int row = (i + 1) * width;
      double sum = vector[i - width];
      for (int j = i - width; j < i; j++) {
        sum -= a[row + j] * y[j];
      }
      y[i] = sum;
    }
    for (int i = width; i < size + width; i++) {
      y[i] *= inversePivots[i];
    }
    for (int i = size + width - 1; i >= width; i--) {
      int row = (i + 1) * width;
      double solved = y[i];
      for (int j = i - width; j < i; j++) {
        y[j] -= a[row + j] * solved;
      }
      vector[i - width] = solved;
    }
  }

  /** Applies D⁻¹·L⁻¹, with the last nine results in registers; y1 is the latest. */
  private void substituteForwardNine(double[] vector) {
    double y1 = 0;
    double y2 = 0;
    double y3 = 0;
    double y4 = 0;
    double y5 = 0;
    double y6 = 0;
    double y7 = 0;
    double y8 = 0;
    double y9 = 0;
    for (int i = 0; i < size; i++) {
      int row = 10 * (i + 9);
      double y = vector[i] - dot(y9, y8, y7, row) - dot(y6, y5, y4, row + 3);
      y -= dot(y3, y2, y1, row + 6);
      vector[i] = y * inversePivots[i + 9];
      y9 = y8;
      y8 = y7;
      y7 = y6;
      y6 = y5;
      y5 = y4;
      y4 = y3;
      y3 = y2;
      y2 = y1;
      y1 = y;
    }
  }

  /** Applies L⁻ᵀ, with what the next nine rows owe to the solved ones in registers. */
  private void substituteBackNine(double[] vector) {
    double[] a = entries;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    double s4 = 0;
    double s5 = 0;
    double s6 = 0;
    double s7 = 0;
    double s8 = 0;
    double s9 = 0;
    for (int i = size - 1; i >= 0; i--) {
      int row = 10 * (i + 9);
      double x = vector[i] - s1;
      vector[i] = x;
      s1 = s2 + a[row + 8] * x;
      s2 = s3 + a[row + 7] * x;
      s3 = s4 + a[row + 6] * x;
      s4 = s5 + a[row + 5] * x;
      s5 = s6 + a[row + 4] * x;
      s6 = s7 + a[row + 3] * x;
      s7 = s8 + a[row + 2] * x;
      s8 = s9 + a[row + 1] * x;
      s9 = a[row] * x;
    }
  }
}
