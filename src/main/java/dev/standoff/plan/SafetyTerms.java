package dev.standoff.plan;

import static dev.standoff.plan.Kinematics.Z;

import dev.standoff.model.Fence;
import dev.standoff.model.Limits;
import dev.standoff.model.Mission;
import dev.standoff.optim.Balls;
import dev.standoff.optim.Bounds;
import dev.standoff.optim.Chain;
import dev.standoff.optim.KeepOuts;
import dev.standoff.optim.Stencil;

/**
 * Separation and fence. They are exact penalties, so that a plan always exists, and they outrank
 * every other soft term: first the separation itself, then the fence, then the separation's margin.
 */
final class SafetyTerms implements FlightTerms {
  // Joules for each metre of violation in each slot.
  private static final double SEPARATION_PENALTY = 6000;
  private static final double FENCE_PENALTY = 2000;
  private static final double MARGIN_PENALTY = 200;

  /** The margin is this many metres, and this many standard deviations of the forecast. */
  private static final double LEAST_MARGIN_M = 1;

  private static final double MARGIN_DEVIATIONS = 2;

  /** The margin takes at most this share of the room between the separation and the range. */
  private static final double MOST_MARGIN = 0.4;

  private static final double MOST_UPRIGHT_MARGIN = 0.15;

  /** Metres that the plan keeps inside the fence, for the vehicle's tracking error. */
  private static final double FENCE_INSET_M = 0.5;

  /** Room is left to brake with this share of the acceleration limit, after this many seconds. */
  private static final double BRAKING = 0.8;

  private static final double REACTION_S = 0.4;

  private final Mission mission;
  private final KeepOuts separation;
  private final KeepOuts margin;

  SafetyTerms(Kinematics motion, Mission mission) {
    this.mission = mission;
    separation = motion.chain.require(new KeepOuts(motion.position, SEPARATION_PENALTY));
    margin = motion.chain.require(new KeepOuts(motion.position, MARGIN_PENALTY));
    requireFence(motion.chain, mission.fence(), mission.limits());
  }

  /**
   * The fence binds the point where the vehicle could stop, not only the waypoint, so that it may
   * brake inside the fence from anywhere in the plan. Each waypoint lies between its predecessor
   * and its stopping point, and so is inside as well.
   */
  private void requireFence(Chain chain, Fence fence, Limits limits) {
    double rate = Math.max(limits.climb(), limits.descent());
    Stencil levelOff = stoppingPoint(chain, rate, limits.verticalAcceleration());
    chain.require(Bounds.atLeast(levelOff, Z, fence.floor() + FENCE_INSET_M, FENCE_PENALTY));
    if (Double.isFinite(fence.ceiling())) {
      chain.require(Bounds.atMost(levelOff, Z, fence.ceiling() - FENCE_INSET_M, FENCE_PENALTY));
    }
    if (Double.isFinite(fence.radius())) {
      Stencil stop = stoppingPoint(chain, limits.speed(), limits.acceleration());
      chain.require(Balls.discs(stop, fence.radius() - FENCE_INSET_M, FENCE_PENALTY));
    }
  }

  /** p + T·v, where T·v bounds the braking distance v²/2a at every speed up to the limit. */
  private Stencil stoppingPoint(Chain chain, double speed, double acceleration) {
    double slots = (REACTION_S + speed / (2 * BRAKING * acceleration)) / mission.slot();
    return chain.stencil(1 + slots, -slots);
  }

  @Override
  public void pose(Outlook outlook) {
    double least = mission.tracking().minSeparation();
    double room = mission.tracking().maxRange() - least;
    double fixed = Math.min(LEAST_MARGIN_M, MOST_UPRIGHT_MARGIN * room);
    for (int t = 0; t < outlook.stages; t++) {
      double level =
          fixed + outlook.error + MARGIN_DEVIATIONS * Math.max(outlook.along[t], outlook.across[t]);
      double upright = fixed + MARGIN_DEVIATIONS * outlook.upright[t];
      separation.setRadii(t, least + fixed / 2, least + fixed / 2);
      margin.setRadii(
          t,
          least + Math.min(level, MOST_MARGIN * room),
          least + Math.min(upright, MOST_UPRIGHT_MARGIN * room));
      centre(separation, outlook, t, SEPARATION_PENALTY * outlook.trust[t]);
      centre(margin, outlook, t, MARGIN_PENALTY * outlook.trust[t]);
    }
  }

  private static void centre(KeepOuts rows, Outlook outlook, int t, double penalty) {
    rows.setCentre(t, outlook.x[t], outlook.y[t], outlook.z[t]);
    rows.setPenalty(t, penalty * outlook.trust[t]);
  }
}
