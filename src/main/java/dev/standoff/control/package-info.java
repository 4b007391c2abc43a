/** The slot step, the supervisor, the reactive pipeline, and the ports to autopilot and target. */
@NullMarked
package dev.standoff.control;

import org.jspecify.annotations.NullMarked;
