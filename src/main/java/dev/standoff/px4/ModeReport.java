package dev.standoff.px4;

import dev.standoff.control.FlightMode;
import io.mavsdk.telemetry.TelemetryProto;

/** What one of PX4's heartbeats says. */
record ModeReport(Mode mode, boolean armed, boolean failsafe) {
  static final ModeReport UNKNOWN = new ModeReport(Mode.OTHER, false, false);

  private static final int MAV_MODE_FLAG_SAFETY_ARMED = 128;

  /** PX4 reports this state in a failsafe; v1.14 also in one that only warns. */
  private static final int MAV_STATE_CRITICAL = 5;

  /** The modes that the link tells apart, by the upper half of PX4's {@code custom_mode}. */
  enum Mode {
    OFFBOARD(0x0006, FlightMode.OFFBOARD),
    TAKEOFF(0x0204, FlightMode.OTHER),
    HOLD(0x0304, FlightMode.HOLD),
    RETURN(0x0504, FlightMode.RETURN),
    OTHER(-1, FlightMode.OTHER);

    final FlightMode forController;
    private final int code;

    Mode(int code, FlightMode forController) {
      this.code = code;
      this.forController = forController;
    }
  }

  static ModeReport of(DirectMessage heartbeat) {
    Mode mode = Mode.OTHER;
    for (Mode each : Mode.values()) {
      mode = each.code == heartbeat.integer("custom_mode") >> 16 ? each : mode;
    }
    return new ModeReport(
        mode,
        (heartbeat.integer("base_mode") & MAV_MODE_FLAG_SAFETY_ARMED) != 0,
        heartbeat.integer("system_status") >= MAV_STATE_CRITICAL);
  }

  /** As much as the server's own telemetry tells, which is nothing of a failsafe. */
  static ModeReport of(TelemetryProto.FlightMode mode, boolean armed) {
    return new ModeReport(
        switch (mode) {
          case FLIGHT_MODE_OFFBOARD -> Mode.OFFBOARD;
          case FLIGHT_MODE_TAKEOFF -> Mode.TAKEOFF;
          case FLIGHT_MODE_HOLD -> Mode.HOLD;
          case FLIGHT_MODE_RETURN_TO_LAUNCH -> Mode.RETURN;
          default -> Mode.OTHER;
        },
        armed,
        false);
  }

  ModeReport inFailsafe() {
    return new ModeReport(mode, armed, true);
  }

  /** In this mode by a command, and not by a failsafe. */
  boolean commanded(Mode wanted) {
    return mode == wanted && (!failsafe || mode == Mode.OFFBOARD);
  }
}
