package dev.standoff.control;

import dev.standoff.Released;
import dev.standoff.model.Mission;
import dev.standoff.predict.PredictorSettings;

/** The settings that a controller needs. */
@Released
public record Setup(Mission mission, PredictorSettings predictor, SupervisorSettings supervisor) {
  private static final double LEAST_SETPOINT_RATE_HZ = 20;

  /** Seconds between setpoints: the longest that divides a slot and gives 20 Hz or more. */
  public double tick() {
    return mission.slot() / Math.ceil(mission.slot() * LEAST_SETPOINT_RATE_HZ - 1e-9);
  }

  /** Seconds from the start of a solve until its plan takes effect. */
  public double lead() {
    return Math.min(supervisor.lead(), mission.slot());
  }

  MotionLimits motionLimits() {
    return new MotionLimits(mission.limits(), mission.slot());
  }
}
