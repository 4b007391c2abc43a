package dev.standoff.control;

/**
 * The autopilot's clock as read from the computer's. The two differ in rate, by several percent in
 * a loaded simulator, and telemetry arrives with jitter; so the reading runs on the computer's
 * clock and is pulled gently toward telemetry's. Times are in nanoseconds.
 */
final class AutopilotClock {
  /** The reading closes its error with this time constant. */
  private static final double SETTLE_NS = 250e6;

  /** An error this large is a break in one of the clocks, and is closed in one step. */
  private static final long BREAK_NS = 500_000_000;

  private long offset;
  private long observedOffset;
  private long heardAt;
  private long readAt;
  private double lastTime = Double.NaN;

  /** Notes telemetry of this autopilot time; a time that stands still is not a sign of life. */
  void heard(double time, long arrival) {
    if (time == lastTime) {
      return;
    }
    observedOffset = Math.round(time * 1e9) - arrival;
    if (Double.isNaN(lastTime)) {
      offset = observedOffset;
      readAt = arrival;
    }
    lastTime = time;
    heardAt = arrival;
  }

  /** The tick for this time on the computer's clock. */
  Input.Tick read(long now) {
    long error = observedOffset - offset;
    long step = now - readAt;
    if (Math.abs(error) > BREAK_NS) {
      offset = observedOffset;
    } else {
      // Never so fast that the reading could stop or run backward.
      offset += Math.max(-step / 2, Math.round(error * Math.min(1, step / SETTLE_NS)));
    }
    readAt = now;
    // What arrives just after the computer has stalled may have waited out the stall in a buffer.
    long silence = Math.max(now - heardAt, step > BREAK_NS ? step : 0);
    return new Input.Tick((now + offset) / 1e9, silence / 1e9);
  }
}
