package dev.standoff.logs.read;

import dev.standoff.geo.Geodetic;
import dev.standoff.geo.LocalFrame;
import dev.standoff.geo.Vec3;
import dev.standoff.input.InputException;
import dev.standoff.logs.Selection;
import dev.standoff.logs.Source;
import dev.standoff.logs.Text;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One pass over a flight. It puts the fixes in the local frame, keeps those of the selected
 * stretch, and passes them on at strictly increasing times from zero.
 */
final class FixSequence {
  static final double LONGEST_S = 48 * 3600;

  private final Selection selection;
  private final LogFiles.Samples samples;
  private final List<String> notes;
  private final Spikes spikes = new Spikes(this::accept);
  private final SharedStamps stamps = new SharedStamps(spikes::add);
  private final List<SpeedCheck> checks = List.of(SpeedCheck.horizontal(), SpeedCheck.vertical());
  private @Nullable LocalFrame frame;
  private double firstFix = Double.NaN;
  private double lastFix;
  private double start;
  private double duration;
  private long kept;

  private FixSequence(Selection selection, LogFiles.Samples samples, List<String> notes) {
    this.selection = selection;
    this.samples = samples;
    this.notes = new ArrayList<>(notes);
  }

  /** Makes the pass. The {@code others} readings stay on the log's clock: see {@link #start}. */
  static FixSequence play(
      FlightBounds flight, Selection selection, LogFiles.Samples samples, Source.Sink others)
      throws IOException {
    FixSequence sequence = new FixSequence(selection, samples, flight.notes());
    flight.play(sequence::take, others);
    sequence.finish();
    return sequence;
  }

  /** How many samples were passed on. */
  long size() {
    return kept;
  }

  /** The time, on the log's clock, of the first sample passed on. */
  double start() {
    return start;
  }

  double duration() {
    return duration;
  }

  List<String> notes() {
    return notes;
  }

  private void take(LoggedFix fix) {
    Vec3 position = fix.place();
    if (fix.geodetic()) {
      Geodetic place = fix.onEarth();
      frame = frame == null ? new LocalFrame(place) : frame;
      position = frame.toLocal(place);
    }
    stamps.add(toNanosecond(fix.time()), position);
  }

  private void accept(double logTime, Vec3 position) {
    firstFix = Double.isNaN(firstFix) ? logTime : firstFix;
    lastFix = logTime;
    double sinceFirstFix = toNanosecond(logTime - firstFix);
    if (sinceFirstFix < selection.from() || sinceFirstFix > selection.to()) {
      return;
    }
    start = kept == 0 ? logTime : start;
    double time = toNanosecond(logTime - start);
    if (time > LONGEST_S) {
      throw new InputException(
          ("A sample lies %s s after the first, past the limit of 48 hours. Pick a stretch with"
                  + " --from and --to. If a CSV file's times are not seconds, give their unit, as"
                  + " in --columns t=[ms].")
              .formatted(Text.brief(Math.min(time, Double.MAX_VALUE))));
    }
    // Only the rounding of a vast time can make two of them equal here.
    if (kept == 0 || time > duration) {
      duration = time;
      kept++;
      checks.forEach(check -> check.add(time, position));
      samples.accept(time, position);
    }
  }

  /** Removes the rounding error of a subtraction, so that 10.2 - 10 is the same double as 0.2. */
  private static double toNanosecond(double seconds) {
    return Math.abs(seconds) < 1e6 ? Math.rint(seconds * 1e9) / 1e9 : seconds;
  }

  private void finish() {
    stamps.finish(notes::add);
    spikes.finish(notes::add);
    if (kept == 0) {
      throw new InputException(
          "No sample lies between --from and --to. The log ends %s s after its first fix."
              .formatted(
                  Text.brief(
                      lastFix > firstFix ? Math.min(lastFix - firstFix, Double.MAX_VALUE) : 0)));
    }
    checks.forEach(check -> check.finish(notes::add));
  }
}
