package dev.standoff.control;

import dev.standoff.geo.Vec3;

/**
 * The vehicle as its autopilot sees it, in the autopilot's own local frame turned to east, north,
 * up. That frame jumps when the estimator resets.
 *
 * @param time seconds on the autopilot's clock
 * @param yaw radians anticlockwise from east
 * @param battery share of a full charge, from 0 to 1; NaN when unknown
 */
public record Telemetry(
    double time,
    Vec3 position,
    Vec3 velocity,
    double yaw,
    boolean positionValid,
    boolean armed,
    FlightMode mode,
    double battery) {}
