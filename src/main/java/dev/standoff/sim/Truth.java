package dev.standoff.sim;

import dev.standoff.Released;
import dev.standoff.geo.Vec3;
import org.jspecify.annotations.Nullable;

/**
 * The simulated world as it is, in the mission's frame. The controller never sees it.
 *
 * @param energy joules in the monitor's battery
 * @param target null in a gap of the target's track
 */
@Released
public record Truth(Vec3 position, Vec3 velocity, double energy, @Nullable Vec3 target, Vec3 wind) {
  /** The world in calm air. */
  public Truth(Vec3 position, Vec3 velocity, double energy, @Nullable Vec3 target) {
    this(position, velocity, energy, target, Vec3.ZERO);
  }
}
