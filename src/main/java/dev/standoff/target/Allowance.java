package dev.standoff.target;

/** A token bucket that holds one second's worth. */
final class Allowance {
  private final double perSecond;
  private double left;
  private double last = Double.NEGATIVE_INFINITY;

  Allowance(double perSecond) {
    this.perSecond = perSecond;
  }

  /** Spends {@code cost} at this time in seconds, if that much is left. */
  boolean spend(double cost, double time) {
    left = Math.min(perSecond, left + Math.max(0, time - last) * perSecond);
    last = time;
    if (cost > left) {
      return false;
    }
    left -= cost;
    return true;
  }
}
