package dev.standoff.control;

import dev.standoff.geo.Motion;
import dev.standoff.geo.Vec3;
import dev.standoff.safety.SafeDistance;
import org.jspecify.annotations.Nullable;

/** What the target, the solver and the battery call for, should the vehicle be ours to fly. */
final class Pursuit {
  /** Seconds for which a reason to stand off is shown, so that it does not flicker. */
  private static final double SHOWN_S = 3;

  private final SafeDistance safeDistance;
  private final WayHome wayHome;

  private Status plain = Status.NO_TARGET;
  private Status standingOff = Status.FOLLOWING;
  private double standingOffAt = Double.NEGATIVE_INFINITY;

  /** Seconds spent getting clear; negative until the battery runs low. */
  private double clearingFor = -1;

  private double energyBefore;
  private boolean clear;

  Pursuit(Setup setup) {
    safeDistance = new SafeDistance(setup.mission());
    wayHome = new WayHome(setup.mission());
  }

  /**
   * Follows the battery while the vehicle is ours. Once it has been low, there is no more tracking.
   */
  void watchBattery(double step, BatteryEstimate battery, Motion vehicle, Surroundings around) {
    if (clearingFor < 0 && !battery.low()) {
      return;
    }
    energyBefore = clearingFor < 0 ? battery.energy() : energyBefore;
    clearingFor = Math.max(0, clearingFor) + step;
    boolean overspent = energyBefore - battery.energy() > wayHome.mostClearingEnergy();
    clear = overspent || clearingFor >= WayHome.MOST_CLEARING_S || wayHome.isClear(vehicle, around);
  }

  /** Starts afresh, for a vehicle that the pilot may hand over again with another battery. */
  void reset() {
    clearingFor = -1;
    clear = false;
  }

  /** Whether it is time to ask for Return. */
  boolean returnDue() {
    return clear;
  }

  Vec3 clearing(Motion monitor, Surroundings around) {
    return wayHome.clearing(monitor, around);
  }

  /**
   * Whether the last status was one in which plans are wanted. A search goes after the target only
   * while there is a bound on where it may be; after that the camera searches alone.
   */
  boolean wantsPlans(TargetFusion tracker) {
    return plain != Status.CLEARING
        && plain != Status.NO_TARGET
        && plain != Status.ONLY_OTHERS
        && tracker.remembered();
  }

  Status status(double now, TargetFusion tracker, @Nullable Guidance guidance) {
    plain = plain(now, tracker, guidance == null ? Status.FOLLOWING : guidance.progress(now));
    if (guidance == null || !guidance.givingWay(now)) {
      return plain;
    }
    return switch (plain.state()) {
      case TRACKING -> Status.GIVING_WAY;
      case COASTING -> Status.GIVING_WAY_COASTING;
      case HOLDING -> Status.GIVING_WAY_HOLDING;
      default -> plain;
    };
  }

  private Status plain(double now, TargetFusion tracker, Status plans) {
    if (clearingFor >= 0) {
      return Status.CLEARING;
    }
    if (tracker.sought(now)) {
      return Status.SEARCHING;
    }
    if (!tracker.tracked(now)) {
      return tracker.hearsAnother(now) ? Status.ONLY_OTHERS : Status.NO_TARGET;
    }
    if (plans != Status.FOLLOWING) {
      return plans;
    }
    if (!tracker.inSight(now)) {
      return Status.TARGET_UNSEEN;
    }
    if (tracker.waited(now) == 0) {
      safeDistance
          .obstacle(tracker.usualEnvelope(now), tracker.threats(now).get(0).position().z())
          .ifPresent(cause -> standOff(now, cause));
    }
    return now - standingOffAt < SHOWN_S ? standingOff : Status.FOLLOWING;
  }

  private void standOff(double now, SafeDistance.Cause cause) {
    standingOffAt = now;
    standingOff =
        switch (cause) {
          case NO_HEADROOM -> Status.NO_HEADROOM;
          case STRONG_TARGET -> Status.STRONG_TARGET;
          case POOR_SIGHTINGS -> Status.POOR_SIGHTINGS;
        };
  }
}
