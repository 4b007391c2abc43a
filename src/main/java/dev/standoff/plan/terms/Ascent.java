package dev.standoff.plan.terms;

import static dev.standoff.plan.terms.Kinematics.Z;

import dev.standoff.optim.Cost;
import dev.standoff.optim.Stencil;

/** A smooth upper bound on the energy of climbing, for an airframe that descent never charges. */
final class Ascent extends Cost {
  /** max(0, v) ≤ (v + √(v² + ε²)) / 2, with this ε in m/s. */
  private static final double ROUNDING = 0.1;

  private final double half;

  Ascent(Stencil velocity, double joulesPerClimbRate) {
    super(velocity, false);
    half = joulesPerClimbRate / 2;
  }

  @Override
  protected void convexify() {
    // Convex as it stands.
  }

  @Override
  protected void evaluate() {
    for (int t = 0; t < stages(); t++) {
      double v = stencil.value(t, Z);
      double root = Kinematics.length(v, ROUNDING);
      setValue(t, half * (v + root));
      setDerivatives(
          t, Z, half * (1 + v / root), half * ROUNDING * ROUNDING / (root * root * root));
    }
  }
}
