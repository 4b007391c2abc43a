package dev.standoff.plan.terms;

import static dev.standoff.plan.terms.Kinematics.Z;

import dev.standoff.model.Fence;
import dev.standoff.model.Limits;
import dev.standoff.model.Mission;
import dev.standoff.optim.Balls;
import dev.standoff.optim.Bounds;
import dev.standoff.optim.Chain;
import dev.standoff.optim.Stencil;

/**
 * Floor, ceiling and geofence, as exact penalties so that a monitor outside them has a way back.
 */
public final class FenceRows {
  /** Metres that a flight keeps inside the fence, for the vehicle's tracking error. */
  private static final double INSET_M = 0.5;

  /** Room is left to brake with this share of the acceleration limit, after this many seconds. */
  private static final double BRAKING = 0.8;

  private static final double REACTION_S = 0.4;

  private FenceRows() {}

  /** Keeps the waypoints themselves inside. */
  public static void onWaypoints(Kinematics motion, Fence fence, double inset, double penalty) {
    vertical(motion.chain, motion.position, fence, inset, penalty);
    if (Double.isFinite(fence.radius())) {
      motion.chain.require(Balls.discs(motion.position, fence.radius() - inset, penalty));
    }
  }

  /**
   * Keeps inside the point where the vehicle could stop, so it may brake from anywhere in a plan.
   */
  public static void onStoppingPoints(Chain chain, Mission mission, double penalty) {
    Limits limits = mission.limits();
    Fence fence = mission.fence();
    double rate = Math.max(limits.climb(), limits.descent());
    vertical(
        chain,
        stoppingPoint(chain, mission, rate, limits.verticalAcceleration()),
        fence,
        INSET_M,
        penalty);
    if (Double.isFinite(fence.radius())) {
      Stencil stop = stoppingPoint(chain, mission, limits.speed(), limits.acceleration());
      chain.require(Balls.discs(stop, fence.radius() - INSET_M, penalty));
    }
  }

  private static void vertical(
      Chain chain, Stencil point, Fence fence, double inset, double penalty) {
    chain.require(Bounds.atLeast(point, Z, fence.floor() + inset, penalty));
    if (Double.isFinite(fence.ceiling())) {
      chain.require(Bounds.atMost(point, Z, fence.ceiling() - inset, penalty));
    }
  }

  /** p + T·v, where T·v bounds the braking distance v²/2a at every speed up to the limit. */
  private static Stencil stoppingPoint(
      Chain chain, Mission mission, double speed, double acceleration) {
    double slots = stoppingTime(speed, acceleration) / mission.slot();
    return chain.stencil(1 + slots, -slots);
  }

  /** That T, in seconds. */
  public static double stoppingTime(double speed, double acceleration) {
    return REACTION_S + speed / (2 * BRAKING * acceleration);
  }
}
