package dev.standoff.geo;

import dev.standoff.Released;

/** The covariance of a position in m², with height independent of the horizontal axes. */
@Released
public record Covariance(double xx, double xy, double yy, double zz) {
  public static final Covariance ZERO = new Covariance(0, 0, 0, 0);

  /** From standard deviations in metres: one for each horizontal axis, and one for height. */
  public static Covariance ofDeviations(double horizontal, double vertical) {
    return new Covariance(horizontal * horizontal, 0, horizontal * horizontal, vertical * vertical);
  }

  /**
   * From standard deviations along a unit vector u and across it: σ_across² I + (σ_along² −
   * σ_across²) u uᵀ.
   */
  public static Covariance alongLine(Vec3 u, double along, double across) {
    double round = across * across;
    double extra = along * along - round;
    return new Covariance(
        round + extra * u.x() * u.x(),
        extra * u.x() * u.y(),
        round + extra * u.y() * u.y(),
        round + extra * u.z() * u.z());
  }

  /** Of the sum of two independent errors. */
  public Covariance plus(Covariance other) {
    return new Covariance(xx + other.xx, xy + other.xy, yy + other.yy, zz + other.zz);
  }

  /** Each entry times a factor. */
  public Covariance times(double factor) {
    return new Covariance(factor * xx, factor * xy, factor * yy, factor * zz);
  }

  /** The root mean square of the two horizontal standard deviations. */
  public double horizontalDeviation() {
    return Math.sqrt((xx + yy) / 2);
  }

  /** The horizontal standard deviation in the direction in which it is greatest. */
  public double majorDeviation() {
    double half = (xx - yy) / 2;
    return Math.sqrt((xx + yy) / 2 + Math.sqrt(half * half + xy * xy));
  }
}
