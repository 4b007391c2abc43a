package dev.standoff.px4;

import static dev.standoff.px4.Finding.Level.FAIL;
import static dev.standoff.px4.Finding.Level.OK;
import static dev.standoff.px4.Finding.Level.WARN;
import static dev.standoff.px4.ParameterReader.ROUNDING;

import java.util.List;
import java.util.Optional;

/**
 * Whether the pilot and PX4's failsafes can take the vehicle from Standoff, as the commander of
 * v1.14, v1.15 and 1.18 decides it.
 *
 * @param minorVersion of PX4 v1; it only says which parameters to try first
 * @param ourServer whether the server is known to pose as a companion, not as a ground station
 */
record FailsafeCheck(ParameterReader read, int minorVersion, boolean ourServer) {
  private static final String LOSS_ACTION = "COM_OBL_RC_ACT";
  private static final String LOSS_TIME = "COM_OF_LOSS_T";
  private static final String STICK_INPUT = "COM_RC_IN_MODE";
  private static final String OVERRIDE_MODES = "COM_RC_OVERRIDE";
  private static final String OVERRIDE_SPEED = "MAN_OVERRIDE_SPD";
  private static final String RADIO_LOSS = "NAV_RCL_ACT";
  private static final String RADIO_EXCEPTIONS = "COM_RCL_EXCEPT";
  private static final String STATION_LOSS = "NAV_DLL_ACT";
  private static final String STATION_EXCEPTIONS = "COM_DLL_EXCEPT";
  private static final String LOW_BATTERY = "COM_LOW_BAT_ACT";
  private static final int STICKS_DISABLED = 4;
  private static final int OVERRIDE_IN_OFFBOARD = 2;
  private static final int EXCEPT_OFFBOARD = 4;

  List<Finding> findings() {
    return List.of(
        read.whole(LOSS_ACTION, FailsafeCheck::lossAction),
        read.real(LOSS_TIME, FailsafeCheck::lossTime),
        read.whole(STICK_INPUT, mode -> mode == STICKS_DISABLED ? noPilot() : stickOverride()),
        read.whole(RADIO_LOSS, this::radioLoss),
        read.whole(STATION_LOSS, this::stationLoss),
        read.whole(LOW_BATTERY, FailsafeCheck::lowBattery));
  }

  private static Finding lossAction(int action) {
    String lost = "%d: when setpoints stop, the vehicle ";
    String remedy = " Set it to 5 (Hold) or 3 (Return).";
    return switch (action) {
      case 5 -> Finding.of(OK, LOSS_ACTION, lost + "holds", action);
      case 3 -> Finding.of(OK, LOSS_ACTION, lost + "returns", action);
      case 4 -> Finding.of(WARN, LOSS_ACTION, lost + "lands wherever it is." + remedy, action);
      case 6, 7 -> Finding.of(FAIL, LOSS_ACTION, lost + "stops its motors." + remedy, action);
      default ->
          Finding.of(
              FAIL, LOSS_ACTION, lost + "is left to the sticks, and may sink." + remedy, action);
    };
  }

  /** The supervisor takes a break of under a second for one that PX4 has not noticed. */
  private static Finding lossTime(double seconds) {
    if (seconds > 1.5) {
      return Finding.of(
          FAIL,
          LOSS_TIME,
          "%.1f s is too long for Standoff to tell when the failsafe has begun. Set it to 1.",
          seconds);
    }
    return seconds < 1 - ROUNDING
        ? Finding.of(
            WARN,
            LOSS_TIME,
            "%.1f s lets a hiccup start the failsafe, and the next setpoint end it. Set it to 1.",
            seconds)
        : Finding.of(OK, LOSS_TIME, "%.1f s", seconds);
  }

  private static Finding noPilot() {
    return Finding.of(
        FAIL,
        STICK_INPUT,
        "4 turns off the sticks and the radio's failsafe, so no pilot can take over. Set it to 0"
            + " for a radio, or 1 for a joystick.");
  }

  /**
   * 1.18 has a speed where earlier versions have a mask. Asking for the wrong one takes seconds.
   */
  private Finding stickOverride() {
    Optional<Finding> found =
        minorVersion >= 18
            ? overrideSpeed().or(this::overrideModes)
            : overrideModes().or(this::overrideSpeed);
    return found.orElseGet(() -> ParameterReader.unread(OVERRIDE_MODES));
  }

  private Optional<Finding> overrideModes() {
    return read.server().intParameter(OVERRIDE_MODES).stream()
        .mapToObj(
            mask ->
                (mask & OVERRIDE_IN_OFFBOARD) != 0
                    ? Finding.of(OK, OVERRIDE_MODES, "%d: moving a stick takes control", mask)
                    : Finding.of(
                        WARN,
                        OVERRIDE_MODES,
                        "%d: only the mode switch takes control back. Set it to 3.",
                        mask))
        .findAny();
  }

  private Optional<Finding> overrideSpeed() {
    return read.server().floatParameter(OVERRIDE_SPEED).stream()
        .mapToObj(
            speed ->
                speed >= 0
                    ? Finding.of(OK, OVERRIDE_SPEED, "%.1f: moving a stick takes control", speed)
                    : Finding.of(
                        WARN,
                        OVERRIDE_SPEED,
                        "%.1f: only the mode switch takes control back. Set it to 1.",
                        speed))
        .findAny();
  }

  private Finding radioLoss(int action) {
    Finding response = linkLoss(RADIO_LOSS, action, "the pilot's radio");
    if (response.level() != OK) {
      return response;
    }
    return read.whole(
        STICK_INPUT,
        input ->
            input == STICKS_DISABLED
                ? Finding.of(WARN, RADIO_LOSS, "%d never acts while %s is 4.", action, STICK_INPUT)
                : read.whole(
                    RADIO_EXCEPTIONS, mask -> unlessExcepted(response, RADIO_EXCEPTIONS, mask)));
  }

  private Finding stationLoss(int action) {
    if (action == 0) {
      return Finding.of(OK, STATION_LOSS, "0: tracking goes on without the ground station");
    }
    Finding response = linkLoss(STATION_LOSS, action, "the ground station");
    if (response.level() == OK && !ourServer) {
      return Finding.of(
          WARN,
          STATION_LOSS,
          "%d acts only if the server was started with --compid 191; otherwise PX4 takes it for a"
              + " ground station. Use --connect.",
          action);
    }
    int exceptions =
        minorVersion > 15 ? read.server().intParameter(STATION_EXCEPTIONS).orElse(0) : 0;
    return unlessExcepted(response, STATION_EXCEPTIONS, exceptions);
  }

  /** The two links' parameters share their values. */
  private static Finding linkLoss(String name, int action, String link) {
    String lost = "%d: without %s, the vehicle ";
    String remedy = " Set it to 2 (Return).";
    return switch (action) {
      case 1, 7 -> Finding.of(OK, name, lost + "holds", action, link);
      case 2 -> Finding.of(OK, name, lost + "returns", action, link);
      case 3 -> Finding.of(OK, name, lost + "lands", action, link);
      case 5, 6 -> Finding.of(WARN, name, lost + "stops its motors." + remedy, action, link);
      default -> Finding.of(WARN, name, lost + "goes on tracking." + remedy, action, link);
    };
  }

  private static Finding unlessExcepted(Finding response, String name, int mask) {
    return (mask & EXCEPT_OFFBOARD) == 0
        ? response
        : Finding.of(
            WARN,
            name,
            "%d: %s does not act in offboard. Unless you mean that, set it to %d.",
            mask,
            response.subject(),
            mask & ~EXCEPT_OFFBOARD);
  }

  private static Finding lowBattery(int action) {
    return switch (action) {
      case 1, 3 -> Finding.of(OK, LOW_BATTERY, "%d: PX4 returns on a critical battery", action);
      case 2 -> Finding.of(OK, LOW_BATTERY, "2: PX4 lands on a critical battery");
      default ->
          Finding.of(
              WARN,
              LOW_BATTERY,
              "%d only warns, so a vehicle that is left in Hold hovers until it falls. Set it to 3.",
              action);
    };
  }
}
