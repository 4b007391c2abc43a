/** ArduPilot's DataFlash logs, binary and text. */
@NullMarked
package dev.standoff.logs.dataflash;

import org.jspecify.annotations.NullMarked;
