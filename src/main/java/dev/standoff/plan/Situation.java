package dev.standoff.plan;

import dev.standoff.Released;
import dev.standoff.geo.Forecast;
import dev.standoff.geo.Motion;
import dev.standoff.geo.Vec3;

/**
 * What one slot's plan starts from.
 *
 * @param start the setpoint's motion at {@code target.start()}, when the plan takes effect
 * @param trackingError the vehicle's position less its setpoint's
 * @param energy joules in the battery, reserve included
 * @param target one point more than the horizon has slots, a slot apart
 */
@Released
public record Situation(Motion start, Vec3 trackingError, double energy, Forecast target) {}
