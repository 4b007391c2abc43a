package dev.standoff.record;

import dev.standoff.control.FlightListener;
import dev.standoff.geo.Vec3;

/**
 * Hears a recorded flight as a listener heard it in the air, less the plan requests, and with what
 * only a record knows. A solver's answer comes without its plan, which is in the slot that follows.
 */
public interface RecordListener extends FlightListener {
  /** Hears the truth about the slot that comes next. */
  default void onKnown(Known known) {}

  /** Hears a point of the target's path in the mission's frame: a true one, or an estimate. */
  default void onTarget(double time, Vec3 position, boolean truth) {}

  /** Hears that entries are missing here, for a reason such as "the disk was too slow". */
  default void onGap(String reason) {}
}
