package dev.standoff.optim;

import java.util.Arrays;

/** A floor or a ceiling on one axis of a stencil. */
public final class Bounds extends Rows {
  private final Stencil stencil;
  private final int axis;
  private final double sign;
  private final double[] limit;

  private Bounds(Stencil stencil, int axis, double sign, double limit, double penalty) {
    super(stencil.stages, penalty);
    this.stencil = stencil;
    this.axis = axis;
    this.sign = sign;
    this.limit = new double[stencil.stages];
    Arrays.fill(this.limit, limit);
  }

  public static Bounds atMost(Stencil stencil, int axis, double limit, double penalty) {
    return new Bounds(stencil, axis, 1, limit, penalty);
  }

  public static Bounds atLeast(Stencil stencil, int axis, double limit, double penalty) {
    return new Bounds(stencil, axis, -1, limit, penalty);
  }

  public void set(int stage, double value) {
    limit[stage] = value;
  }

  public double limit(int stage) {
    return limit[stage];
  }

  @Override
  void evaluate(double[] values, int at) {
    for (int t = 0; t < limit.length; t++) {
      values[at + t] = sign * (stencil.value[3 * t + axis] - limit[t]);
    }
  }

  @Override
  void addDerivatives(double[] pull, double[] weight, double[] multiplier, int at) {
    for (int t = 0; t < limit.length; t++) {
      stencil.slope[3 * t + axis] += sign * pull[at + t];
      stencil.bend[Stencil.BENDS * t + axis] += weight[at + t];
    }
  }

  @Override
  void differentiate(double[] changes, int at) {
    for (int t = 0; t < limit.length; t++) {
      changes[at + t] = sign * stencil.change[3 * t + axis];
    }
  }
}
