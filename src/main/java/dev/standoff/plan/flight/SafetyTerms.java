package dev.standoff.plan.flight;

import dev.standoff.model.Mission;
import dev.standoff.optim.KeepOuts;
import dev.standoff.plan.terms.FenceRows;
import dev.standoff.plan.terms.Kinematics;

/**
 * Separation and fence, which outrank every other soft term. Separation comes before the room to
 * brake inside the fence, and that before the separation's margins. The fence itself comes first of
 * all, because the guard would cut short a plan that crossed it.
 */
final class SafetyTerms implements FlightTerms {
  // Joules for each metre of violation in each slot.
  private static final double FENCE_PENALTY = 100_000;
  private static final double SEPARATION_PENALTY = 6000;
  private static final double BRAKING_ROOM_PENALTY = 2000;
  private static final double LUNGE_PENALTY = 300;
  private static final double MARGIN_PENALTY = 200;

  /** Metres that even a dodge keeps inside the fence. */
  private static final double LEAST_INSET_M = 0.1;

  /** The margin is this many metres, and this many standard deviations of the forecast. */
  private static final double LEAST_MARGIN_M = 1;

  private static final double LEVEL_DEVIATIONS = 2;
  private static final double UPRIGHT_DEVIATIONS = 2;

  /** Margins take at most these shares of the room between the separation and the range. */
  private static final double MOST_LEVEL_MARGIN = 0.5;

  private static final double MOST_UPRIGHT_MARGIN = 0.3;

  /** Metres beyond the separation that are kept from where a lunge would take the target. */
  private static final double LUNGE_MARGIN_M = 4;

  private final Mission mission;
  private final KeepOuts separation;
  private final KeepOuts margin;
  private final KeepOuts lunge;

  SafetyTerms(Kinematics motion, Mission mission) {
    this.mission = mission;
    separation = motion.chain.require(new KeepOuts(motion.position, SEPARATION_PENALTY));
    margin = motion.chain.require(new KeepOuts(motion.position, MARGIN_PENALTY));
    lunge = motion.chain.require(new KeepOuts(motion.position, LUNGE_PENALTY));
    FenceRows.onWaypoints(motion, mission.fence(), LEAST_INSET_M, FENCE_PENALTY);
    FenceRows.onStoppingPoints(motion.chain, mission, BRAKING_ROOM_PENALTY);
  }

  @Override
  public void pose(StageForecast outlook) {
    for (int t = 0; t < outlook.stages; t++) {
      double weight = outlook.trust[t] * outlook.trust[t];
      double bare = radius(LEAST_MARGIN_M / 2, MOST_UPRIGHT_MARGIN);
      separation.setCentre(t, outlook.x[t], outlook.y[t], outlook.z[t]);
      separation.setRadii(t, bare, bare);
      separation.setPenalty(t, weight * SEPARATION_PENALTY);

      margin.setCentre(t, outlook.x[t], outlook.y[t], outlook.z[t]);
      margin.setRadii(
          t,
          radius(
              LEAST_MARGIN_M + outlook.error + LEVEL_DEVIATIONS * outlook.level[t],
              MOST_LEVEL_MARGIN),
          radius(LEAST_MARGIN_M + UPRIGHT_DEVIATIONS * outlook.upright[t], MOST_UPRIGHT_MARGIN));
      margin.setPenalty(t, weight * MARGIN_PENALTY);

      double clear = radius(LUNGE_MARGIN_M, MOST_LEVEL_MARGIN);
      lunge.setCentre(t, outlook.lungeX[t], outlook.lungeY[t], outlook.lungeZ[t]);
      lunge.setRadii(t, clear, clear);
      lunge.setPenalty(t, weight * LUNGE_PENALTY);
    }
  }

  private double radius(double wanted, double mostShare) {
    double least = mission.tracking().minSeparation();
    return least + Math.min(wanted, mostShare * (mission.tracking().maxRange() - least));
  }
}
