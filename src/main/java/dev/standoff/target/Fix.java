package dev.standoff.target;

import dev.standoff.control.TargetSource.Frame;
import dev.standoff.predict.Observation;
import org.jspecify.annotations.Nullable;

/**
 * A report in the autopilot's time and in metres.
 *
 * @param seen with every doubt in its accuracy
 * @param height how a geodetic height was found; null for any other, and if there is none
 * @param heightless whether it has no height, and so has been put level with the monitor
 */
record Fix(Observation seen, Frame frame, Altimetry.@Nullable Height height, boolean heightless) {}
