package dev.standoff.run;

import dev.standoff.control.FlightState;
import dev.standoff.control.Output;
import dev.standoff.record.Known;
import dev.standoff.record.RecordListener;
import dev.standoff.report.Frame;
import dev.standoff.sim.Truth;
import org.jspecify.annotations.Nullable;

/** Makes of a record's slots the rows that their flight made, with the truth where it was known. */
final class RecordedFrames implements RecordListener {
  private @Nullable Known known;
  private boolean engaged;

  @Override
  public void onKnown(Known ofNextSlot) {
    known = ofNextSlot;
  }

  /** The row of the slot that the record has just come to. The wait for the pilot has no target. */
  Frame of(Output.Slot slot) {
    FlightState state = slot.status().state();
    engaged |= state != FlightState.WAITING && state != FlightState.RELEASED;
    return known == null
        ? Frames.of(slot, engaged ? slot.target() : null)
        : Frames.of(
            slot, new Truth(known.position(), known.velocity(), known.energy(), known.target()));
  }
}
