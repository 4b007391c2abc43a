package dev.standoff.control;

import dev.standoff.geo.Covariance;
import dev.standoff.geo.Forecast;
import dev.standoff.geo.Vec3;
import dev.standoff.predict.Observation;
import dev.standoff.predict.Predictor;
import dev.standoff.safety.Envelope;
import dev.standoff.safety.Sightings;
import dev.standoff.safety.Threat;
import java.util.Arrays;
import java.util.Optional;

/** The track of one aircraft, in the mission's frame: a forecast, and bounds for the separation. */
final class AircraftTrack {
  /** A track is confirmed by this many sightings that agree, over this many seconds. */
  static final int CONFIRMING_SIGHTINGS = 3;

  private static final double CONFIRMING_S = 0.35;

  /**
   * Noise alone parts two sightings by this many of their standard deviations once in a million.
   */
  private static final double GATE_DEVIATIONS = 5.5;

  /** For this long the gate allows twice the known speed, so that a faster one can be learnt. */
  private static final double LEARNING_S = 1;

  /** An aircraft that is not confirmed has no known speed, and may have any up to this, in m/s. */
  private static final double FASTEST = 50;

  private static final int AGES_KEPT = 5;

  /** As {@link TargetSource.Sighting#aircraft}. */
  final int number;

  private final Predictor predictor;
  private final Sightings sightings;
  private final double began;

  /** How old each of the last few sightings had grown when the next one came. */
  private final double[] ages = new double[AGES_KEPT];

  private int count = 1;
  private boolean another;

  private AircraftTrack(Setup setup, int number, Predictor predictor, Observation first) {
    this.number = number;
    this.predictor = predictor;
    began = first.time();
    sightings = new Sightings(setup.mission().target(), began, first.position(), noiseOf(first));
  }

  /** A new track; empty if the sighting is nonsense. */
  static Optional<AircraftTrack> firstSeen(Setup setup, int number, Observation seen) {
    Predictor predictor = new Predictor(setup.predictor());
    return predictor.observe(seen)
        ? Optional.of(new AircraftTrack(setup, number, predictor, seen))
        : Optional.empty();
  }

  /** Takes a sighting; false if the predictor finds it implausible, or has it already. */
  boolean observe(Observation seen, double now) {
    if (!predictor.observe(seen)) {
      return false;
    }
    if (count == 1) {
      Arrays.fill(ages, Math.abs(seen.time() - began));
    } else {
      ages[count % AGES_KEPT] = age(now);
    }
    count++;
    sightings.add(seen.time(), seen.position(), noiseOf(seen));
    return true;
  }

  /** An accuracy that a source states is mostly an offset, as a satellite receiver's is. */
  private Sightings.Noise noiseOf(Observation seen) {
    Covariance noise = predictor.noise();
    return new Sightings.Noise(
        noise.majorDeviation(), Math.sqrt(noise.zz()), seen.accuracy() != null);
  }

  boolean confirmed() {
    return count >= CONFIRMING_SIGHTINGS && sightings.time() - began >= CONFIRMING_S;
  }

  /** Whether it is known not to be the target. */
  boolean another() {
    return another || number != TargetSource.Sighting.TARGET;
  }

  void markAsAnother() {
    another = true;
  }

  /** Seconds since its newest sighting was true. */
  double age(double now) {
    return now - sightings.time();
  }

  /** Whether it could have flown to this sighting, given some extra seconds. */
  boolean couldReach(Observation seen, double extra) {
    Threat last = sightings.at(seen.time());
    Envelope envelope = last.envelope();
    double seconds = Math.abs(age(seen.time()));
    double speed =
        confirmed()
            ? StrictMath.hypot(envelope.speed(), Math.max(envelope.climb(), envelope.descent()))
            : FASTEST / 2;
    double reach = speed * (seconds + Math.min(seconds, LEARNING_S) + extra);
    return last.position().distanceTo(seen.position()) <= reach + gate(seen);
  }

  /** The distance that noise alone may put between this track and a sighting of it. */
  double gate(Observation seen) {
    Covariance own = predictor.noise();
    Covariance theirs = seen.accuracy() == null ? own : seen.accuracy();
    return GATE_DEVIATIONS * StrictMath.hypot(worst(own), worst(theirs));
  }

  private static double worst(Covariance noise) {
    return Math.max(noise.majorDeviation(), Math.sqrt(noise.zz()));
  }

  /** Where it is expected to be. */
  Vec3 positionAt(double time) {
    return forecast(time, 1, 1).points().get(0).position();
  }

  Forecast forecast(double start, double step, int points) {
    return predictor.forecast(start, step, points).orElseThrow();
  }

  Threat threat(double now) {
    return sightings.at(now);
  }

  /**
   * Its envelope with the newest sighting as old as they usually get, or as it is if that is more.
   */
  Envelope usualEnvelope(double now) {
    return threat(now).envelope().aged(Math.max(age(now), usualAge()));
  }

  /** How old a sighting usually gets before the next one comes. */
  double usualAge() {
    double[] sorted = ages.clone();
    Arrays.sort(sorted);
    return sorted[AGES_KEPT / 2];
  }
}
