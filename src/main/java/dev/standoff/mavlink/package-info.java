/** MAVLink 1 and 2 framing, for telemetry logs and live sources alike. */
@NullMarked
package dev.standoff.mavlink;

import org.jspecify.annotations.NullMarked;
