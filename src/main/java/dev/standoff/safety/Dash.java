package dev.standoff.safety;

/**
 * Flight along a line at full effort: coast for a delay, accelerate to a top speed, and brake so as
 * to stop within the room that there is. Reusable, so that a solve allocates nothing.
 */
final class Dash {
  private double from;
  private double acceleration;
  private double braking;
  private double delay;
  private double peak;
  private double peakAt;
  private double brakesAt;

  /** A dash with nothing in its way, from one speed to another. */
  Dash set(double start, double top, double effort, double after) {
    from = Math.min(start, top);
    acceleration = effort;
    braking = effort;
    delay = after;
    peak = top;
    peakAt = delay + (peak - from) / acceleration;
    brakesAt = Double.POSITIVE_INFINITY;
    return this;
  }

  /**
   * Makes it stop within {@code room} metres. Speeding up from v to w at a and braking at b take
   * (w² − v²)/2a + w²/2b, which sets the peak; what is left is flown at the peak.
   */
  Dash within(double room, double deceleration) {
    if (room == Double.POSITIVE_INFINITY) {
      return this;
    }
    braking = deceleration;
    double left = room - from * delay + from * from / (2 * acceleration);
    double perSquare = 1 / (2 * acceleration) + 1 / (2 * braking);
    peak = Math.max(from, Math.min(peak, Math.sqrt(Math.max(0, left / perSquare))));
    peakAt = delay + (peak - from) / acceleration;
    brakesAt = peakAt + (peak > 0 ? Math.max(0, left - peak * peak * perSquare) / peak : 0);
    return this;
  }

  double acceleration() {
    return acceleration;
  }

  /** When it has reached its highest speed. */
  double peakAt() {
    return peakAt;
  }

  /** When it would reach this speed, if it had no top speed. */
  double timeOf(double speed) {
    return delay + (speed - from) / acceleration;
  }

  double distanceAt(double time) {
    double speeding = Math.max(0, Math.min(time, peakAt) - delay);
    double cruising = Math.max(0, Math.min(time, brakesAt) - peakAt);
    double slowing = Math.max(0, Math.min(time - brakesAt, peak / braking));
    return from * Math.min(time, delay)
        + speeding * (from + acceleration * speeding / 2)
        + cruising * peak
        + slowing * (peak - braking * slowing / 2);
  }
}
