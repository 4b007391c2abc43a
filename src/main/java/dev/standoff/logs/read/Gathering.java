package dev.standoff.logs.read;

import dev.standoff.geo.Track;
import dev.standoff.geo.Vec3;
import dev.standoff.logs.FlightLog;
import dev.standoff.logs.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;

/** Collects a log in bounded memory: one that is too long for that is thinned evenly. */
final class Gathering implements Source.Sink {
  /** Some 16 MB of track. */
  static final int MOST_SAMPLES = 500_000;

  private static final int MOST_AIR_READINGS = 50_000;

  /** Faster than any wind that a drone flies in, or any multirotor. */
  private static final double FASTEST_AIR_MPS = 100;

  private final FixSequence trial;
  private final long stride;
  private final Track.Builder track = new Track.Builder();
  private final Series<FlightLog.Draw> battery = new Series<>(MOST_SAMPLES);
  private final Series<FlightLog.WindEstimate> wind = new Series<>(MOST_AIR_READINGS);
  private final Series<FlightLog.Airspeed> airspeed = new Series<>(MOST_AIR_READINGS);
  private long seen;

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

  @Override
  public void battery(double time, double volts, double amperes) {
    if (Double.isFinite(volts * amperes) && volts > 0) {
      battery.add(time, t -> new FlightLog.Draw(t, volts, amperes));
    }
  }

  /** An estimator that does not estimate the wind logs exactly zero. */
  @Override
  public void wind(double time, Vec3 velocity) {
    if (velocity.norm() > 0 && velocity.norm() < FASTEST_AIR_MPS) {
      wind.add(time, t -> new FlightLog.WindEstimate(t, velocity));
    }
  }

  @Override
  public void airspeed(double time, double speed) {
    if (speed >= 0 && speed < FASTEST_AIR_MPS) {
      airspeed.add(time, t -> new FlightLog.Airspeed(t, speed));
    }
  }

  FlightLog finish(Consumer<String> notes) {
    if (stride > 1) {
      notes.accept(
          "Kept one in %s of its %s samples, to stay within %s. --from and --to pick a stretch."
              .formatted(stride, trial.size(), MOST_SAMPLES));
    }
    return new FlightLog(
        track.build(),
        List.copyOf(battery.kept),
        List.copyOf(wind.kept),
        List.copyOf(airspeed.kept));
  }

  /** Readings within the track, on its clock. */
  private final class Series<T> {
    private final List<T> kept = new ArrayList<>();
    private final int most;
    private double next;

    Series(int most) {
      this.most = most;
    }

    void add(double logTime, DoubleFunction<T> reading) {
      double time = logTime - trial.start();
      if (time >= next && time <= trial.duration()) {
        kept.add(reading.apply(time));
        next = time + trial.duration() / most;
      }
    }
  }
}
