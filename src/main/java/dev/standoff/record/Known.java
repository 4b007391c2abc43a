package dev.standoff.record;

import dev.standoff.geo.Vec3;
import org.jspecify.annotations.Nullable;

/**
 * What was known to be true as a slot began, in the mission's frame: all of it in a simulation, the
 * target alone when a real flight follows a file. The controller never sees it.
 *
 * @param energy joules in the battery
 * @param target null in a gap of the target's track
 */
public record Known(
    Vec3 position, Vec3 velocity, double energy, @Nullable Vec3 target, Vec3 wind) {}
