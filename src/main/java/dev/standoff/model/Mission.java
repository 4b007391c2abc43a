package dev.standoff.model;

import dev.standoff.Released;

/** Everything that defines the planning problem, apart from the target's path. */
@Released
public record Mission(
    Horizon horizon,
    Airframe airframe,
    Panel panel,
    Battery battery,
    Limits limits,
    Tracking tracking,
    Fence fence,
    Disguise disguise,
    TargetLimits target,
    Wind wind,
    Camera camera) {
  private static final double PAPER_RANGE_M = 20;

  /** A mission after a target that is a stock PX4, in calm air. */
  public Mission(
      Horizon horizon,
      Airframe airframe,
      Panel panel,
      Battery battery,
      Limits limits,
      Tracking tracking,
      Fence fence,
      Disguise disguise) {
    this(
        horizon,
        airframe,
        panel,
        battery,
        limits,
        tracking,
        fence,
        disguise,
        TargetLimits.STOCK,
        Wind.CALM,
        Camera.STOCK);
  }

  /** Seconds between waypoints: the paper's δ. */
  public double slot() {
    return horizon.slot();
  }

  /**
   * μ1 as it applies. In flight it is scaled so that the reward at the rim of any range is what it
   * is at the rim of the paper's.
   */
  public double distanceWeight() {
    return disguise.distanceWeight() * distanceScale() * distanceScale();
  }

  /** The paper's f: the reward, in watts, for one slot's ground distance and change of altitude. */
  public double reward(double groundDistance, double altitudeChange) {
    return disguise.reward(distanceScale() * groundDistance, altitudeChange);
  }

  private double distanceScale() {
    return horizon.formulation() == Horizon.Formulation.FLIGHT
        ? PAPER_RANGE_M / tracking.maxRange()
        : 1;
  }

  public Mission withDisguise(Disguise other) {
    return new Mission(
        horizon, airframe, panel, battery, limits, tracking, fence, other, target, wind, camera);
  }

  /** The same mission with another camera range. */
  public Mission withRange(double range) {
    Tracking other =
        new Tracking(
            range,
            tracking.minSeparation(),
            tracking.heightAbove(),
            tracking.sectorHalfAngleDeg(),
            tracking.caution(),
            tracking.tailDistance());
    return new Mission(
        horizon, airframe, panel, battery, limits, other, fence, disguise, target, wind, camera);
  }
}
