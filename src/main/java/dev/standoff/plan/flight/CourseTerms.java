package dev.standoff.plan.flight;

import static dev.standoff.plan.terms.Kinematics.X;
import static dev.standoff.plan.terms.Kinematics.Y;

import dev.standoff.model.Mission;
import dev.standoff.optim.Quadratic;
import dev.standoff.plan.terms.HeadingRule;
import dev.standoff.plan.terms.Kinematics;
import dev.standoff.plan.terms.Variant;

/**
 * The monitor's velocity: roughly the target's, plus a sweep from one side of the sector to the
 * other. Speed saves energy, so left to itself the monitor would dash about, and be caught flying
 * the wrong way when the target turns. The sweep takes part of that saving while the target is
 * slow, and keeps the two headings apart.
 */
final class CourseTerms implements FlightTerms {
  /** Joules a slot for each (m/s)² off that velocity, for each m/s² of the target's agility. */
  private static final double PACE_PER_AGILITY = 0.6;

  /** Seconds for one sweep to the left and one to the right. */
  private static final double PERIOD_S = 17;

  /** The sweep's speed round a hovering target, as a share of the speed limit. */
  private static final double SWEEP = 0.32;

  /** It fades out as the target reaches this share of that limit. */
  private static final double SWEEP_FADE = 0.9;

  /** Under this speed, in m/s, the target's heading is too uncertain to differ from. */
  private static final double LEAST_SPEED = 1.5;

  /** The heading weight of the mdr scheme, where the angle is a rule; watts for each m/s. */
  private static final double RULE_WEIGHT = 300;

  /** There it changes sides sooner, so as not to run out of sector. */
  private static final double RULE_PERIOD_S = 11;

  /**
   * The sweep is halved when the target's agility and present acceleration add up to this, in m/s².
   */
  private static final double RESTLESS = 3;

  private final Mission mission;
  private final Quadratic pace;
  private final HeadingRule heading;
  private final double headingPenalty;
  private final boolean headingIsRule;

  CourseTerms(Kinematics motion, Mission mission, Variant variant) {
    this.mission = mission;
    double weight = mission.disguise().headingWeight();
    headingIsRule = variant == Variant.HEADING_RULE;
    headingPenalty = mission.slot() * (headingIsRule ? Math.max(weight, RULE_WEIGHT) : weight);
    pace = motion.chain.minimise(new Quadratic(motion.velocity));
    heading = new HeadingRule(motion, mission.disguise().headingAngleDeg(), 1);
  }

  @Override
  public void pose(StageForecast outlook) {
    double calm = calm(outlook.statistics);
    double top = mission.limits().speed();
    double weight = PACE_PER_AGILITY * outlook.statistics.agility();
    for (int t = 0; t < outlook.stages; t++) {
      double cycles = outlook.elapsed(t) / (headingIsRule ? RULE_PERIOD_S : PERIOD_S);
      double side = cycles - Math.floor(cycles) < 0.5 ? 1 : -1;
      double sweep =
          (headingPenalty > 0 && !headingIsRule)
              ? side * calm * SWEEP * Math.max(0, top - outlook.speed(t) / SWEEP_FADE)
              : 0;
      pace.set(t, X, outlook.trust[t] * weight, outlook.vx[t] + sweep * outlook.awayY[t]);
      pace.set(t, Y, outlook.trust[t] * weight, outlook.vy[t] - sweep * outlook.awayX[t]);
      if (headingPenalty > 0 && outlook.speed(t) >= LEAST_SPEED) {
        heading.set(t, outlook.vx[t], outlook.vy[t], side);
        heading.rows.setPenalty(t, outlook.trust[t] * (headingIsRule ? 1 : calm) * headingPenalty);
      } else {
        heading.rows.waive(t);
      }
    }
  }

  /** From 1 down toward 0. A target that manoeuvres parts the headings by itself. */
  private static double calm(ManoeuvreStatistics target) {
    double ratio = (target.agility() + target.acceleration()) / RESTLESS;
    return 1 / (1 + ratio * ratio * ratio * ratio);
  }
}
