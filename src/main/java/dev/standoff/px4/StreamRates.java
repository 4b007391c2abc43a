package dev.standoff.px4;

import java.time.Duration;

/**
 * Asks PX4 for the streams that flight needs, and again whenever one thins out: a reboot restores
 * the port's defaults, and any other client of the link can change them.
 */
final class StreamRates {
  private static final double ODOMETRY_HZ = 50;

  /**
   * Longer than a period of the slowest odometry that passes the check, yet well short of stale.
   */
  private static final Duration LONGEST_GAP = Duration.ofMillis(150);

  private static final Duration ODOMETRY_RETRY = Duration.ofSeconds(1);
  private static final Duration REPORTS_RETRY = Duration.ofSeconds(5);

  /** The slower streams, with their message ids and rates in Hz. */
  private enum Report {
    SYS_STATUS(1, 2),
    GPS_RAW_INT(24, 2),
    BATTERY_STATUS(147, 1),
    ESTIMATOR_STATUS(230, 10),
    WIND_COV(231, 2),
    HOME_POSITION(242, 1),
    EXTENDED_SYS_STATE(245, 5);

    private final int id;
    private final int hertz;

    Report(int id, int hertz) {
      this.id = id;
      this.hertz = hertz;
    }
  }

  private final Mavsdk server;
  private final int system;
  private final VehicleState vehicle;
  private long askedAt;

  StreamRates(Mavsdk server, int system, VehicleState vehicle) {
    this.server = server;
    this.system = system;
    this.vehicle = vehicle;
  }

  void ask() {
    askedAt = System.nanoTime();
    server.askForOdometry(ODOMETRY_HZ);
    if (server.passesMessages()) {
      for (Report report : Report.values()) {
        server.askForStream(Address.autopilotOf(system), report.id, report.hertz);
      }
    }
  }

  boolean wanting() {
    boolean thin =
        vehicle.latest(LONGEST_GAP).isEmpty() || vehicle.rate() < Preflight.LEAST_RATE_HZ;
    return (thin && Threads.isOver(ODOMETRY_RETRY, askedAt))
        || (server.passesMessages()
            && vehicle.status().overdue()
            && Threads.isOver(REPORTS_RETRY, askedAt));
  }
}
