package dev.standoff.target;

/**
 * When a report was true, as its sender puts it. All in seconds.
 *
 * @param deviation the standard deviation of the stamp's own error
 */
record Stamp(Base base, double seconds, double deviation) {
  static final Stamp NONE = new Stamp(Base.UNSTATED, 0);

  /** No uptime reaches this, and every date since 2001 does. */
  private static final double LEAST_EPOCH_S = 1e9;

  enum Base {
    /** The sender does not say. */
    UNSTATED,
    /** Before it was sent. */
    AGE,
    /** Since a moment that only the sender knows, such as its boot. */
    SENDER,
    /** Since 1970, UTC. */
    EPOCH,
    /** Since the last full hour, UTC. */
    HOUR
  }

  Stamp(Base base, double seconds) {
    this(base, seconds, 0);
  }

  /** Whether it is a clock's reading, which no two fixes share. */
  boolean isReading() {
    return base != Base.UNSTATED && base != Base.AGE;
  }

  boolean isUtc() {
    return base == Base.EPOCH || base == Base.HOUR;
  }

  /** A clock's reading, which is a date if it is large enough to be one. */
  static Stamp ofClock(double seconds) {
    return new Stamp(seconds >= LEAST_EPOCH_S ? Base.EPOCH : Base.SENDER, seconds);
  }
}
