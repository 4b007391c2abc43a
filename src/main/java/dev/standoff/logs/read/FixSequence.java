package dev.standoff.logs.read;

import dev.standoff.geo.Geodetic;
import dev.standoff.geo.LocalFrame;
import dev.standoff.geo.Vec3;
import dev.standoff.input.InputException;
import dev.standoff.logs.FlightLog;
import dev.standoff.logs.Selection;
import dev.standoff.logs.Source;
import dev.standoff.logs.Text;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One pass over a log of any format. It puts the fixes in the local frame, keeps those of the
 * selected stretch, and passes them on at strictly increasing times from zero.
 */
final class FixSequence implements Source.Sink {
  private static final double LONGEST_S = 48 * 3600;
  private static final double FASTEST_PLAUSIBLE_MPS = 150;

  private record Fix(double time, Vec3 position) {}

  private final Selection selection;
  private final LogFiles.Samples samples;
  private final Consumer<FlightLog.Draw> draws;
  private final List<String> notes = new ArrayList<>();
  private @Nullable LocalFrame frame;

  /** Each fix waits for the next, which shows whether its time was a wild leap ahead. */
  private @Nullable Fix waiting;

  private @Nullable Fix lastKept;
  private double firstFix = Double.NaN;
  private double lastFix = Double.NEGATIVE_INFINITY;
  private double start = Double.NaN;
  private double distance;
  private long kept;
  private long disordered;
  private long impossible;

  private FixSequence(
      Selection selection, LogFiles.Samples samples, Consumer<FlightLog.Draw> draws) {
    this.selection = selection;
    this.samples = samples;
    this.draws = draws;
  }

  /** Makes the pass. Battery readings stay on the log's clock: see {@link #start}. */
  static FixSequence play(
      Source source, Selection selection, LogFiles.Samples samples, Consumer<FlightLog.Draw> draws)
      throws IOException {
    FixSequence timeline = new FixSequence(selection, samples, draws);
    source.feed(timeline);
    timeline.finish();
    return timeline;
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
    return lastKept == null ? 0 : lastKept.time;
  }

  List<String> notes() {
    return notes;
  }

  @Override
  public void note(String text) {
    notes.add(text);
  }

  @Override
  public void battery(double time, double volts, double amperes) {
    if (Double.isFinite(time) && Double.isFinite(volts * amperes) && volts > 0) {
      draws.accept(new FlightLog.Draw(time, volts, amperes));
    }
  }

  @Override
  public void geodetic(double time, Geodetic place) {
    if (!place.isValid()) {
      impossible++;
      return;
    }
    if (frame == null) {
      frame = new LocalFrame(place);
    }
    local(time, frame.toLocal(place));
  }

  @Override
  public void local(double time, Vec3 position) {
    if (!Double.isFinite(time) || !(position.norm() <= 2 * Source.FARTHEST_M)) {
      impossible++;
    } else if (time <= lastFix || (waiting != null && time == waiting.time)) {
      disordered++;
    } else {
      if (waiting != null && time < waiting.time) {
        disordered++;
      } else if (waiting != null) {
        accept(waiting);
      }
      waiting = new Fix(time, position);
    }
  }

  private void accept(Fix fix) {
    firstFix = Double.isNaN(firstFix) ? fix.time : firstFix;
    lastFix = fix.time;
    double sinceFirstFix = toNanosecond(fix.time - firstFix);
    if (sinceFirstFix < selection.from() || sinceFirstFix > selection.to()) {
      return;
    }
    start = lastKept == null ? fix.time : start;
    double time = toNanosecond(fix.time - start);
    if (time > LONGEST_S) {
      throw new InputException(
          ("A sample lies %s s after the first, past the limit of 48 hours. Pick a stretch with"
                  + " --from and --to. If a CSV file's times are not seconds, give their unit, as"
                  + " in --columns t=[ms].")
              .formatted(Text.brief(Math.min(time, Double.MAX_VALUE))));
    }
    if (lastKept != null && time <= lastKept.time) {
      disordered++;
      return;
    }
    distance += lastKept == null ? 0 : fix.position.distanceTo(lastKept.position);
    lastKept = new Fix(time, fix.position);
    kept++;
    samples.accept(time, fix.position);
  }

  /** Removes the rounding error of a subtraction, so that 10.2 - 10 is the same double as 0.2. */
  private static double toNanosecond(double seconds) {
    return Math.rint(seconds * 1e9) / 1e9;
  }

  private void finish() {
    if (waiting != null) {
      accept(waiting);
    }
    if (Double.isNaN(firstFix)) {
      notes.add("No sample has a position fix, so there is nothing to follow.");
      throw new InputException(String.join(" ", notes));
    }
    if (lastKept == null) {
      throw new InputException(
          "No sample lies between --from and --to. The log ends %s s after its first fix."
              .formatted(Text.brief(Math.min(lastFix - firstFix, Double.MAX_VALUE))));
    }
    if (disordered > 0) {
      note(
          "Left out "
              + Text.count(disordered, "sample")
              + " whose time repeats or is out of order.");
    }
    if (impossible > 0) {
      note(
          "Left out " + Text.count(impossible, "sample") + " with an impossible position or time.");
    }
    if (distance > FASTEST_PLAUSIBLE_MPS * lastKept.time) {
      note(
          "The track averages %s m/s, too fast for a drone. Check the units of time and position."
              .formatted(Math.round(distance / lastKept.time)));
    }
  }
}
