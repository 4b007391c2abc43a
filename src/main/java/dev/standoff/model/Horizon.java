package dev.standoff.model;

import dev.standoff.Released;
import dev.standoff.input.Setting;

/** Which problem is planned, and over how much time. */
@Released
public record Horizon(
    @Setting(
            key = "formulation",
            doc = "flight: smooth, with a soft region behind the target. paper: as published.")
        Formulation formulation,
    @Setting(
            key = "slot_s",
            doc = "Time between waypoints, and between plans.",
            min = 0.05,
            max = 1)
        double slot,
    @Setting(key = "horizon", doc = "Slots planned ahead.", min = 5, max = 500) int slots) {
  private static final double LEAST_SETPOINT_RATE_HZ = 20;

  /** Seconds between setpoints: the longest that divides a slot and gives 20 Hz or more. */
  public double tick() {
    return slot / Math.ceil(slot * LEAST_SETPOINT_RATE_HZ - 1e-9);
  }

  /** The two statements of the planning problem. */
  @Released
  public enum Formulation {
    FLIGHT,
    PAPER
  }
}
