package dev.standoff.control;

/** A {@link FlightState} together with its cause: one row of the supervisor's table. */
public enum Status {
  ON_GROUND(FlightState.WAITING, "take off in another mode"),
  OFFBOARD_UNCHOSEN(FlightState.WAITING, "leave offboard, then select it"),
  FAILSAFE(FlightState.WAITING, "PX4 is in a failsafe"),
  CHECKING(FlightState.WAITING, "checking the vehicle"),
  CHECK_FAILED(FlightState.WAITING, "the check has failed"),
  DECLINING(FlightState.WAITING, "not fit, asking for Hold"),
  AWAITING_PILOT(FlightState.WAITING, "select offboard to engage"),
  ENGAGING(FlightState.WAITING, "asking for offboard"),
  OFFBOARD_REFUSED(FlightState.WAITING, "offboard was not granted"),
  TELEMETRY_STALE(FlightState.WAITING, "telemetry is stale"),
  POSITION_INVALID(FlightState.WAITING, "position is invalid"),
  CONFIRMING_MODE(FlightState.WAITING, "confirming the flight mode"),
  FOLLOWING(FlightState.TRACKING, "target in sight"),
  GIVING_WAY(FlightState.TRACKING, "giving way"),
  NO_HEADROOM(FlightState.TRACKING, "standing off, no headroom"),
  STRONG_TARGET(FlightState.TRACKING, "standing off, strong target"),
  POOR_SIGHTINGS(FlightState.TRACKING, "standing off, poor sightings"),
  GIVING_WAY_COASTING(FlightState.COASTING, "giving way"),
  TARGET_UNSEEN(FlightState.COASTING, "target not seen"),
  SEARCHING(FlightState.COASTING, "searching for the target"),
  PLAN_LATE(FlightState.COASTING, "solver late or failed"),
  NO_TARGET(FlightState.HOLDING, "no target"),
  ONLY_OTHERS(FlightState.HOLDING, "only other aircraft heard"),
  GIVING_WAY_HOLDING(FlightState.HOLDING, "giving way"),
  NO_PLAN(FlightState.HOLDING, "no plan"),
  STOPPING(FlightState.HOLDING, "asked to stop"),
  CLEARING(FlightState.RETURNING, "getting clear first"),
  BATTERY_LOW(FlightState.RETURNING, "battery is low"),
  MODE_CHANGED(FlightState.RELEASED, "flight mode changed"),
  DISARMED(FlightState.RELEASED, "disarmed"),
  UNANSWERED(FlightState.RELEASED, "mode request unanswered"),
  HOLD_UNCONFIRMED(FlightState.RELEASED, "stopped, Hold unconfirmed"),
  STOPPED(FlightState.RELEASED, "stopped");

  private final FlightState state;
  private final String cause;

  Status(FlightState state, String cause) {
    this.state = state;
    this.cause = cause;
  }

  public FlightState state() {
    return state;
  }

  /** State and cause in at most 40 characters, such as "holding: no target". */
  public String text() {
    return state + ": " + cause;
  }
}
