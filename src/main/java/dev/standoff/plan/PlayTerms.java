package dev.standoff.plan;

import static dev.standoff.plan.Kinematics.Z;

import dev.standoff.model.Mission;
import dev.standoff.optim.Quadratic;
import org.jspecify.annotations.Nullable;

/** Altitude and heading play. */
final class PlayTerms implements FlightTerms {
  private static final double BOB_PERIOD_S = 22;
  private static final double BOB_M = 1.2;
  private static final double WEAVE_PERIOD_S = 9;
  private static final double WEAVE_PENALTY = 2;
  private static final double RULE_PENALTY = 40;

  private final Mission mission;
  private final Quadratic bob;
  private final @Nullable HeadingRule weave;
  private final double weavePenalty;

  PlayTerms(Kinematics motion, Mission mission, Scheme scheme) {
    this.mission = mission;
    bob = motion.chain.minimise(new Quadratic(motion.position));
    weavePenalty =
        scheme == Scheme.MDR ? RULE_PENALTY : scheme == Scheme.PROPOSED ? WEAVE_PENALTY : 0;
    weave =
        weavePenalty > 0
            ? new HeadingRule(motion, mission.disguise().headingAngleDeg(), weavePenalty)
            : null;
  }

  @Override
  public void pose(Outlook outlook) {
    for (int t = 0; t < outlook.stages; t++) {
      double time = outlook.start + outlook.ahead(t);
      double lift = BOB_M * (1 - StrictMath.cos(2 * Math.PI * time / BOB_PERIOD_S));
      bob.set(
          t,
          Z,
          outlook.trust[t] * mission.disguise().altitudeWeight() / 200,
          outlook.z[t] + mission.tracking().heightAbove() + lift);
      if (weave != null) {
        double phase = time / WEAVE_PERIOD_S;
        weave.set(t, outlook.vx[t], outlook.vy[t], phase - Math.floor(phase) < 0.5 ? 1 : -1);
        weave.rows.setPenalty(t, weavePenalty * outlook.trust[t]);
      }
    }
  }
}
