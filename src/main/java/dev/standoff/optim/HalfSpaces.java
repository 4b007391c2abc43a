package dev.standoff.optim;

/** normal · u ≤ limit. */
public final class HalfSpaces extends StencilRows {
  private final double[] limit;

  public HalfSpaces(Stencil stencil, double penalty) {
    super(stencil, penalty);
    limit = new double[stencil.stages];
  }

  public void set(int stage, double x, double y, double z, double value) {
    setNormal(stage, x, y, z);
    limit[stage] = value;
  }

  /** Makes one row hold everywhere. */
  public void waive(int stage) {
    set(stage, 0, 0, 0, 1);
  }

  @Override
  void evaluate(double[] values, int at) {
    for (int t = 0; t < limit.length; t++) {
      values[at + t] = normalDot(t, stencil.value) - limit[t];
    }
  }
}
