/** The autopilot port over MAVSDK: the only place that knows north-east-down and gRPC. */
@NullMarked
package dev.standoff.px4;

import org.jspecify.annotations.NullMarked;
