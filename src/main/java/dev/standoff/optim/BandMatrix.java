package dev.standoff.optim;

import java.util.Arrays;

/**
 * A symmetric band matrix, factored in place as L·D·Lᵀ in O(size · width²). There is no pivoting,
 * which is sound for positive definite and quasi-definite matrices.
 */
final class BandMatrix {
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

  /** Adds to entry (row, column) and its mirror image; {@code column ≤ row}. */
  void add(int row, int column, double value) {
    entries[(row + width + 1) * width + column + width] += value;
  }

  /** Replaces the matrix by its factors; false if it is singular or not finite. */
  boolean factor() {
    double check = 0;
    for (int i = width; i < size + width; i++) {
      double inverse = 1 / eliminateRow(i);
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

  /**
   * Overwrites {@code vector} with the solution for that right-hand side, after {@link #factor}.
   */
  void solve(double[] vector) {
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
}
