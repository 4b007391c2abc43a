package dev.standoff.plan.flight;

import static dev.standoff.plan.terms.Kinematics.X;
import static dev.standoff.plan.terms.Kinematics.Y;
import static dev.standoff.plan.terms.Kinematics.Z;

import dev.standoff.model.Limits;
import dev.standoff.model.Mission;
import dev.standoff.model.Tracking;
import dev.standoff.optim.Bounds;
import dev.standoff.optim.Chain;
import dev.standoff.optim.HalfSpaces;
import dev.standoff.plan.terms.Kinematics;
import dev.standoff.safety.Envelope;
import dev.standoff.safety.Separation;

/**
 * Keeps the plan among the states from which an escape exists, so that the safety filter need not
 * act: high enough to climb away, or else far enough aside to fly away.
 */
final class SeparationTerms implements FlightTerms {
  /**
   * Keeping aside is priced this many times above the range. Height costs a climb, and needs less.
   */
  private static final double ASIDE_RANK = 10;

  private static final double ABOVE_RANK = 3;

  /** Height is dear if the escape needs this share of the range more than the mission asks. */
  private static final double DEAR = 0.05;

  /**
   * For each stage, the least altitude at which to keep pace, and the least ground distance or
   * zero.
   */
  final double[] floor;

  final double[] keepOut;

  private final Mission mission;
  private final Kinematics motion;
  private final Separation separation;
  private final Margins margins;
  private final Bounds above;
  private final Bounds staysAbove;
  private final HalfSpaces aside;

  /** The slopes of the two losses with the monitor's speed, at rest; in seconds. */
  private final double levelSlope;

  private final double heightSlope;

  SeparationTerms(Kinematics motion, Mission mission, Separation separation, Margins margins) {
    this.mission = mission;
    this.motion = motion;
    this.separation = separation;
    this.margins = margins;
    Chain chain = motion.chain;
    Limits limits = mission.limits();
    floor = new double[chain.stages()];
    keepOut = new double[chain.stages()];
    // Reaching its top speed V from v costs the monitor (V − v)·reaction + (V − v)²/2a, which at
    // rest falls by reaction + V/a for each m/s of v.
    heightSlope = separation.reaction() + limits.climb() / limits.verticalAcceleration();
    levelSlope = separation.reaction() + limits.speed() / limits.acceleration();
    above = chain.require(Bounds.atLeast(motion.position, Z, 0, 1));
    staysAbove =
        chain.require(Bounds.atLeast(FlightProblem.ahead(chain, mission, heightSlope), Z, 0, 1));
    aside = chain.require(new HalfSpaces(FlightProblem.ahead(chain, mission, levelSlope), 1));
  }

  @Override
  public void pose(StageForecast forecast, double[] guess) {
    Envelope envelope = forecast.envelope;
    double jitter = Tuning.JITTER * envelope.heightError();
    double highest =
        reliesOnHeight(envelope)
            ? separation.highestEscapable(envelope) - jitter
            : Double.NEGATIVE_INFINITY;
    double ceiling = mission.fence().ceiling() - 2 * Separation.INSET_M;
    double price = margins.price(Tuning.RANGE_PRICE, margins.scale());
    for (int t = 0; t < forecast.stages; t++) {
      boolean overhead = forecast.z[t] <= highest;
      if (overhead && canOutclimb(forecast, guess, t)) {
        keepOut[t] = 0;
        aside.waive(t);
      } else {
        keepAside(forecast, guess, t);
      }
      aside.setPenalty(t, forecast.trust[t] * ASIDE_RANK * price);

      double least = Math.min(ceiling, forecast.z[t] + mission.tracking().heightAbove());
      above.set(t, least);
      above.setPenalty(t, forecast.trust[t] * ABOVE_RANK * price);
      if (overhead) {
        // Exact at the guess's rate of climb, and with the slope at rest about it.
        double rate = motion.velocity(guess, t, Z);
        double needed = Math.min(ceiling, escapableFrom(forecast, t, rate) + jitter);
        staysAbove.set(t, needed + heightSlope * rate);
        double keepingPace = escapableFrom(forecast, t, ownRate(forecast.vz[t])) + jitter;
        floor[t] = Math.max(least, Math.min(ceiling, keepingPace));
      } else {
        staysAbove.set(t, least - jitter);
        floor[t] = least;
      }
      staysAbove.setPenalty(t, forecast.trust[t] * ABOVE_RANK * price);
    }
  }

  /**
   * The least altitude from which a monitor that climbs at this rate has an escape upward. The
   * safety filter reckons from where the target was last sighted, and so does this.
   */
  private double escapableFrom(StageForecast forecast, int t, double rate) {
    Envelope envelope = forecast.envelope;
    double sighted = forecast.z[t] - forecast.vz[t] * envelope.age();
    double loss = separation.heightLoss(envelope, true, rate, Double.POSITIVE_INFINITY);
    return sighted + margins.atLeast(separation.least() + loss);
  }

  /** Whether a climb at full effort has an escape by a stage, to within the sightings' jitter. */
  private boolean canOutclimb(StageForecast forecast, double[] guess, int t) {
    Limits limits = mission.limits();
    double seconds = (t + 1) * mission.slot();
    double from = motion.velocity(guess, -1, Z);
    double rate = ownRate(from + limits.verticalAcceleration() * seconds);
    double lag = (rate - from) * (rate - from) / (2 * limits.verticalAcceleration());
    return motion.chain.at(guess, -1, Z) + rate * seconds - lag
        >= escapableFrom(forecast, t, rate) - Tuning.JITTER * forecast.envelope.heightError();
  }

  private double ownRate(double wanted) {
    return Kinematics.clamp(wanted, -mission.limits().descent(), mission.limits().climb());
  }

  /** Height, unless it is dear and the range has the ground distance to spare. */
  private boolean reliesOnHeight(Envelope envelope) {
    Tracking tracking = mission.tracking();
    boolean dear =
        separation.heightToKeep(envelope) > tracking.heightAbove() + DEAR * tracking.maxRange();
    return separation.keepsAbove(envelope, Double.NEGATIVE_INFINITY)
        && !(dear && hasGroundToSpare(envelope));
  }

  /** Both in a circle round a hovering target, and behind one at full speed. */
  private boolean hasGroundToSpare(Envelope envelope) {
    double top = mission.limits().speed();
    double pace = Math.min(envelope.speed(), top);
    return groundToKeep(envelope, 0, 0, top, 0) < margins.usualRadius(0)
        && separation.groundToFollow(envelope, pace) < margins.usualRadius(pace);
  }

  /**
   * The ground distance with an escape, and the jitter. Speeds are as {@link Separation#levelLoss}
   * takes them.
   */
  private double groundToKeep(
      Envelope envelope, double closing, double along, double across, double headwind) {
    double loss =
        separation.levelLoss(envelope, closing, along, across, headwind, Double.POSITIVE_INFINITY);
    double jittery =
        separation.levelLoss(
            envelope,
            closing + Tuning.JITTER * envelope.velocityError(),
            along,
            across,
            headwind,
            Double.POSITIVE_INFINITY);
    return margins.withSpare(
        separation.least() + loss, jittery - loss + Tuning.JITTER * envelope.levelError());
  }

  /**
   * distance ≥ separation + loss(v), along the guess's bearing and linear in v about the guess's.
   */
  private void keepAside(StageForecast forecast, double[] guess, int t) {
    double nx = forecast.awayX[t];
    double ny = forecast.awayY[t];
    double vx = motion.velocity(guess, t, X);
    double vy = motion.velocity(guess, t, Y);
    double along = vx * nx + vy * ny;
    double closing = -forecast.receding(t);
    double headwind = -forecast.wind.x() * nx - forecast.wind.y() * ny;
    double across = Math.abs(vx * ny - vy * nx);
    keepOut[t] = groundToKeep(forecast.envelope, closing, along, across, headwind);
    aside.set(
        t,
        -nx,
        -ny,
        0,
        -(nx * forecast.x[t] + ny * forecast.y[t] + keepOut[t] + levelSlope * along));
  }
}
