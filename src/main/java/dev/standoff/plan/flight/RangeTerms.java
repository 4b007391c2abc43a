package dev.standoff.plan.flight;

import static dev.standoff.plan.terms.Kinematics.X;
import static dev.standoff.plan.terms.Kinematics.Y;

import dev.standoff.model.Mission;
import dev.standoff.model.Tracking;
import dev.standoff.optim.Balls;
import dev.standoff.optim.Chain;
import dev.standoff.optim.Quadratic;
import dev.standoff.plan.terms.Kinematics;

/**
 * As far from the target as is safe for the camera. The reward for distance pushes the monitor
 * outward; the range, less a margin for what the target may do before the monitor can answer, holds
 * it in. A moving target may turn either way, so the monitor keeps within that range of two places,
 * to the left and right of the forecast. These two bind the ground distance only, or every
 * manoeuvre would push the monitor down, and the climb back would have to be paid for.
 */
public final class RangeTerms implements FlightTerms {
  // Joules for each metre of violation in each slot, on top of the reward's outward pull.
  private static final double RANGE_PENALTY = 80;
  private static final double MARGIN_PENALTY = 6;

  /** The margin that is defended as hard as the range itself, in standard deviations. */
  private static final double FIRM_DEVIATIONS = 0.7;

  /** Seconds that the monitor needs to answer a manoeuvre; later doubt is met by later plans. */
  private static final double ANSWER_S = 1.2;

  /** The whole margin, in standard deviations of the forecast at that time. */
  private static final double DEVIATIONS = 1.2;

  /** Metres of margin for each (m/s²)² of the target's recent agility, squared. */
  private static final double PER_AGILITY_SQUARED = 0.67;

  /** Metres for each m/s that the target could gain before it flies at the monitor's top speed. */
  private static final double PER_SPARE_SPEED_S = 0.12;

  /** Metres for each m/s by which the target has lately been faster than the monitor can be. */
  private static final double PER_OUTRUN_S = 0.7;

  /** Metres to either side, for each m/s² of agility, when the target flies at that top speed. */
  private static final double SWERVE_S2 = 0.8;

  /** The two places lead the forecast by this much for each m/s² of present acceleration. */
  private static final double LEAD_S2 = 0.2;

  /** Margins take at most this share of the room between the separation and the range. */
  private static final double MOST_MARGIN = 0.6;

  /** The ground distance that is allowed however much of the range the height takes. */
  private static final double LEAST_GROUND_M = 1;

  private final Mission mission;
  private final Quadratic distance;
  private final Balls firm;
  private final Balls left;
  private final Balls right;
  private final double pull;

  RangeTerms(Kinematics motion, Mission mission) {
    this.mission = mission;
    Chain chain = motion.chain;
    double range = mission.tracking().maxRange();
    distance = chain.minimise(new Quadratic(motion.position));
    firm = chain.require(Balls.spheres(motion.position, range, RANGE_PENALTY));
    left = chain.require(Balls.discs(motion.position, range, MARGIN_PENALTY));
    right = chain.require(Balls.discs(motion.position, range, MARGIN_PENALTY));
    pull = 2 * mission.slot() * mission.disguise().distanceWeight() * range;
  }

  /** The camera's range less the whole margin, at one stage. */
  public static double usableRange(Mission mission, StageForecast outlook, int stage) {
    double top = mission.limits().speed();
    double agility = outlook.statistics.agility();
    double margin =
        DEVIATIONS * doubt(mission, outlook, stage)
            + PER_AGILITY_SQUARED * agility * agility
            + PER_SPARE_SPEED_S * Math.max(0, top - outlook.speed(stage))
            + PER_OUTRUN_S * Math.max(0, outlook.statistics.topSpeed() - top);
    return less(mission.tracking(), margin);
  }

  private static double doubt(Mission mission, StageForecast outlook, int stage) {
    int answered =
        (int) Math.max(0, Math.rint(ANSWER_S / mission.slot()) - StageForecast.FIRST_POINT);
    return outlook.level[Math.min(stage, answered)];
  }

  private static double less(Tracking tracking, double margin) {
    double room = tracking.maxRange() - Math.max(tracking.minSeparation(), tracking.heightAbove());
    return tracking.maxRange() - Math.min(tracking.caution() * margin, MOST_MARGIN * room);
  }

  @Override
  public void pose(StageForecast outlook) {
    Tracking tracking = mission.tracking();
    double above = tracking.heightAbove() + StationTerms.forClimber(outlook);
    double firmRange =
        less(tracking, FIRM_DEVIATIONS * doubt(mission, outlook, outlook.stages - 1));
    for (int t = 0; t < outlook.stages; t++) {
      double reward =
          -outlook.trustOfSquare(t) * mission.slot() * mission.disguise().distanceWeight();
      distance.set(t, X, reward, outlook.x[t]);
      distance.set(t, Y, reward, outlook.y[t]);
      firm.setCentre(t, outlook.x[t], outlook.y[t], outlook.z[t]);
      firm.setRadius(t, firmRange);
      firm.setPenalty(t, outlook.trustOfSquare(t) * (RANGE_PENALTY + pull));

      double slant = usableRange(mission, outlook, t);
      double range =
          Math.sqrt(Math.max(LEAST_GROUND_M * LEAST_GROUND_M, slant * slant - above * above));
      double pace = Math.min(1, outlook.speed(t) / mission.limits().speed());
      double swerve =
          Math.min(tracking.caution() * SWERVE_S2 * pace * outlook.statistics.agility(), range / 2);
      beside(left, outlook, t, swerve, range);
      beside(right, outlook, t, -swerve, range);
    }
  }

  private void beside(Balls rows, StageForecast outlook, int t, double leftward, double range) {
    rows.setCentre(
        t,
        outlook.x[t] + LEAD_S2 * outlook.statistics.ax() - leftward * outlook.headingY[t],
        outlook.y[t] + LEAD_S2 * outlook.statistics.ay() + leftward * outlook.headingX[t],
        outlook.z[t]);
    rows.setRadius(t, range);
    rows.setPenalty(t, outlook.trustOfSquare(t) * (MARGIN_PENALTY + pull));
  }
}
