package dev.standoff.plan.flight;

import static dev.standoff.plan.terms.Kinematics.clamp;
import static dev.standoff.plan.terms.Kinematics.length;

import dev.standoff.geo.Forecast;
import dev.standoff.model.Limits;
import dev.standoff.model.Mission;
import dev.standoff.model.Sensing;
import dev.standoff.model.Tracking;
import dev.standoff.safety.Envelope;
import dev.standoff.safety.Separation;

/**
 * How far inside the camera's range the monitor stays: the ground that the target can gain before
 * the monitor answers.
 *
 * <p>A manoeuvre at acceleration A shows in sightings with error e once A·t²/2 = e. With their age
 * and the monitor's reaction, it goes unanswered for τ = age + √(2e/A) + reaction, and a change of
 * velocity Δv gains Δv·τ. Such surprises are rare, so a short range, which would have nothing left,
 * allows for only a part of one. Everyday accelerations a gain a·t² in the time t that they go
 * unanswered and are made good. The two are independent, and add as squares.
 */
final class Margins {
  /** The margin leaves at least the rest of the room between the least height and the range. */
  private static final double MOST_OF_ROOM = 0.6;

  /** Prices are for a margin of at least this share of it, so that they stay finite. */
  private static final double LEAST_OF_ROOM = 0.05;

  private final Mission mission;
  private final Separation separation;
  private final double hoverPower;
  private final ManoeuvreStatistics manoeuvres;

  private double topSpeed = 1;
  private double unanswered;
  private double affordable;

  private Sensing sensing = Sensing.REPORTED;

  Margins(Mission mission, Separation separation) {
    this.mission = mission;
    this.separation = separation;
    hoverPower = Math.max(1, mission.airframe().levelFlightPower(0));
    manoeuvres = new ManoeuvreStatistics(mission.slot());
  }

  void reset() {
    manoeuvres.reset();
  }

  void update(Envelope envelope, Forecast.Point target, Sensing latest) {
    sensing = latest;
    manoeuvres.observe(target.velocity(), envelope.acceleration());
    // A camera's bounds rest on its poor range, but a manoeuvre shows in its good direction.
    double error =
        sensing.scaleError() > 0
            ? Math.min(envelope.levelError(), target.covariance().horizontalDeviation())
            : envelope.levelError();
    unanswered =
        envelope.age() + Math.sqrt(2 * error / envelope.acceleration()) + separation.reaction();
    topSpeed = envelope.speed();
    Tracking tracking = mission.tracking();
    // More height than that is not flown: the monitor keeps aside instead. A detector that has
    // lost the target needs the whole margin however high it climbs, and so closes in to search.
    double most = tracking.heightAbove() + (sensing.detected() ? 0 : tracking.minSeparation());
    double height = clamp(separation.heightToKeep(envelope), tracking.heightAbove(), most);
    affordable = Math.max(0, range() - length(Tuning.GROUND_PER_HEIGHT * height, height));
  }

  /**
   * A distance to keep, with room to spare if there is any. A camera that is out of range sees
   * nothing, which costs far more than any work of the safety filter.
   */
  double withSpare(double needed, double spare) {
    return sensing.detected() ? clamp(usableRange(0), needed, needed + spare) : needed + spare;
  }

  /**
   * A search is never flown right over the forecast. Height alone would do inside the envelope, but
   * an unseen target that climbs faster than declared could not be noticed.
   */
  double leastGround() {
    return sensing.detected() ? mission.tracking().minSeparation() / Tuning.NEAR : 0;
  }

  /** The apparent distance beyond which the true one is at least this. */
  double atLeast(double distance) {
    return (1 + sensing.scaleError()) * distance;
  }

  /** The apparent distance within which the true one is taken to be in range. */
  private double range() {
    return (1 - Tuning.SCALE_ALLOWED * sensing.scaleError()) * mission.tracking().maxRange();
  }

  /** Metres between the least height and the range. */
  private double room() {
    Tracking tracking = mission.tracking();
    return tracking.maxRange() - Math.max(tracking.minSeparation(), tracking.heightAbove());
  }

  /**
   * The margin for a hovering target, in metres: the scale on which the region's terms are priced.
   */
  double scale() {
    return Math.min(MOST_OF_ROOM * room(), Math.max(LEAST_OF_ROOM * room(), margin(0)));
  }

  /**
   * The range less the margin, for a target that moves away at this speed and has only the rest to
   * gain.
   */
  double usableRange(double receding) {
    Tracking tracking = mission.tracking();
    return range() - Math.min(MOST_OF_ROOM * room(), tracking.caution() * margin(receding));
  }

  private double margin(double receding) {
    double seconds =
        Math.max(Tuning.UNANSWERED_S, unanswered * (1 - clamp(receding / topSpeed, 0, 1)));
    double surprise = Math.min(affordable, Tuning.SURPRISE * topSpeed * seconds);
    return length(surprise, manoeuvres.acceleration() * Tuning.UNANSWERED_S * Tuning.UNANSWERED_S);
  }

  /**
   * Metres more for a target that is speeding up along this unit vector. The forecast lets a
   * manoeuvre fade; if it goes on until it is answered, it adds that much to the opening rate.
   */
  double forManoeuvre(double x, double y) {
    return mission.tracking().caution()
        * Math.max(0, manoeuvres.accelerationAlong(x, y))
        * Tuning.UNANSWERED_S
        * lookAhead();
  }

  /**
   * Seconds T such that w·T is the room to recover from an opening rate w. Stopping it takes
   * w·reaction + w²/2a, and turning the closing round about as much again.
   */
  double lookAhead() {
    Limits limits = mission.limits();
    return separation.reaction() + Tuning.OPENING * limits.speed() / limits.acceleration();
  }

  /** Joules a slot for each metre, if this many metres cost this many times the hover power. */
  double price(double hovers, double metres) {
    return hovers * mission.slot() * hoverPower / metres;
  }
}
