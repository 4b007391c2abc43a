package dev.standoff.optim;

import java.util.Arrays;

/**
 * |u − centre| ≤ radius, over all three axes or the first two. It is written (|u − c|² − r²) / 2r,
 * which is smooth, and near the surface is the distance outside it.
 */
public final class Balls extends StencilRows {
  private final double thirdAxis;
  private final double[] centre;
  private final double[] radius;
  private final double[] overRadius;

  private Balls(Stencil stencil, double thirdAxis, double radius, double penalty) {
    super(stencil, penalty);
    this.thirdAxis = thirdAxis;
    this.centre = new double[3 * stencil.stages];
    this.radius = new double[stencil.stages];
    this.overRadius = new double[stencil.stages];
    Arrays.fill(this.radius, radius);
    Arrays.fill(overRadius, 1 / radius);
  }

  public static Balls spheres(Stencil stencil, double radius, double penalty) {
    return new Balls(stencil, 1, radius, penalty);
  }

  /** Balls that ignore the third axis. */
  public static Balls discs(Stencil stencil, double radius, double penalty) {
    return new Balls(stencil, 0, radius, penalty);
  }

  public void setCentre(int stage, double x, double y, double z) {
    centre[3 * stage] = x;
    centre[3 * stage + 1] = y;
    centre[3 * stage + 2] = z;
  }

  public void setRadius(int stage, double value) {
    radius[stage] = value;
    overRadius[stage] = 1 / value;
  }

  public double radius(int stage) {
    return radius[stage];
  }

  @Override
  void evaluate(double[] values, int at) {
    double[] u = stencil.value;
    for (int t = 0; t < radius.length; t++) {
      double x = u[3 * t] - centre[3 * t];
      double y = u[3 * t + 1] - centre[3 * t + 1];
      double z = thirdAxis * (u[3 * t + 2] - centre[3 * t + 2]);
      double inverse = overRadius[t];
      setNormal(t, x * inverse, y * inverse, z * inverse);
      values[at + t] = 0.5 * ((x * x + y * y + z * z) * inverse - radius[t]);
    }
  }

  @Override
  void addDerivatives(double[] pull, double[] weight, double[] multiplier, int at) {
    super.addDerivatives(pull, weight, multiplier, at);
    for (int t = 0; t < radius.length; t++) {
      double curvature = multiplier[at + t] * overRadius[t];
      stencil.bend[Stencil.BENDS * t] += curvature;
      stencil.bend[Stencil.BENDS * t + 1] += curvature;
      stencil.bend[Stencil.BENDS * t + 2] += curvature * thirdAxis;
    }
  }
}
