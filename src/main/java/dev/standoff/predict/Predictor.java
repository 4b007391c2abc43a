package dev.standoff.predict;

import dev.standoff.Released;
import dev.standoff.geo.Covariance;
import dev.standoff.geo.Forecast;
import dev.standoff.geo.Vec3;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * Follows one target and says where it will be. The same calls always give the same answers. For
 * one thread at a time.
 *
 * <p>An observation that the track cannot explain starts or feeds a rival track. Outliers disagree
 * with one another, so their rival comes to nothing; a target that really is elsewhere builds a
 * rival that takes over. The gate therefore cannot lock the target out.
 */
@Released
public final class Predictor {
  /** Bounds far beyond any flight, in metres and m/s, inside which the arithmetic is sound. */
  private static final double FARTHEST = 1e7;

  private static final double FASTEST = 1e3;

  /** Enough that outliers among its observations do not make the true rival start again. */
  private static final int MOST_RIVALS = 4;

  private final Covariance assumedNoise;
  private final Deque<TrackHistory> rivals = new ArrayDeque<>();
  private ConsistencyCheck consistency = new ConsistencyCheck();
  private @Nullable TrackHistory track;

  public Predictor(PredictorSettings settings) {
    assumedNoise = Covariance.ofDeviations(settings.positionNoise(), settings.positionNoise());
  }

  /**
   * Takes an observation, in any order of time.
   *
   * @return false if it was not used: a duplicate, an outlier, too late, or nonsense
   */
  public boolean observe(Observation seen) {
    Covariance stated = seen.accuracy();
    Covariance noise = stated == null ? assumedNoise : stated;
    if (!isSound(seen, noise) || (track != null && track.holds(seen.time()))) {
      return false;
    }
    Measurement measurement = consistency.weigh(seen, noise);
    if (track == null || track.endedBefore(seen.time())) {
      track = new TrackHistory(measurement);
    } else if (!track.add(measurement)) {
      TrackHistory rival = rivalWith(measurement);
      if (!rival.isConfirmed()) {
        return false;
      }
      track = rival;
    }
    rivals.clear();
    return true;
  }

  /** The time of the newest observation that was accepted; empty before the first. */
  public OptionalDouble lastSeen() {
    return track == null ? OptionalDouble.empty() : OptionalDouble.of(track.newest().time());
  }

  /** The noise of that observation: as stated or assumed, or more if the source scatters more. */
  public Covariance noise() {
    return track == null ? assumedNoise : track.newest().measurement().noise();
  }

  /** The target at {@code count} times, {@code step} apart; empty before the first observation. */
  public Optional<Forecast> forecast(double start, double step, int count) {
    if (track == null) {
      return Optional.empty();
    }
    Estimate newest = track.newest();
    Rollout course = new Rollout(newest.horizontal());
    Rollout height = new Rollout(newest.vertical());
    List<Forecast.Point> points = new ArrayList<>(count);
    for (int i = 0; i < count; i++) {
      double ahead = start + i * step - newest.time();
      Forecast.Point flat = course.at(ahead);
      Forecast.Point up = height.at(ahead);
      Covariance c = flat.covariance();
      points.add(
          new Forecast.Point(
              flat.position().withZ(up.position().x()),
              flat.velocity().withZ(up.velocity().x()),
              new Covariance(c.xx(), c.xy(), c.yy(), up.covariance().xx())));
    }
    return Optional.of(new Forecast(start, step, points));
  }

  /** Forgets the target. */
  public void reset() {
    consistency = new ConsistencyCheck();
    track = null;
    rivals.clear();
  }

  /** The rival that takes this measurement: the oldest that can explain it, or else a new one. */
  private TrackHistory rivalWith(Measurement measurement) {
    for (TrackHistory rival : rivals) {
      if (rival.holds(measurement.time()) || rival.add(measurement)) {
        return rival;
      }
    }
    if (rivals.size() == MOST_RIVALS) {
      rivals.removeFirst();
    }
    rivals.addLast(new TrackHistory(measurement));
    return rivals.getLast();
  }

  private static boolean isSound(Observation seen, Covariance noise) {
    Vec3 velocity = seen.velocity();
    double size =
        Math.abs(noise.xx()) + Math.abs(noise.xy()) + Math.abs(noise.yy()) + Math.abs(noise.zz());
    return Double.isFinite(seen.time())
        && seen.position().norm() < FARTHEST
        && (velocity == null || velocity.norm() < FASTEST)
        && size < FARTHEST * FARTHEST
        && Math.min(noise.xx(), Math.min(noise.yy(), noise.zz())) >= 0
        && 2 * Math.abs(noise.xy()) <= 1.001 * (noise.xx() + noise.yy());
  }
}
