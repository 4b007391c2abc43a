package dev.standoff.control;

/** The autopilot's flight mode, as far as the controller tells them apart. */
public enum FlightMode {
  OFFBOARD,
  HOLD,
  RETURN,
  /** Any other mode: the pilot's, a mission, take-off, landing. */
  OTHER
}
