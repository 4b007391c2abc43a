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
    Wind wind) {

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
        Wind.CALM);
  }

  /** Seconds between waypoints: the paper's δ. */
  public double slot() {
    return horizon.slot();
  }

  public Mission withDisguise(Disguise other) {
    return new Mission(
        horizon, airframe, panel, battery, limits, tracking, fence, other, target, wind);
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
        horizon, airframe, panel, battery, limits, other, fence, disguise, target, wind);
  }
}
