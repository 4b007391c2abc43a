package dev.standoff.control;

import dev.standoff.geo.Forecast;
import dev.standoff.geo.Vec3;
import dev.standoff.predict.Observation;
import dev.standoff.predict.Predictor;
import java.util.Optional;

/** What is known of the target, in the mission's frame, and how fresh that is. */
final class TargetTracker {
  /** A sighting dated further ahead than this would keep a lost target from timing out. */
  private static final double MOST_AHEAD_S = 0.5;

  private final Setup setup;
  private final Predictor predictor;
  private double arrival = Double.NEGATIVE_INFINITY;
  private boolean news;

  TargetTracker(Setup setup) {
    this.setup = setup;
    predictor = new Predictor(setup.predictor());
  }

  void take(TargetSource.Sighting sighting, Anchor anchor, double now) {
    if (sighting.aircraft() != TargetSource.Sighting.TARGET) {
      return;
    }
    Observation seen = sighting.observation();
    if (sighting.frame() == TargetSource.Frame.AUTOPILOT) {
      Vec3 position = anchor.toMission(seen.position(), seen.time());
      seen = new Observation(seen.time(), position, seen.velocity(), seen.accuracy());
    }
    news |= seen.time() <= now + MOST_AHEAD_S && predictor.observe(seen);
  }

  /** Dates the sightings that have come since the last tick. */
  void tick(double now) {
    if (news) {
      arrival = now;
      news = false;
    }
  }

  /** Seconds for which the newest sighting has been in hand. */
  double waited(double now) {
    return now - arrival;
  }

  /** Whether sightings are coming, and are recent enough to be of use. */
  boolean inSight(double now) {
    return waited(now) <= setup.supervisor().targetTimeout() && !lost(now);
  }

  /** Whether the newest sighting is too old to fly on. */
  boolean lost(double now) {
    double age = now - predictor.lastSeen().orElse(Double.NEGATIVE_INFINITY);
    return age > setup.supervisor().targetTimeout() + setup.supervisor().coast();
  }

  /** The target over one horizon from {@code start}. */
  Optional<Forecast> forecast(double start) {
    return predictor.forecast(start, setup.mission().slot(), setup.mission().horizon().slots() + 1);
  }

  /** Where the target is now, unless it is lost. */
  Optional<Vec3> estimate(double now) {
    return lost(now)
        ? Optional.empty()
        : predictor.forecast(now, setup.mission().slot(), 1).map(f -> f.points().get(0).position());
  }

  void forget() {
    predictor.reset();
    arrival = Double.NEGATIVE_INFINITY;
  }
}
