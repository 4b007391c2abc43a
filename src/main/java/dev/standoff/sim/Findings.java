package dev.standoff.sim;

import dev.standoff.Released;
import java.util.List;

/**
 * What the audit of one simulated flight found. Distances are true ones, in metres.
 *
 * @param inRange the share of the time with the target within camera range
 * @param closest the least distance to the target
 * @param closestAnswerable the least while the controller had the vehicle, and the target was
 *     observed and no more agile than the monitor; infinite if that was never so
 * @param violations the first breach of each safety rule, in words
 */
@Released
public record Findings(
    double inRange, double closest, double closestAnswerable, List<String> violations) {}
