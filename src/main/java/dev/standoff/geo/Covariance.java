package dev.standoff.geo;

/** The covariance of a position in m², with height independent of the horizontal axes. */
public record Covariance(double xx, double xy, double yy, double zz) {
  public static final Covariance ZERO = new Covariance(0, 0, 0, 0);

  /** From standard deviations in metres: one for each horizontal axis, and one for height. */
  public static Covariance ofDeviations(double horizontal, double vertical) {
    return new Covariance(horizontal * horizontal, 0, horizontal * horizontal, vertical * vertical);
  }

  /** The standard deviation along the unit vector (x, y, z). */
  public double deviationAlong(double x, double y, double z) {
    return Math.sqrt(Math.max(0, xx * x * x + 2 * xy * x * y + yy * y * y + zz * z * z));
  }

  /** The root mean square of the two horizontal standard deviations. */
  public double horizontalDeviation() {
    return Math.sqrt((xx + yy) / 2);
  }
}
