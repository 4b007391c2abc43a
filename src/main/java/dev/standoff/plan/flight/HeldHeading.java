package dev.standoff.plan.flight;

import dev.standoff.geo.Angles;
import dev.standoff.geo.Vec3;
import dev.standoff.model.Mission;

/**
 * The heading that a follower keeps behind. It is held while the target hovers, so that noise
 * cannot swing it, and turns no faster than the monitor can fly round the target.
 */
final class HeldHeading {
  /** In m/s. Below the first the heading is held; at the second it turns at its full rate. */
  private static final double HOVER_SPEED = 1.5;

  private static final double MOVING_SPEED = 3;

  /** The share of the monitor's top speed that a swing round the target may take. */
  private static final double SWING_SHARE = 0.7;

  private final double mostTurn;

  HeldHeading(Mission mission) {
    mostTurn =
        mission.slot() * SWING_SHARE * mission.limits().speed() / mission.tracking().maxRange();
  }

  /** With no history: the target's own heading, or, if it hovers, the one that puts us behind. */
  static double initial(Vec3 targetVelocity, Vec3 towardTarget) {
    return (targetVelocity.horizontalNorm() >= MOVING_SPEED ? targetVelocity : towardTarget)
        .heading();
  }

  /** The heading a slot later. */
  double next(double heading, Vec3 targetVelocity) {
    double moving = (targetVelocity.horizontalNorm() - HOVER_SPEED) / (MOVING_SPEED - HOVER_SPEED);
    return moving <= 0
        ? heading
        : Angles.turnToward(heading, targetVelocity.heading(), mostTurn * Math.min(1, moving));
  }
}
