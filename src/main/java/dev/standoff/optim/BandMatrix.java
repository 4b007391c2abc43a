package dev.standoff.optim;

import java.util.Arrays;

/**
 * A symmetric band matrix, factored in place as L·D·Lᵀ in O(size · width²). There is no pivoting,
 * which is sound for positive definite and quasi-definite matrices.
 */
final class BandMatrix {
  /** The width of the paper's problem, where loop overhead would outweigh the arithmetic. */
  private static final int UNROLLED_WIDTH = 6;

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
    this.width = width;
    entries = new double[(size + width) * (width + 1)];
    inversePivots = new double[size + width];
    work = new double[size + width];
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
      double inverse = 1 / (width == UNROLLED_WIDTH ? eliminateRowOfSix(i) : eliminateRow(i));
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
  private double eliminateRowOfSix(int i) {
    double[] a = entries;
    int row = 7 * i;
    double s0 = a[row];
    double s1 = a[row + 1] - s0 * a[row - 30];
    double s2 = a[row + 2] - s0 * a[row - 24] - s1 * a[row - 23];
    double s3 = a[row + 3] - s0 * a[row - 18] - s1 * a[row - 17] - s2 * a[row - 16];
    double s4 =
        a[row + 4] - s0 * a[row - 12] - s1 * a[row - 11] - s2 * a[row - 10] - s3 * a[row - 9];
    double s5 =
        a[row + 5]
            - s0 * a[row - 6]
            - s1 * a[row - 5]
            - s2 * a[row - 4]
            - s3 * a[row - 3]
            - s4 * a[row - 2];
    double l0 = s0 * inversePivots[i - 6];
    double l1 = s1 * inversePivots[i - 5];
    double l2 = s2 * inversePivots[i - 4];
    double l3 = s3 * inversePivots[i - 3];
    double l4 = s4 * inversePivots[i - 2];
    double l5 = s5 * inversePivots[i - 1];
    a[row] = l0;
    a[row + 1] = l1;
    a[row + 2] = l2;
    a[row + 3] = l3;
    a[row + 4] = l4;
    a[row + 5] = l5;
    return a[row + 6] - s0 * l0 - s1 * l1 - s2 * l2 - s3 * l3 - s4 * l4 - s5 * l5;
  }

  /**
   * Overwrites {@code vector} with the solution for that right-hand side, after {@link #factor}.
   */
  void solve(double[] vector) {
    if (width == UNROLLED_WIDTH) {
      substituteForwardSix(vector);
      substituteBackSix(vector);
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

  /** Applies D⁻¹·L⁻¹, with the last six results in registers; y1 is the latest. */
  private void substituteForwardSix(double[] vector) {
    double[] a = entries;
    double y1 = 0;
    double y2 = 0;
    double y3 = 0;
    double y4 = 0;
    double y5 = 0;
    double y6 = 0;
    for (int i = 0; i < size; i++) {
      int row = 7 * (i + 6);
      double early = a[row] * y6 + a[row + 1] * y5 + a[row + 2] * y4 + a[row + 3] * y3;
      double y = vector[i] - early - a[row + 4] * y2 - a[row + 5] * y1;
      vector[i] = y * inversePivots[i + 6];
      y6 = y5;
      y5 = y4;
      y4 = y3;
      y3 = y2;
      y2 = y1;
      y1 = y;
    }
  }

  /** Applies L⁻ᵀ, with what the next six rows owe to the solved ones in registers. */
  private void substituteBackSix(double[] vector) {
    double[] a = entries;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    double s4 = 0;
    double s5 = 0;
    double s6 = 0;
    for (int i = size - 1; i >= 0; i--) {
      int row = 7 * (i + 6);
      double x = vector[i] - s1;
      vector[i] = x;
      s1 = s2 + a[row + 5] * x;
      s2 = s3 + a[row + 4] * x;
      s3 = s4 + a[row + 3] * x;
      s4 = s5 + a[row + 2] * x;
      s5 = s6 + a[row + 1] * x;
      s6 = a[row] * x;
    }
  }
}
