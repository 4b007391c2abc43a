package dev.standoff.run;

import dev.standoff.config.Settings;
import dev.standoff.control.FlightState;
import dev.standoff.control.Input;
import dev.standoff.control.Output;
import dev.standoff.record.FlightRecord;
import dev.standoff.record.Known;
import dev.standoff.record.RecordListener;
import dev.standoff.report.Frame;
import dev.standoff.sim.Truth;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Makes of a record's slots the rows that their flight made, with the truth where it was known. */
final class RecordedFrames implements RecordListener {
  private @Nullable Known known;
  private boolean engaged;

  /**
   * Plays a record to the listeners, and gives each slot with its row as the run had it.
   *
   * @return as {@link FlightRecord#play}
   */
  static Optional<String> play(
      FlightRecord record,
      Settings settings,
      BiConsumer<Output.Slot, Frame> rows,
      RecordListener... listeners) {
    RecordedFrames frames = new RecordedFrames();
    Hindsight hindsight = new Hindsight(settings.predictor().positionNoise(), rows);
    List<RecordListener> all = new ArrayList<>(List.of(listeners));
    all.add(frames);
    all.add(
        new RecordListener() {
          @Override
          public void onInput(double arrival, Input input) {
            if (frames.isEstimated()) {
              hindsight.take(input);
            }
          }

          @Override
          public void onOutput(Output output) {
            if (output instanceof Output.Reanchored reset) {
              hindsight.take(reset);
            } else if (output instanceof Output.Slot slot && frames.isEstimated()) {
              hindsight.add(slot, frames.of(slot));
            } else if (output instanceof Output.Slot slot) {
              rows.accept(slot, frames.of(slot));
            }
          }
        });
    Optional<String> endReason = record.play(all.toArray(RecordListener[]::new));
    hindsight.flush();
    return endReason;
  }

  @Override
  public void onKnown(Known ofNextSlot) {
    known = ofNextSlot;
  }

  /** Whether the record has only sightings of the target, and not its true path. */
  boolean isEstimated() {
    return known == null;
  }

  /** The row of the slot that the record has just come to. The wait for the pilot has no target. */
  Frame of(Output.Slot slot) {
    FlightState state = slot.status().state();
    engaged |= state != FlightState.WAITING && state != FlightState.RELEASED;
    return known == null
        ? Frames.of(slot, engaged ? slot.target() : null)
        : Frames.of(
            slot,
            new Truth(
                known.position(), known.velocity(), known.energy(), known.target(), known.wind()));
  }
}
