package dev.standoff.px4;

import static dev.standoff.px4.Finding.Level.FAIL;
import static dev.standoff.px4.Finding.Level.OK;

import java.util.OptionalInt;

/**
 * Which autopilot the link is for. The server binds itself to the first that it hears and offers no
 * choice, so a session with any other is dropped. The first session settles it, unless the user
 * has.
 */
final class Identity {
  private static final String SUBJECT = "autopilot";

  private final OptionalInt chosen;
  private volatile OptionalInt system;
  private volatile OptionalInt stranger = OptionalInt.empty();

  Identity(OptionalInt chosen) {
    this.chosen = chosen;
    system = chosen;
  }

  /** The MAVLink system id, or PX4's default until one is known. */
  int system() {
    return system.orElse(1);
  }

  /** Whether a session whose autopilot gave this id, or none, is with our vehicle. */
  boolean accepts(OptionalInt heard) {
    if (system.isEmpty()) {
      system = heard;
    }
    boolean ours = system.equals(heard);
    stranger = ours ? OptionalInt.empty() : heard;
    return ours;
  }

  /** The autopilot that the last session found in place of ours, if it did. */
  OptionalInt stranger() {
    return stranger;
  }

  /** {@code crowded} says that the link carries another autopilot, or may. */
  Finding finding(boolean crowded) {
    if (system.isEmpty()) {
      return ParameterReader.unread("MAV_SYS_ID");
    }
    if (crowded && chosen.isEmpty()) {
      return Finding.of(
          FAIL,
          SUBJECT,
          "system %d answered, but it is not alone on this link. Choose one with --autopilot ID.",
          system());
    }
    return Finding.of(OK, SUBJECT, "system %d%s", system(), crowded ? ", chosen among others" : "");
  }
}
