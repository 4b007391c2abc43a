package dev.standoff.plan;

import dev.standoff.Released;
import dev.standoff.geo.Spline;
import dev.standoff.model.Region;
import org.jspecify.annotations.Nullable;

/**
 * One slot's outcome.
 *
 * @param path checked against the exact limits; null when no iterate passed that check
 * @param region where the monitor belongs as the plan starts
 * @param objective joules, penalties included
 * @param iterations PDCAE iterations
 * @param steps Newton steps, the unit of a budget
 * @param cutShort whether the budget ended the solve
 */
@Released
public record FlightPlan(
    @Nullable Spline path,
    Region region,
    double objective,
    int iterations,
    int steps,
    boolean cutShort) {}
