package dev.standoff.optim;

import java.util.Arrays;

/**
 * weight · (u − centre)² + gain · u on some axes of a stencil. Where the weight is negative, the
 * concave square gives way to its tangent: the "difference of convex" step of PDCAE.
 */
public final class Quadratic extends Cost {
  private final double[] weight;
  private final double[] centre;
  private final double[] gain;
  private final double[] touch;

  /** The axes that have ever been given a term; the others cost no work. */
  private final boolean[] used = new boolean[3];

  public Quadratic(Stencil stencil) {
    super(stencil, false);
    weight = new double[slope.length];
    centre = new double[slope.length];
    gain = new double[slope.length];
    touch = new double[slope.length];
  }

  public void set(int stage, int axis, double newWeight, double newCentre) {
    weigh(stage, axis, newWeight);
    centre[3 * stage + axis] = newCentre;
  }

  /** Gives an axis the same weight and gain at every stage, about zero. */
  public Quadratic uniform(int axis, double newWeight, double newGain) {
    for (int t = 0; t < stages(); t++) {
      weigh(t, axis, newWeight);
      gain[3 * t + axis] = newGain;
    }
    return this;
  }

  private void weigh(int stage, int axis, double newWeight) {
    used[axis] = true;
    weight[3 * stage + axis] = newWeight;
    bend[Stencil.BENDS * stage + axis] = newWeight > 0 ? 2 * newWeight : 0;
  }

  @Override
  protected void convexify() {
    System.arraycopy(stencil.value, 0, touch, 0, touch.length);
  }

  @Override
  protected void evaluate() {
    Arrays.fill(value, 0);
    for (int axis = 0; axis < 3; axis++) {
      if (used[axis]) {
        addAxis(axis);
      }
    }
  }

  private void addAxis(int axis) {
    for (int t = 0; t < value.length; t++) {
      int i = 3 * t + axis;
      double u = stencil.value[i];
      double offset = u - centre[i];
      double contact = weight[i] >= 0 ? offset : touch[i] - centre[i];
      slope[i] = 2 * weight[i] * contact + gain[i];
      value[t] += weight[i] * contact * (2 * offset - contact) + gain[i] * u;
    }
  }
}
