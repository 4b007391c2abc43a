package dev.standoff.optim;

import java.util.List;

/**
 * At every stage, some costs summed over the stages so far stay under a limit.
 *
 * <p>Each row depends on all earlier points, yet the Newton system stays banded. With C the
 * Jacobian of the stages' costs, S the running sum and W the rows' weights, the rows add
 * Cᵀ·Sᵀ·W·S·C to the matrix H. The inverse T = S⁻¹·W⁻¹·S⁻ᵀ is tridiagonal, so one more unknown for
 * each stage, its price, gives the same step from the banded, quasi-definite matrix [H Cᵀ; C −T].
 */
public final class RunningTotal extends Rows {
  /** No row weighs less than this share of the heaviest, or T's entries would cancel to noise. */
  private static final double LEAST_WEIGHT_SHARE = 1e-11;

  final Cost[] parts;
  private final double[] limit;

  public RunningTotal(List<Cost> parts, double penalty) {
    super(parts.get(0).stages(), penalty);
    this.parts = parts.toArray(Cost[]::new);
    limit = new double[this.penalty.length];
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

  /** Fills C and −T in a matrix with four rows a stage, the price last. */
  void addPrices(BandMatrix matrix, double[] weight, int at) {
    double least = 0;
    for (int t = 0; t < limit.length; t++) {
      least = Math.max(least, LEAST_WEIGHT_SHARE * weight[at + t]);
    }
    double earlier = 0;
    for (int t = 0; t < limit.length; t++) {
      int price = 4 * t + 3;
      double compliance = 1 / Math.max(least, weight[at + t]);
      matrix.add(price, price, -compliance - earlier);
      if (t > 0) {
        matrix.add(price, price - 4, earlier);
      }
      earlier = compliance;
      for (Cost part : parts) {
        for (int back = 0; back <= Math.min(t, part.stencil.reach); back++) {
          for (int axis = 0; axis < 3; axis++) {
            double entry = part.stencil.weights[back] * part.slope[3 * t + axis];
            matrix.add(price, 4 * (t - back) + axis, entry);
          }
        }
      }
    }
  }

  @Override
  void differentiate(double[] changes, int at) {
    double sum = 0;
    for (int t = 0; t < limit.length; t++) {
      for (Cost part : parts) {
        for (int i = 3 * t; i < 3 * (t + 1); i++) {
          sum += part.slope[i] * part.stencil.change[i];
        }
      }
      changes[at + t] = sum;
    }
  }
}
