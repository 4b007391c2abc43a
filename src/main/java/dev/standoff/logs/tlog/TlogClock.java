package dev.standoff.logs.tlog;

/**
 * Joins a tlog's two clocks. The vehicle's says exactly when a position was valid, but restarts at
 * every boot; the ground station's never restarts, but carries the radio's uneven delay. So time
 * follows the vehicle's clock, and the ground's bridges each restart.
 */
final class TlogClock {
  /** A message may be overtaken by this much without the vehicle having restarted. */
  private static final long OVERTAKEN_US = 2_000_000;

  /** If the ground's clock gains this much more in one step, the vehicle was switched off. */
  private static final long SWITCHED_OFF_US = 10_000_000;

  private boolean started;

  /** Not from zero, which would pass for a stamp that was never set. */
  private long nowUs = 1_000_000;

  private long lastVehicleUs;
  private long lastGroundUs;
  private long restarts;

  /** The time in seconds at which the vehicle stamped a message. */
  double ofStamped(long vehicleUs, long groundUs) {
    long byVehicle = vehicleUs - lastVehicleUs;
    long byGround = groundUs - lastGroundUs;
    boolean restarted = byVehicle < -OVERTAKEN_US || byGround - byVehicle > SWITCHED_OFF_US;
    if (started) {
      restarts += byVehicle < -OVERTAKEN_US ? 1 : 0;
      // Some senders leave their clock at zero.
      nowUs += restarted || vehicleUs == 0 || lastVehicleUs == 0 ? byGround : byVehicle;
    }
    started = true;
    lastVehicleUs = vehicleUs;
    lastGroundUs = groundUs;
    return nowUs / 1e6;
  }

  /** The time of a message that has no stamp of the vehicle's; NaN before any that has. */
  double ofUnstamped(long groundUs) {
    return started ? (nowUs + groundUs - lastGroundUs) / 1e6 : Double.NaN;
  }

  long restarts() {
    return restarts;
  }
}
