package dev.standoff.plan.terms;

import static dev.standoff.plan.terms.Kinematics.X;
import static dev.standoff.plan.terms.Kinematics.Y;

import dev.standoff.optim.Cost;
import dev.standoff.optim.Stencil;

/**
 * What the {@code dst} scheme takes for propulsion: the square of the whole ground distance flown.
 * That ties every slot to every other, but by Cauchy-Schwarz (Σ d)² ≤ L̄ · Σ d²/d̄, with d̄ the
 * present steps and L̄ their sum, and this bound is a sum over slots.
 */
final class SquaredDistanceFlown extends Cost {
  /** Rounds the kink of |v| at hover; (m/s)². */
  private static final double ROUNDING = 0.25;

  private final double slot;
  private final double[] weight;

  SquaredDistanceFlown(Stencil velocity, double slot) {
    super(velocity, false);
    this.slot = slot;
    weight = new double[stages()];
  }

  @Override
  protected void convexify() {
    double sum = 0;
    for (int t = 0; t < weight.length; t++) {
      weight[t] = Math.sqrt(roundedSquare(t));
      sum += weight[t];
    }
    for (int t = 0; t < weight.length; t++) {
      weight[t] = slot * slot * slot * sum / weight[t];
    }
  }

  @Override
  protected void evaluate() {
    for (int t = 0; t < weight.length; t++) {
      setValue(t, weight[t] * roundedSquare(t));
      setDerivatives(t, X, 2 * weight[t] * stencil.value(t, X), 2 * weight[t]);
      setDerivatives(t, Y, 2 * weight[t] * stencil.value(t, Y), 2 * weight[t]);
    }
  }

  private double roundedSquare(int stage) {
    double vx = stencil.value(stage, X);
    double vy = stencil.value(stage, Y);
    return vx * vx + vy * vy + ROUNDING;
  }
}
