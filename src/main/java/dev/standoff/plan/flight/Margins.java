package dev.standoff.plan.flight;

import static dev.standoff.plan.terms.Kinematics.clamp;
import static dev.standoff.plan.terms.Kinematics.length;

import dev.standoff.geo.Vec3;
import dev.standoff.model.Limits;
import dev.standoff.model.Mission;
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

  Margins(Mission mission, Separation separation) {
    this.mission = mission;
    this.separation = separation;
    hoverPower = Math.max(1, mission.airframe().levelFlightPower(0));
    manoeuvres = new ManoeuvreStatistics(mission.slot());
  }

  void reset() {
    manoeuvres.reset();
  }

  void update(Envelope envelope, Vec3 targetVelocity) {
    manoeuvres.observe(targetVelocity, envelope.acceleration());
    unanswered =
        envelope.age()
            + Math.sqrt(2 * envelope.levelError() / envelope.acceleration())
            + separation.reaction();
    topSpeed = envelope.speed();
    Tracking tracking = mission.tracking();
    // More height than that is not flown: the monitor keeps aside instead.
    double height =
        clamp(
            separation.heightToKeep(envelope),
            tracking.heightAbove(),
            tracking.heightAbove() + tracking.minSeparation());
    affordable =
        Math.max(0, tracking.maxRange() - length(Tuning.GROUND_PER_HEIGHT * height, height));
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
    return tracking.maxRange()
        - Math.min(MOST_OF_ROOM * room(), tracking.caution() * margin(receding));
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
