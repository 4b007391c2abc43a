package dev.standoff.control;

import dev.standoff.Released;
import dev.standoff.model.Mission;
import dev.standoff.predict.PredictorSettings;
import dev.standoff.safety.Separation;

/** The settings that a controller needs. */
@Released
public record Setup(Mission mission, PredictorSettings predictor, SupervisorSettings supervisor) {

  /** Seconds between setpoints: the longest that divides a slot and gives 20 Hz or more. */
  public double tick() {
    return mission.horizon().tick();
  }

  /** Seconds from the start of a solve until its plan takes effect. */
  public double lead() {
    return Math.min(supervisor.lead(), mission.slot());
  }

  /** A new one, for one thread. */
  Separation separation() {
    return new Separation(mission);
  }

  MotionLimits motionLimits() {
    return new MotionLimits(mission.limits(), mission.slot());
  }
}
