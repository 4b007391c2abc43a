/** MAVLink telemetry logs, as ground stations write them. */
@NullMarked
package dev.standoff.logs.tlog;

import org.jspecify.annotations.NullMarked;
