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
  private final Kinematics motion;
  private final Margins margins;
  private final SeparationTerms separation;
  private final Quadratic reward;
  private final Balls inRange;
  private final Balls recoverable;
  private final KeepOuts notNear;
  private final Bounds notHigh;

  RangeTerms(Kinematics motion, Mission mission, Margins margins, SeparationTerms separation) {
    this.mission = mission;
    this.motion = motion;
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
    // √(R² − h² − s²) is less than √(R² − h²) by about s²/2R.
    double spareHeight = Math.sqrt(2 * Tuning.HEIGHT_COST) * mission.tracking().maxRange();
    for (int t = 0; t < forecast.stages; t++) {
      double trust = forecast.trustOfSquare(t);
      reward.set(t, X, -trust * weight, forecast.x[t]);
      reward.set(t, Y, -trust * weight, forecast.y[t]);

      double radius = radius(forecast, guess, t);
      inRange.setCentre(t, forecast.x[t], forecast.y[t], 0);
      inRange.setRadius(t, radius);
      inRange.setPenalty(t, trust * (price + outwardPull));
      lookAhead(forecast, guess, t, radius);
      recoverable.setPenalty(t, trust * (price + outwardPull));

      // The reward has no slope over the target, so alone it would let the monitor cut across.
      notNear.setCentre(t, forecast.x[t], forecast.y[t], forecast.z[t]);
      notNear.setRadii(
          t, weight > 0 ? Tuning.NEAR * radius : LEAST_GROUND * radius, Double.POSITIVE_INFINITY);
      notNear.setPenalty(t, trust * margins.price(Tuning.NEAR_PRICE, radius));

      notHigh.set(
          t,
          Math.max(
              separation.floor[t],
              forecast.z[t] + length(separation.floor[t] - forecast.z[t], spareHeight)));
      notHigh.setPenalty(t, trust * margins.price(1, margins.scale()));
    }
  }

  /** What the usable range leaves over the ground, unless the separation needs more. */
  private double radius(StageForecast forecast, double[] guess, int t) {
    double slant =
        margins.usableRange(
            -forecast.vx[t] * forecast.awayX[t] - forecast.vy[t] * forecast.awayY[t]);
    double height = Math.max(separation.floor[t], guess[3 * t + Z]) - forecast.z[t];
    double least =
        Math.max(separation.keepOut[t], Math.max(margins.leastGround(), LEAST_GROUND * slant));
    return Math.sqrt(Math.max(least * least, slant * slant - height * height));
  }

  /**
   * |r + T·u| ≤ radius for the relative position r and velocity u, less most of u's part along the
   * rim.
   */
  private void lookAhead(StageForecast forecast, double[] guess, int t, double radius) {
    double seconds = margins.lookAhead();
    double alongRim =
        (motion.velocity(guess, t, X) - forecast.vx[t]) * forecast.awayY[t]
            - (motion.velocity(guess, t, Y) - forecast.vy[t]) * forecast.awayX[t];
    double lead =
        -Math.min(radius / 2, margins.forManoeuvre(-forecast.awayX[t], -forecast.awayY[t]));
    recoverable.setCentre(
        t,
        forecast.x[t] + seconds * forecast.vx[t] + lead * forecast.awayX[t],
        forecast.y[t] + seconds * forecast.vy[t] + lead * forecast.awayY[t],
        0);
    recoverable.setRadius(t, length(radius, Tuning.RIM_CREDIT * seconds * alongRim));
  }
}
