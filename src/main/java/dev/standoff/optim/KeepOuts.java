package dev.standoff.optim;

/**
 * u stays outside an ellipsoid that is round in the first two axes. That is not convex, so each row
 * becomes the far side of the tangent plane that faces the present point, which is stricter.
 */
public final class KeepOuts extends StencilRows {
  private final double[] centre;
  private final double[] radius;
  private final double[] stretch;
  private final double[] limit;

  public KeepOuts(Stencil stencil, double penalty) {
    super(stencil, penalty);
    centre = new double[3 * stencil.stages];
    radius = new double[stencil.stages];
    stretch = new double[stencil.stages];
    limit = new double[stencil.stages];
  }

  public void setCentre(int stage, double x, double y, double z) {
    centre[3 * stage] = x;
    centre[3 * stage + 1] = y;
    centre[3 * stage + 2] = z;
  }

  /** The semi-axes: one for the first two axes, one for the third. Both are positive. */
  public void setRadii(int stage, double round, double third) {
    radius[stage] = round;
    stretch[stage] = round / third;
  }

  @Override
  void convexify() {
    double[] u = stencil.value;
    for (int t = 0; t < limit.length; t++) {
      double x = u[3 * t] - centre[3 * t];
      double y = u[3 * t + 1] - centre[3 * t + 1];
      double z = (u[3 * t + 2] - centre[3 * t + 2]) * stretch[t];
      double length = Math.sqrt(x * x + y * y + z * z);
      if (length > 0) {
        setNormal(t, -x / length, -y / length, -z * stretch[t] / length);
      } else {
        setNormal(t, 0, 0, -stretch[t]);
      }
      limit[t] = normalDot(t, centre) - radius[t];
    }
  }

  @Override
  void evaluate(double[] values, int at) {
    for (int t = 0; t < limit.length; t++) {
      values[at + t] = normalDot(t, stencil.value) - limit[t];
    }
  }
}
