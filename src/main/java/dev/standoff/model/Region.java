package dev.standoff.model;

import dev.standoff.Released;
import dev.standoff.geo.Vec3;

/**
 * The sector behind the target where the monitor belongs at one instant.
 *
 * @param heading the target's heading as the planner holds it; the sector opens the opposite way
 * @param halfAngle radians to either side of straight behind
 * @param range the camera's range, less the margin for uncertainty
 */
@Released
public record Region(Vec3 target, double heading, double halfAngle, double range) {}
