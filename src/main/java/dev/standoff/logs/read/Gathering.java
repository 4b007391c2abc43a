package dev.standoff.logs.read;

import dev.standoff.geo.Track;
import dev.standoff.geo.Vec3;
import dev.standoff.logs.FlightLog;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Collects a log in bounded memory: one that is too long for that is thinned evenly. */
final class Gathering {
  /** Some 16 MB of track. */
  static final int MOST_SAMPLES = 500_000;

  private final FixSequence trial;
  private final long stride;
  private final Track.Builder track = new Track.Builder();
  private final List<FlightLog.Draw> battery = new ArrayList<>();
  private long seen;
  private double nextDraw;

  /** Prepares for a second pass like the finished {@code trial}. */
  Gathering(FixSequence trial) {
    this.trial = trial;
    stride = (trial.size() + MOST_SAMPLES - 1) / MOST_SAMPLES;
  }

  void sample(double time, Vec3 position) {
    // A log that is still being written may have grown since the trial.
    if (seen < trial.size() && (seen % stride == 0 || seen == trial.size() - 1)) {
      track.add(time, position);
    }
    seen++;
  }

  void draw(FlightLog.Draw draw) {
    double time = draw.time() - trial.start();
    if (time >= nextDraw && time <= trial.duration()) {
      battery.add(new FlightLog.Draw(time, draw.volts(), draw.amperes()));
      nextDraw = time + trial.duration() / MOST_SAMPLES;
    }
  }

  FlightLog finish(Consumer<String> notes) {
    if (stride > 1) {
      notes.accept(
          "Kept one in %s of its %s samples, to stay within %s. --from and --to pick a stretch."
              .formatted(stride, trial.size(), MOST_SAMPLES));
    }
    return new FlightLog(track.build(), List.copyOf(battery));
  }
}
