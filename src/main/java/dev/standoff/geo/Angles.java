package dev.standoff.geo;

/** Arithmetic on the circle, in radians. */
public final class Angles {
  private Angles() {}

  /** The same direction, between -π and π. */
  public static double wrap(double angle) {
    return Math.IEEEremainder(angle, 2 * Math.PI);
  }

  /** Turns {@code from} the short way toward {@code to}, by {@code most} at the most. */
  public static double turnToward(double from, double to, double most) {
    return wrap(from + Math.max(-most, Math.min(most, wrap(to - from))));
  }
}
