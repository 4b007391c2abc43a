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
 * and the monitor's reaction, it goes unanswered for τ = age + √(2e/A) + reaction. A target that
 * recedes at w and bolts to its top speed V gains (V − w)·τ, and (V − U)·T more if it outruns the
 * monitor's U for a manoeuvre's length T. A bolt is rare and, unlike a lost separation, costs only
 * pictures, so the margin covers a share of that gain: a smaller one where the range has little
 * room.
 *
 * <p>On top come the forecast's standard deviation and the target's everyday manoeuvres. One at the
 * full effort E of the weaker aircraft gains E·t² in the look-ahead t in which it is made good.
 * Accelerations of mean square a² amount to that for (a/E)² of the time, and so gain a²·t²/E.
 */
final class Margins {
  /** The margin takes no more than this share of the ground distance that the range allows. */
  private static final double MOST_OF_GROUND = 0.6;

  /** Prices are for a margin of at least this share of the range, so that they stay finite. */
  private static final double LEAST_OF_RANGE = 0.03;

  private final Mission mission;
  private final Separation separation;
  private final double hoverPower;
  private final ManoeuvreStatistics manoeuvres;

  private Sensing sensing = Sensing.REPORTED;

  /** The forecast's standard deviation over the ground, as the plan begins. */
  private double doubt;

  /** Above the target, in level flight. */
  private double usualHeight;

  // V, τ and (V − U)·T, and the share of the gain that is covered.
  private double topSpeed;
  private double unanswered;
  private double outrun;
  private double covered;

  /** Metres that its everyday manoeuvres gain. */
  private double everyday;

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
    doubt = target.covariance().horizontalDeviation();
    // A camera's bounds rest on its poor range, but a manoeuvre shows in its good direction.
    double error =
        sensing.scaleError() > 0 ? Math.min(envelope.levelError(), doubt) : envelope.levelError();
    unanswered =
        envelope.age() + Math.sqrt(2 * error / envelope.acceleration()) + separation.reaction();
    topSpeed = envelope.speed();
    outrun =
        Math.max(0, topSpeed - Separation.DELIVERED * mission.limits().speed())
            * envelope.manoeuvre();

    double effort = Math.min(envelope.acceleration(), mission.limits().acceleration());
    everyday = manoeuvres.meanSquare() * lookAhead() * lookAhead() / effort;

    Tracking tracking = mission.tracking();
    // More height than that is not flown: the monitor keeps aside instead. A detector that has
    // lost the target keeps its margin however high it climbs, and so closes in to search.
    double most = tracking.heightAbove() + (sensing.detected() ? 0 : tracking.minSeparation());
    usualHeight = clamp(separation.heightToKeep(envelope), tracking.heightAbove(), most);
    double affordable = Tuning.ROOM_GIVEN * Math.max(0, range() - usualHeight);
    covered = Math.min(Tuning.BOLT_COVERED, affordable / bolt(0));
  }

  /**
   * The ground distance to keep within, from this height, of a target that recedes at this speed.
   */
  double radius(double height, double receding) {
    double ground = Math.sqrt(Math.max(0, range() * range() - height * height));
    return ground
        - Math.min(MOST_OF_GROUND * ground, mission.tracking().caution() * margin(receding));
  }

  /** The same from the usual height. */
  double usualRadius(double receding) {
    return radius(usualHeight, receding);
  }

  /** The range less the margin for a hovering target, as a distance in three dimensions. */
  double usableRange() {
    return Math.min(range(), length(usualRadius(0), usualHeight));
  }

  /**
   * The margin for a hovering target, in metres: the scale on which the region's terms are priced.
   */
  double scale() {
    return clamp(margin(0), LEAST_OF_RANGE * range(), MOST_OF_GROUND * range());
  }

  private double margin(double receding) {
    return doubt + covered * bolt(receding) + everyday;
  }

  private double bolt(double receding) {
    return (topSpeed - clamp(receding, 0, topSpeed)) * unanswered + outrun;
  }

  /** The apparent distance within which the true one is taken to be in range. */
  private double range() {
    return (1 - Tuning.SCALE_ALLOWED * sensing.scaleError()) * mission.tracking().maxRange();
  }

  /** The apparent distance beyond which the true one is at least this. */
  double atLeast(double distance) {
    return (1 + sensing.scaleError()) * distance;
  }

  /**
   * A distance to keep, with room to spare if there is any. A camera that is out of range sees
   * nothing, which costs far more than any work of the safety filter.
   */
  double withSpare(double needed, double spare) {
    return sensing.detected() ? clamp(usableRange(), needed, needed + spare) : needed + spare;
  }

  /**
   * A search is never flown right over the forecast. Height alone would do inside the envelope, but
   * an unseen target that climbs faster than declared could not be noticed.
   */
  double leastGround() {
    return sensing.detected() ? mission.tracking().minSeparation() / Tuning.NEAR : 0;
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
