package dev.standoff.plan.flight;

import static dev.standoff.plan.terms.Kinematics.X;
import static dev.standoff.plan.terms.Kinematics.Y;
import static dev.standoff.plan.terms.Kinematics.Z;
import static dev.standoff.plan.terms.Kinematics.length;

import dev.standoff.model.Mission;
import dev.standoff.optim.Balls;
import dev.standoff.optim.Bounds;
import dev.standoff.optim.Chain;
import dev.standoff.optim.KeepOuts;
import dev.standoff.optim.Quadratic;
import dev.standoff.plan.terms.Kinematics;

/**
 * As far from the target as leaves room to recover. The reward for distance pushes the monitor
 * outward. The range, less the margin, holds in both the monitor and the place that it is making
 * for, so flying along the rim is cheap and flying outward near it is not.
 *
 * <p>Those rows bind the ground distance only, or every manoeuvre would push the monitor down, and
 * the climb back would have to be paid for. Height has a band of its own, within which it stays
 * put.
 */
final class RangeTerms implements FlightTerms {
  /**
   * The share of the usable range that is allowed over the ground, however much the height takes.
   */
  private static final double LEAST_GROUND = 0.2;

  /** Height that is given up is as likely as not to be needed again. */
  private static final double CLIMBS_BACK = 0.5;

  private final Mission mission;
  private final Margins margins;
  private final SeparationTerms separation;
  private final Quadratic reward;
  private final Balls inRange;
  private final Balls recoverable;
  private final KeepOuts notNear;
  private final Bounds notHigh;

  RangeTerms(Kinematics motion, Mission mission, Margins margins, SeparationTerms separation) {
    this.mission = mission;
    this.margins = margins;
    this.separation = separation;
    Chain chain = motion.chain;
    reward = chain.minimise(new Quadratic(motion.position));
    inRange = chain.require(Balls.discs(motion.position, 1, 1));
    recoverable =
        chain.require(Balls.discs(FlightProblem.ahead(chain, mission, margins.lookAhead()), 1, 1));
    notNear = chain.require(new KeepOuts(motion.position, 1));
    notHigh = chain.require(Bounds.atMost(motion.position, Z, 0, 1));
    chain.require(
        Bounds.atLeast(
            motion.velocity, Z, 0, CLIMBS_BACK * mission.slot() * mission.airframe().weight()));
  }

  @Override
  public void pose(StageForecast forecast, double[] guess) {
    double weight = mission.slot() * mission.distanceWeight();
    double price = margins.price(Tuning.RANGE_PRICE, margins.scale());
    double outwardPull = 2 * weight * mission.tracking().maxRange();
    double seconds = margins.lookAhead();
    // Height s, in quadrature, takes about s²/2r from a ground distance r.
    double spareHeight = Math.sqrt(2 * Tuning.HEIGHT_COST) * margins.usualRadius(0);
    for (int t = 0; t < forecast.stages; t++) {
      double trust = forecast.trustOfSquare(t);
      reward.set(t, X, -trust * weight, forecast.x[t]);
      reward.set(t, Y, -trust * weight, forecast.y[t]);

      double radius = radius(forecast, guess, t);
      inRange.setCentre(t, forecast.x[t], forecast.y[t], 0);
      inRange.setRadius(t, radius);
      inRange.setPenalty(t, trust * (price + outwardPull));
      recoverable.setCentre(
          t, forecast.x[t] + seconds * forecast.vx[t], forecast.y[t] + seconds * forecast.vy[t], 0);
      recoverable.setRadius(t, radius);
      recoverable.setPenalty(t, trust * (price + outwardPull));

      // The reward has no slope over the target, so alone it would let the monitor cut across.
      notNear.setCentre(t, forecast.x[t], forecast.y[t], forecast.z[t]);
      notNear.setRadii(
          t, weight > 0 ? Tuning.NEAR * radius : LEAST_GROUND * radius, Double.POSITIVE_INFINITY);
      notNear.setPenalty(t, trust * margins.price(Tuning.RANGE_PRICE, radius));

      notHigh.set(
          t,
          Math.max(
              separation.floor[t],
              forecast.z[t] + length(separation.floor[t] - forecast.z[t], spareHeight)));
      notHigh.setPenalty(t, trust * price);
    }
  }

  /** What the range leaves over the ground, unless the separation needs more. */
  private double radius(StageForecast forecast, double[] guess, int t) {
    double height = Math.max(separation.floor[t], guess[3 * t + Z]) - forecast.z[t];
    double least =
        Math.max(
            separation.keepOut[t],
            Math.max(margins.leastGround(), LEAST_GROUND * margins.usableRange()));
    return Math.max(least, margins.radius(height, forecast.receding(t)));
  }
}
