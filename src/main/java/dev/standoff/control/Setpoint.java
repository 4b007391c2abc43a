package dev.standoff.control;

import dev.standoff.geo.Motion;

/**
 * What the vehicle is asked to do now.
 *
 * @param yaw radians anticlockwise from east
 */
public record Setpoint(Motion motion, double yaw) {}
