package dev.standoff.optim;

import java.util.Arrays;

/**
 * A run of constraints g ≤ 0, one for each stage. A row is hard, or soft with an exact penalty: it
 * then adds penalty · max(0, g) to the objective.
 *
 * <p>The solver keeps all rows in one array; {@code at} is where this run begins in it.
 */
public abstract class Rows {
  /** The penalty of a row that must hold. */
  public static final double HARD = Double.POSITIVE_INFINITY;

  final double[] penalty;

  Rows(int stages, double penalty) {
    this.penalty = new double[stages];
    Arrays.fill(this.penalty, penalty);
  }

  /** Sets the cost of one unit of violation, which must be positive. */
  public final void setPenalty(int stage, double value) {
    penalty[stage] = value;
  }

  /** Replaces a row that is not convex by a stricter one that touches it at the present point. */
  void convexify() {}

  /** Writes each g. */
  abstract void evaluate(double[] values, int at);

  /** Adds pull · ∇g to the gradient, and weight · ∇g·∇gᵀ + multiplier · ∇²g to the curvature. */
  abstract void addDerivatives(double[] pull, double[] weight, double[] multiplier, int at);

  /** Writes each g's rate of change along the Newton step. */
  abstract void differentiate(double[] changes, int at);
}
