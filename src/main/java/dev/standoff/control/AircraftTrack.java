package dev.standoff.control;

import dev.standoff.control.TargetSource.Sighting;
import dev.standoff.geo.Covariance;
import dev.standoff.geo.Forecast;
import dev.standoff.geo.Vec3;
import dev.standoff.model.Camera;
import dev.standoff.predict.Observation;
import dev.standoff.predict.Predictor;
import dev.standoff.predict.RangeFilter;
import dev.standoff.safety.Envelope;
import dev.standoff.safety.Sightings;
import dev.standoff.safety.Threat;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The track of one aircraft, in the mission's frame: a forecast, and bounds for the separation. */
final class AircraftTrack {
  /** A track is confirmed by this many sightings that agree, over this many seconds. */
  static final int CONFIRMING_SIGHTINGS = 3;

  private static final double CONFIRMING_S = 0.35;

  /** A detector gives clutter too, so it takes more of its frames, and no longer gap than this. */
  private static final int CONFIRMING_FRAMES = 5;

  private static final double LONGEST_FRAME_GAP_S = 0.6;

  /** Over long gaps the gate is so wide that one outlier in three fits a young track. */
  private static final int CONFIRMING_IN_DOUBT = 7;

  /**
   * Noise alone parts two sightings by this many of their standard deviations once in a million.
   */
  private static final double GATE_DEVIATIONS = 5.5;

  /** For this long the gate allows twice the known speed, so that a faster one can be learnt. */
  private static final double LEARNING_S = 1;

  /** An aircraft that is not confirmed has no known speed, and may have any up to this, in m/s. */
  private static final double FASTEST = 50;

  private static final int AGES_KEPT = 5;

  /** About the time that it takes to start a climb. */
  private static final double LEAD_S = 1;

  /** As {@link Sighting#aircraft}. */
  final int number;

  private final Camera camera;
  private final Predictor predictor;
  private final Sightings sightings;
  private final double began;

  /** How old each of the last few sightings had grown when the next one came. */
  private final double[] ages = new double[AGES_KEPT];

  private int count = 1;

  private boolean confirmed;

  private boolean another;
  private boolean doubted;

  /** The newest sighting's line and where it began, if a sensor on board made it. */
  private @Nullable Sightline sightline;

  private Vec3 seenFrom = Vec3.ZERO;
  private @Nullable RangeFilter rangeFilter;

  /** Of the newest sighting. */
  private Covariance noise;

  private AircraftTrack(Setup setup, Predictor predictor, Sighting sighting) {
    Observation first = sighting.observation();
    number = sighting.aircraft();
    camera = setup.mission().camera();
    noteLine(sighting);
    this.predictor = predictor;
    noise = predictor.noise();
    Sightline line = sighting.pictureLine();
    rangeFilter = line == null ? null : RangeFilter.first(look(first, line, line.offset().norm()));
    began = first.time();
    sightings = new Sightings(setup.mission().target(), began, first.position(), noiseOf(first));
  }

  /** A new track; empty if the sighting is nonsense. */
  static Optional<AircraftTrack> firstSeen(Setup setup, Sighting sighting) {
    Predictor predictor = new Predictor(setup.predictor());
    return predictor.observe(sighting.observation())
        ? Optional.of(new AircraftTrack(setup, predictor, sighting))
        : Optional.empty();
  }

  /** Takes a sighting; false if the predictor finds it implausible, or has it already. */
  boolean observe(Sighting sighting, double now) {
    Observation seen = sighting.observation();
    Sightline line = sighting.pictureLine();
    if (!(line != null ? observePicture(seen, line) : observePosition(seen))) {
      return false;
    }
    if (count == 1) {
      Arrays.fill(ages, Math.abs(seen.time() - began));
    } else {
      ages[count % AGES_KEPT] = age(now);
    }
    count++;
    noteLine(sighting);
    sightings.add(seen.time(), seen.position(), noiseOf(seen));
    int needed = inPicture() ? CONFIRMING_FRAMES : CONFIRMING_SIGHTINGS;
    confirmed |=
        count >= (doubted ? CONFIRMING_IN_DOUBT : needed)
            && sightings.time() - began >= CONFIRMING_S;
    return true;
  }

  /**
   * The bounds take a picture's sighting as it is, and the predictor takes it sharpened. Its noise
   * grows with the range. Were that the measured one, short readings would weigh more than long
   * ones, and draw the track toward the camera.
   */
  private boolean observePicture(Observation seen, Sightline line) {
    Vec3 from = seen.position().minus(line.offset());
    double range = confirmed ? positionAt(seen.time()).distanceTo(from) : line.offset().norm();
    RangeFilter.Look look = look(seen, line, range);
    Covariance raw = line.noise(camera, range);
    Optional<RangeFilter> next =
        Optional.ofNullable(rangeFilter).flatMap(filter -> filter.then(look));
    // Its gate is far sharper than the predictor's, and gives way only for a confirmed track that
    // it has let nothing into of late.
    if (next.isEmpty() && rangeFilter != null && (!confirmed || age(seen.time()) <= CONFIRMING_S)) {
      return false;
    }
    Observation plain = new Observation(seen.time(), seen.position(), null, raw);
    if (!predictor.observe(next.map(filter -> filter.sharpened(look)).orElse(plain))) {
      return false;
    }

    rangeFilter = next.orElseGet(() -> RangeFilter.first(look));
    noise = raw;
    return true;
  }

  private RangeFilter.Look look(Observation seen, Sightline line, double range) {
    return new RangeFilter.Look(
        seen.time(),
        seen.position().minus(line.offset()),
        line.offset(),
        line.along(camera, range),
        line.across(camera, range));
  }

  private boolean observePosition(Observation seen) {
    boolean taken = predictor.observe(seen);
    noise = predictor.noise();
    return taken;
  }

  private void noteLine(Sighting sighting) {
    Sightline line = sighting.sightline();
    sightline = line;
    seenFrom = line == null ? seenFrom : sighting.observation().position().minus(line.offset());
  }

  /** The greatest steady error of its sightings' ranges, as a share. */
  double scaleError() {
    return sightline == null ? 0 : sightline.scaleError(camera);
  }

  /** From the sensor to the aircraft at the newest sighting, with the noise averaged out. */
  Vec3 lineOfSight() {
    return positionAt(sightings.time()).minus(seenFrom);
  }

  /** The noise of its newest sighting. */
  Covariance noise() {
    return noise;
  }

  /**
   * An accuracy that a source states is mostly an offset, as a satellite receiver's is. A picture's
   * is noise alone.
   */
  private Sightings.Noise noiseOf(Observation seen) {
    return new Sightings.Noise(
        noise.majorDeviation(), Math.sqrt(noise.zz()), seen.accuracy() != null && !inPicture());
  }

  boolean confirmed() {
    return confirmed;
  }

  /** Asks more sightings of it, since it may be made of another's outliers. */
  void doubt() {
    doubted = true;
  }

  /** Whether it has too many sightings that agree to be a stray box or two. */
  boolean promising() {
    return count >= CONFIRMING_SIGHTINGS;
  }

  /** Whether a frame at this time would follow a gap. */
  boolean lapsed(double time) {
    return age(time) > LONGEST_FRAME_GAP_S;
  }

  /** Whether a box would have been the next of this track's own. */
  boolean expects(Sighting sighting) {
    Observation seen = sighting.observation();
    Sightline line = sighting.pictureLine();
    return line != null
        && rangeFilter != null
        && !lapsed(seen.time())
        && rangeFilter.then(look(seen, line, line.offset().norm())).isPresent();
  }

  private boolean inPicture() {
    return sightline != null && sightline.fromPicture();
  }

  /**
   * Whether its newest box and another's are of one frame, and too far apart to be of one thing.
   */
  boolean sharesFrameWith(AircraftTrack other) {
    if (sightline == null || other.sightline == null || other.age(sightings.time()) != 0) {
      return false;
    }
    double range = sightline.offset().norm();
    Vec3 theirs = other.sightline.offset();
    return inPicture()
        && theirs.times(range / theirs.norm()).distanceTo(sightline.offset())
            > 2 * (camera.targetWidth() + GATE_DEVIATIONS * sightline.across(camera, range));
  }

  /** Whether it is known not to be the target. */
  boolean another() {
    return another || number != Sighting.TARGET;
  }

  void markAsAnother() {
    another = true;
  }

  void markAsTarget() {
    another = false;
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

  /** Whether another source's track may be of this aircraft, if the two may differ by this much. */
  boolean couldBe(AircraftTrack other, Covariance offset) {
    double time = other.sightings.time();
    return couldReach(
        new Observation(time, other.positionAt(time), null, other.noise.plus(offset)), 0);
  }

  /** The distance that noise alone may put between this track and a sighting of it. */
  double gate(Observation seen) {
    Covariance theirs = seen.accuracy() == null ? noise : seen.accuracy();
    return GATE_DEVIATIONS * StrictMath.hypot(worst(noise), worst(theirs));
  }

  private static double worst(Covariance noise) {
    return Math.max(noise.majorDeviation(), Math.sqrt(noise.zz()));
  }

  /** Where it is expected to be. */
  Vec3 positionAt(double time) {
    return pointAt(time).position();
  }

  Forecast.Point pointAt(double time) {
    return forecast(time, 1, 1).points().get(0);
  }

  Forecast forecast(double start, double step, int points) {
    return predictor.forecast(start, step, points).orElseThrow();
  }

  Threat threat(double now) {
    return threat(now, 0, scaleError());
  }

  /** Its bounds, with its ranges corrected by one share and in doubt by another. */
  Threat threat(double now, double correction, double doubt) {
    Threat bounds = sightings.at(now);
    return scaleError() == 0 ? bounds : bounds.rescaled(seenFrom, correction, doubt);
  }

  /**
   * The age to plan for: that of its newest sighting, or as old as they usually get if that is
   * more. Once they are overdue it runs ahead, so that plans give way before the safety filter has
   * to.
   */
  double plannedAge(double now) {
    double overdue = Math.max(0, age(now) - 2 * usualAge());
    return Math.max(age(now), usualAge()) + Math.min(LEAD_S, 4 * overdue);
  }

  /** How old a sighting usually gets before the next one comes. */
  double usualAge() {
    double[] sorted = ages.clone();
    Arrays.sort(sorted);
    return sorted[AGES_KEPT / 2];
  }
}
