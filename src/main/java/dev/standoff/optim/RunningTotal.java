package dev.standoff.optim;

import java.util.List;

/**
 * At every stage, some costs summed over the stages so far stay under a limit.
 *
 * <p>Each row depends on all earlier points, yet the Newton system stays banded, with two more
 * unknowns a stage: the change e of the sum so far, and the price p of that stage's cost. With C
 * the Jacobian of the stages' costs, and w the rows' weights,
 *
 * <pre>H·dx + Cᵀ·p = −gradient,   C(t)·dx + e(t − 1) − e(t) = 0,   w(t)·e(t) − p(t) + p(t + 1) = 0
 * </pre>
 *
 * Eliminated in the order dx, p, e, every pivot is a sum of terms of one sign, so nothing cancels
 * however unequal the weights are.
 */
public final class RunningTotal extends Rows {
  /** Unknowns a stage in the Newton system: x, y, z, price and sum. */
  static final int STRIDE = 5;

  /** Keeps the first price's pivot off zero where that stage's cost has no slope. */
  private static final double LEAST_PIVOT = 1e-16;

  final Cost[] parts;
  private final double[] limit;
  private final double[] sumChange;

  public RunningTotal(List<Cost> parts, double penalty) {
    super(parts.get(0).stages(), penalty);
    this.parts = parts.toArray(Cost[]::new);
    limit = new double[this.penalty.length];
    sumChange = new double[limit.length];
  }

  public void set(int stage, double value) {
    limit[stage] = value;
  }

  @Override
  void convexify() {
    for (Cost part : parts) {
      part.convexify();
    }
  }

  @Override
  void evaluate(double[] values, int at) {
    for (Cost part : parts) {
      part.evaluate();
    }
    double sum = 0;
    for (int t = 0; t < limit.length; t++) {
      for (Cost part : parts) {
        sum += part.value[t];
      }
      values[at + t] = sum - limit[t];
    }
  }

  /** Leaves out the weights' share, which {@link #addPrices} supplies. */
  @Override
  void addDerivatives(double[] pull, double[] weight, double[] multiplier, int at) {
    for (Cost part : parts) {
      double laterPulls = 0;
      double laterMultipliers = 0;
      for (int t = limit.length - 1; t >= 0; t--) {
        laterPulls += pull[at + t];
        laterMultipliers += multiplier[at + t];
        for (int i = 3 * t; i < 3 * (t + 1); i++) {
          part.stencil.slope[i] += laterPulls * part.slope[i];
        }
        for (int i = Stencil.BENDS * t; i < Stencil.BENDS * (t + 1); i++) {
          part.stencil.bend[i] += laterMultipliers * part.bend[i];
        }
      }
    }
  }

  /** Fills the rows of the prices and the sums. */
  void addPrices(BandMatrix matrix, double[] weight, int at) {
    for (int t = 0; t < limit.length; t++) {
      int price = STRIDE * t + 3;
      int sum = price + 1;
      matrix.add(price, price, -LEAST_PIVOT);
      matrix.add(sum, price, -1);
      matrix.add(sum, sum, weight[at + t]);
      if (t > 0) {
        matrix.add(price, sum - STRIDE, 1);
      }
      for (Cost part : parts) {
        for (int back = 0; back <= Math.min(t, part.stencil.reach); back++) {
          for (int axis = 0; axis < 3; axis++) {
            double entry = part.stencil.weights[back] * part.slope[3 * t + axis];
            matrix.add(price, STRIDE * (t - back) + axis, entry);
          }
        }
      }
    }
  }

  /** Takes the sums' changes from the solved system. */
  void takeSolution(double[] solution) {
    for (int t = 0; t < limit.length; t++) {
      sumChange[t] = solution[STRIDE * t + 4];
    }
  }

  @Override
  void differentiate(double[] changes, int at) {
    System.arraycopy(sumChange, 0, changes, at, sumChange.length);
  }
}
