package dev.standoff.model;

import dev.standoff.Released;

/** Everything that defines the planning problem, apart from the target. */
@Released
public record Mission(
    Horizon horizon,
    Airframe airframe,
    Panel panel,
    Battery battery,
    Limits limits,
    Tracking tracking,
    Fence fence,
    Disguise disguise) {

  /** Seconds between waypoints: the paper's δ. */
  public double slot() {
    return horizon.slot();
  }

  public Mission withDisguise(Disguise other) {
    return new Mission(horizon, airframe, panel, battery, limits, tracking, fence, other);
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
    return new Mission(horizon, airframe, panel, battery, limits, other, fence, disguise);
  }
}
