package dev.standoff.plan.flight;

import static dev.standoff.plan.terms.Kinematics.X;
import static dev.standoff.plan.terms.Kinematics.Y;

import dev.standoff.model.Mission;
import dev.standoff.optim.HalfSpaces;
import dev.standoff.plan.terms.HeadingRule;
import dev.standoff.plan.terms.Kinematics;
import dev.standoff.plan.terms.Variant;
import org.jspecify.annotations.Nullable;

/** Behind the target while it moves, and off its heading. A hovering target has neither. */
final class BearingTerms implements FlightTerms {
  /** The target's heading counts from this speed, in m/s, and in full from three times it. */
  static final double MOVING_SPEED = 0.75;

  /**
   * The heading's weight is stated for this speed limit, so that an angle is worth the same on any
   * airframe.
   */
  private static final double STOCK_SPEED = 12;

  private final Kinematics motion;
  private final Margins margins;
  private final HalfSpaces left;
  private final HalfSpaces right;
  private final @Nullable HeadingRule heading;
  private final double headingPenalty;

  /** The fastest target that the monitor can keep up with at the heading angle. A rule has none. */
  private final double fastestAtAngle;

  private final double sine;
  private final double cosine;

  BearingTerms(Kinematics motion, Mission mission, Margins margins, Variant variant) {
    this.motion = motion;
    this.margins = margins;
    left = motion.chain.require(new HalfSpaces(motion.position, 1));
    right = motion.chain.require(new HalfSpaces(motion.position, 1));
    double halfAngle = Math.toRadians(mission.tracking().sectorHalfAngleDeg());
    sine = StrictMath.sin(halfAngle);
    cosine = StrictMath.cos(halfAngle);
    double aim =
        mission.slot()
            * mission.disguise().headingWeight()
            * STOCK_SPEED
            / mission.limits().speed();
    // As a rule, a m/s short of the angle costs as much as hovering, which no saving can pay for.
    headingPenalty = variant == Variant.HEADING_RULE ? Math.max(aim, margins.price(1, 1)) : aim;
    fastestAtAngle =
        variant == Variant.HEADING_RULE
            ? Double.POSITIVE_INFINITY
            : mission.limits().speed()
                * StrictMath.cos(Math.toRadians(mission.disguise().headingAngleDeg()));
    heading =
        headingPenalty > 0
            ? new HeadingRule(motion, mission.disguise().headingAngleDeg(), 1)
            : null;
  }

  @Override
  public void pose(StageForecast forecast, double[] guess) {
    double price = margins.price(Tuning.BEHIND_PRICE, margins.usableRange());
    for (int t = 0; t < forecast.stages; t++) {
      double speed = forecast.speed(t);
      if (speed > MOVING_SPEED) {
        double weight = forecast.trust[t] * Math.min(1, (speed / MOVING_SPEED - 1) / 2);
        double hx = forecast.vx[t] / speed;
        double hy = forecast.vy[t] / speed;
        // Each edge's outward normal leans off the heading by 90° less the half angle.
        edge(left, forecast, t, hx * sine - hy * cosine, hy * sine + hx * cosine, weight * price);
        edge(right, forecast, t, hx * sine + hy * cosine, hy * sine - hx * cosine, weight * price);
        offHeading(forecast, guess, t, weight);
      } else {
        waive(t);
      }
    }
  }

  private static void edge(
      HalfSpaces rows, StageForecast forecast, int t, double nx, double ny, double penalty) {
    rows.set(t, nx, ny, 0, nx * forecast.x[t] + ny * forecast.y[t]);
    rows.setPenalty(t, penalty);
  }

  /**
   * On whichever side of the target's heading the guess flies; another start may find the other.
   */
  private void offHeading(StageForecast forecast, double[] guess, int t, double weight) {
    if (heading == null) {
      return;
    }
    double leftward =
        forecast.vx[t] * motion.velocity(guess, t, Y)
            - forecast.vy[t] * motion.velocity(guess, t, X);
    // The aim fades over the upper half of the speeds at which it can be met.
    double feasible = Math.min(1, 2 * (1 - forecast.speed(t) / fastestAtAngle));
    if (feasible > 0) {
      heading.set(t, forecast.vx[t], forecast.vy[t], leftward >= 0 ? 1 : -1);
      heading.rows.setPenalty(t, feasible * weight * headingPenalty);
    } else {
      heading.rows.waive(t);
    }
  }

  private void waive(int t) {
    left.waive(t);
    right.waive(t);
    if (heading != null) {
      heading.rows.waive(t);
    }
  }
}
