package dev.standoff.control;

import dev.standoff.Released;
import dev.standoff.input.Setting;

/** The supervisor's patience, in seconds, and how it turns plans into setpoints. */
@Released
public record SupervisorSettings(
    @Setting(
            key = "target_timeout_s",
            doc = "Silence after which the target counts as lost.",
            min = 0.1,
            max = 30)
        double targetTimeout,
    @Setting(
            key = "coast_s",
            doc = "How long to fly on the forecast of a lost target before braking.",
            max = 30)
        double coast,
    @Setting(
            key = "telemetry_timeout_s",
            doc = "Silence of the autopilot after which commanding stops.",
            min = 0.1,
            max = 5)
        double telemetryTimeout,
    @Setting(
            key = "lead_s",
            doc =
                "Time from the start of a solve until its plan takes effect; at most a slot is used.",
            min = 0.04,
            max = 1)
        double lead,
    @Setting(
            key = "leash_m",
            doc = "Tracking error beyond which the setpoint gives way to the vehicle.",
            min = 0.5,
            max = 50)
        double leash,
    @Setting(
            key = "yaw",
            doc = "Where the nose points: target, travel, or fixed as it was on engaging.")
        Yaw yaw,
    @Setting(
            key = "keep_clear_s",
            doc =
                "How long after its last sighting to keep clear of all the places where an aircraft may be.",
            max = 120)
        double keepClear) {
  private static final double STOCK_KEEP_CLEAR_S = 10;

  /** Settings that keep clear of an unseen aircraft for as long as the {@code px4} profile does. */
  public SupervisorSettings(
      double targetTimeout,
      double coast,
      double telemetryTimeout,
      double lead,
      double leash,
      Yaw yaw) {
    this(targetTimeout, coast, telemetryTimeout, lead, leash, yaw, STOCK_KEEP_CLEAR_S);
  }

  /** Where the nose points. */
  @Released
  public enum Yaw {
    TARGET,
    TRAVEL,
    FIXED
  }
}
