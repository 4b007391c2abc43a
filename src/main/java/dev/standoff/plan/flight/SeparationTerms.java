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

  /** For each stage, the least altitude, and the least ground distance or zero. */
  final double[] floor;

  final double[] keepOut;

  private final Mission mission;
  private final Kinematics motion;
  private final Separation separation;
  private final Margins margins;
  private final Bounds above;
  private final Bounds staysAbove;
  private final HalfSpaces aside;

  /** The slope of the loss over the ground with the monitor's speed, at rest; in seconds. */
  private final double levelSlope;

  SeparationTerms(Kinematics motion, Mission mission, Separation separation, Margins margins) {
    this.mission = mission;
    this.motion = motion;
    this.separation = separation;
    this.margins = margins;
    Chain chain = motion.chain;
    Limits limits = mission.limits();
    floor = new double[chain.stages()];
    keepOut = new double[chain.stages()];
    // A loss of V·reaction + (V − v)²/2a falls by reaction + V/a for each m/s of v.
    double heightSlope = separation.reaction() + limits.climb() / limits.verticalAcceleration();
    levelSlope = separation.reaction() + limits.speed() / limits.acceleration();
    above = chain.require(Bounds.atLeast(motion.position, Z, 0, 1));
    staysAbove =
        chain.require(Bounds.atLeast(FlightProblem.ahead(chain, mission, heightSlope), Z, 0, 1));
    aside = chain.require(new HalfSpaces(FlightProblem.ahead(chain, mission, levelSlope), 1));
  }

  @Override
  public void pose(StageForecast forecast, double[] guess) {
    Envelope envelope = forecast.envelope;
    double needed = margins.atLeast(separation.heightToKeep(envelope));
    double jitter = Tuning.JITTER * envelope.heightError();
    double least = mission.tracking().heightAbove();
    double highest =
        reliesOnHeight(envelope)
            ? separation.highestEscapable(envelope) - jitter
            : Double.NEGATIVE_INFINITY;
    double price = margins.price(Tuning.RANGE_PRICE, margins.scale());
    for (int t = 0; t < forecast.stages; t++) {
      boolean overhead = forecast.z[t] <= highest;

      // A shortfall within the sightings' error, up or down, is made good by climbing alone.
      if (overhead && highestBy(t, guess) >= forecast.z[t] + needed - 2 * envelope.heightError()) {
        keepOut[t] = 0;
        aside.waive(t);
      } else {
        keepAside(forecast, guess, t);
      }
      aside.setPenalty(t, forecast.trust[t] * ASIDE_RANK * price);
      double height = overhead ? Math.max(least, needed + jitter) : least;
      floor[t] =
          Math.min(mission.fence().ceiling() - 2 * Separation.INSET_M, forecast.z[t] + height);
      above.set(t, floor[t]);
      above.setPenalty(t, forecast.trust[t] * ABOVE_RANK * price);
      staysAbove.set(t, floor[t] - jitter);
      staysAbove.setPenalty(t, forecast.trust[t] * ABOVE_RANK * price);
    }
  }

  /** Height, unless it is dear and the range has the ground distance to spare at any speed. */
  private boolean reliesOnHeight(Envelope envelope) {
    Tracking tracking = mission.tracking();
    boolean dear =
        separation.heightToKeep(envelope) > tracking.heightAbove() + DEAR * tracking.maxRange();
    boolean spare =
        separation.groundToFollow(envelope, Math.min(envelope.speed(), mission.limits().speed()))
            < margins.usableRange(0);
    return separation.keepsAbove(envelope, Double.NEGATIVE_INFINITY) && !(dear && spare);
  }

  /** The altitude that a climb at full effort reaches by a stage. */
  private double highestBy(int stage, double[] guess) {
    Limits limits = mission.limits();
    double lacking = limits.climb() - motion.velocity(guess, -1, Z);
    double lag = lacking * lacking / (2 * limits.verticalAcceleration());
    return motion.chain.at(guess, -1, Z)
        + Math.max(0, limits.climb() * (stage + 1) * mission.slot() - lag);
  }

  /**
   * distance ≥ separation + loss(v), along the guess's bearing and linear in v about the guess's.
   */
  private void keepAside(StageForecast forecast, double[] guess, int t) {
    Envelope envelope = forecast.envelope;
    double nx = forecast.awayX[t];
    double ny = forecast.awayY[t];
    double vx = motion.velocity(guess, t, X);
    double vy = motion.velocity(guess, t, Y);
    double along = vx * nx + vy * ny;
    double closing = forecast.vx[t] * nx + forecast.vy[t] * ny;
    double headwind = -forecast.wind.x() * nx - forecast.wind.y() * ny;
    double across = Math.abs(vx * ny - vy * nx);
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
    keepOut[t] =
        margins.withSpare(
            separation.least() + loss, jittery - loss + Tuning.JITTER * envelope.levelError());
    aside.set(
        t,
        -nx,
        -ny,
        0,
        -(nx * forecast.x[t] + ny * forecast.y[t] + keepOut[t] + levelSlope * along));
  }
}
