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
