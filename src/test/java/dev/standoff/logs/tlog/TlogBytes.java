package dev.standoff.logs.tlog;

import io.dronefleet.mavlink.annotations.MavlinkMessageInfo;
import io.dronefleet.mavlink.common.GlobalPositionInt;
import io.dronefleet.mavlink.protocol.MavlinkPacket;
import io.dronefleet.mavlink.serialization.payload.reflection.ReflectionPayloadSerializer;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;

/** Writes tlogs for tests. The MAVLink library lays out the fields, independently of the reader. */
public final class TlogBytes {
  public enum Framing {
    VERSION_1,
    VERSION_2,
    SIGNED
  }

  private static final long EPOCH_US = 1_700_000_000_000_000L;

  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final Framing framing;

  TlogBytes(Framing framing) {
    this.framing = framing;
  }

  /** A fix on the equator at longitude 10, where a step of 1000 is 11.06 m north. */
  static GlobalPositionInt.Builder fix(long bootMs, int north) {
    return GlobalPositionInt.builder().timeBootMs(bootMs).lat(north).lon(100_000_000);
  }

  TlogBytes add(double arrival, int system, Object message) {
    MavlinkMessageInfo info = message.getClass().getAnnotation(MavlinkMessageInfo.class);
    byte[] payload = new ReflectionPayloadSerializer().serialize(message);
    MavlinkPacket packet =
        switch (framing) {
          case VERSION_1 ->
              MavlinkPacket.createMavlink1Packet(0, system, 1, info.id(), info.crc(), payload);
          case VERSION_2 ->
              MavlinkPacket.createUnsignedMavlink2Packet(
                  0, system, 1, info.id(), info.crc(), payload);
          case SIGNED ->
              MavlinkPacket.createSignedMavlink2Packet(
                  0, system, 1, info.id(), info.crc(), payload, 1, 1, new byte[32]);
        };
    out.writeBytes(ByteBuffer.allocate(8).putLong(EPOCH_US + Math.round(arrival * 1e6)).array());
    out.writeBytes(packet.getRawBytes());
    return this;
  }

  byte[] bytes() {
    return out.toByteArray();
  }
}
