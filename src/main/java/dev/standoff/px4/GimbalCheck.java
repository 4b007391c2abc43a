package dev.standoff.px4;

import static dev.standoff.px4.Finding.Level.OK;
import static dev.standoff.px4.Finding.Level.WARN;

import dev.standoff.px4.GimbalState.Device;

/** Whether Standoff can point the gimbal and know where it points. No answer forbids a flight. */
record GimbalCheck(Mavsdk server, GimbalState gimbal) {
  private static final String SUBJECT = "gimbal";
  private static final int IN_AUTO = 0;
  private static final int IN_MAVLINK_V2 = 4;
  private static final int OUT_MAVLINK_V2 = 2;

  Finding finding() {
    if (!server.passesMessages()) {
      return Finding.of(WARN, SUBJECT, "it needs mavsdk_server 3.8 or later. Install that.");
    }
    int input = server.intParameter("MNT_MODE_IN").orElse(-1);
    if (input != IN_AUTO && input != IN_MAVLINK_V2) {
      return Finding.of(
          WARN,
          SUBJECT,
          "MNT_MODE_IN is %d, so PX4 takes no aim from Standoff. Set it to 4, and reboot.",
          input);
    }
    int output = server.intParameter("MNT_MODE_OUT").orElse(-1);
    if (output != OUT_MAVLINK_V2) {
      return Finding.of(
          WARN,
          SUBJECT,
          "MNT_MODE_OUT is %d, so nothing measures where the camera points. Set it to 2 for a"
              + " MAVLink gimbal; servos need MNT_DO_STAB 1.",
          output);
    }
    Device device = gimbal.device().orElse(null);
    if (device == null) {
      return Finding.of(
          WARN,
          SUBJECT,
          "none reports its attitude. Check its power and port, and set MAV_n_FORWARD to 1 for this"
              + " computer's port.");
    }
    int component = device.address().component();
    return device.faults().isEmpty()
        ? Finding.of(OK, SUBJECT, "component %d reports, and MNT_MODE_IN is %d", component, input)
        : Finding.of(
            WARN, SUBJECT, "component %d reports a fault: %s.", component, device.faults());
  }
}
