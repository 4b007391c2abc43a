package dev.standoff.px4;

import static dev.standoff.px4.Finding.Level.FAIL;
import static dev.standoff.px4.Finding.Level.OK;
import static dev.standoff.px4.Finding.Level.WARN;

import dev.standoff.model.Limits;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;

/** PX4's parameters against what Standoff relies on. It reads them, and changes none. */
final class ParameterCheck {
  private static final String LOSS_ACTION = "COM_OBL_RC_ACT";
  private static final String LOSS_TIME = "COM_OF_LOSS_T";
  private static final String STICKS = "COM_RC_OVERRIDE";
  private static final String RC_LOSS = "COM_RCL_EXCEPT";
  private static final String STATION_LOSS = "NAV_DLL_ACT";
  private static final int STICKS_IN_OFFBOARD = 2;
  private static final int RC_LOSS_IN_OFFBOARD = 4;

  /** PX4's parameters are single precision. */
  private static final double ROUNDING = 1e-4;

  private final Mavsdk server;

  ParameterCheck(Mavsdk server) {
    this.server = server;
  }

  List<Finding> against(Limits limits) {
    return List.of(
        limit("MPC_XY_VEL_MAX", "limits.speed_m_s", limits.speed()),
        limit("MPC_ACC_HOR_MAX", "limits.acceleration_m_s2", limits.acceleration()),
        limit("MPC_Z_VEL_MAX_UP", "limits.climb_m_s", limits.climb()),
        limit("MPC_Z_VEL_MAX_DN", "limits.descent_m_s", limits.descent()),
        whole(LOSS_ACTION, ParameterCheck::lossAction),
        real(LOSS_TIME, ParameterCheck::lossTime),
        whole(STICKS, ParameterCheck::sticks),
        whole(RC_LOSS, ParameterCheck::rcLoss),
        whole(STATION_LOSS, ParameterCheck::stationLoss));
  }

  private Finding limit(String name, String key, double ours) {
    return real(
        name,
        theirs ->
            ours <= theirs + ROUNDING
                ? Finding.of(OK, name, "%.2f, and %s is %.2f", theirs, key, ours)
                : Finding.of(
                    FAIL,
                    name,
                    "%.2f, but %s is %.2f. Use --set %2$s=%1$.2f, or raise the parameter.",
                    theirs,
                    key,
                    ours));
  }

  private static Finding lossAction(int action) {
    String lost = "%d: when setpoints stop, the vehicle ";
    String remedy = " Set it to 5 (Hold) or 3 (Return).";
    return switch (action) {
      case 5 -> Finding.of(OK, LOSS_ACTION, lost + "holds", action);
      case 3 -> Finding.of(OK, LOSS_ACTION, lost + "returns", action);
      case 4 -> Finding.of(WARN, LOSS_ACTION, lost + "lands wherever it is." + remedy, action);
      case 0, 1, 2 ->
          Finding.of(
              FAIL, LOSS_ACTION, lost + "is left to the sticks, and may sink." + remedy, action);
      default -> Finding.of(FAIL, LOSS_ACTION, lost + "stops its motors." + remedy, action);
    };
  }

  private static Finding lossTime(double seconds) {
    if (seconds > 1.5) {
      return Finding.of(
          WARN, LOSS_TIME, "%.1f s is long to fly on a dead setpoint. Set it to 1.", seconds);
    }
    return seconds < 0.5 - ROUNDING
        ? Finding.of(WARN, LOSS_TIME, "%.1f s ends offboard on any hiccup. Set it to 1.", seconds)
        : Finding.of(OK, LOSS_TIME, "%.1f s", seconds);
  }

  private static Finding sticks(int mask) {
    return (mask & STICKS_IN_OFFBOARD) != 0
        ? Finding.of(OK, STICKS, "%d: moving a stick takes control", mask)
        : Finding.of(
            WARN, STICKS, "%d: only the mode switch takes control back. Set it to 3.", mask);
  }

  private static Finding rcLoss(int mask) {
    return (mask & RC_LOSS_IN_OFFBOARD) == 0
        ? Finding.of(OK, RC_LOSS, "%d: losing the pilot's radio ends offboard", mask)
        : Finding.of(
            WARN,
            RC_LOSS,
            "%d: tracking goes on beyond the pilot's radio. Unless you mean that, set it to %d.",
            mask,
            mask & ~RC_LOSS_IN_OFFBOARD);
  }

  /** The server sends a ground station's heartbeat, whatever component it is told to be. */
  private static Finding stationLoss(int action) {
    return action == 0
        ? Finding.of(OK, STATION_LOSS, "0: no failsafe rests on the ground station")
        : Finding.of(
            WARN,
            STATION_LOSS,
            "%d never acts while mavsdk_server runs, for PX4 takes that for a ground station. Rely"
                + " on the radio's failsafe, NAV_RCL_ACT, and set this to 0.",
            action);
  }

  private Finding whole(String name, IntFunction<Finding> judge) {
    OptionalInt value = server.intParameter(name);
    return value.isPresent() ? judge.apply(value.getAsInt()) : unread(name);
  }

  private Finding real(String name, DoubleFunction<Finding> judge) {
    OptionalDouble value = server.floatParameter(name);
    return value.isPresent() ? judge.apply(value.getAsDouble()) : unread(name);
  }

  private static Finding unread(String name) {
    return Finding.of(
        FAIL, name, "not read. Check that this is a PX4 multirotor, and that the link is sound.");
  }
}
