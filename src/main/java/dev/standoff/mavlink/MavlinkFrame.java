package dev.standoff.mavlink;

import java.nio.ByteBuffer;

/**
 * A message with a good checksum.
 *
 * @param arrivalUs the time that a telemetry log gives it; 0 elsewhere
 * @param payload little-endian, with the zeros that MAVLink 2 leaves off its end put back
 */
public record MavlinkFrame(
    long arrivalUs, int system, int component, int message, ByteBuffer payload) {}
