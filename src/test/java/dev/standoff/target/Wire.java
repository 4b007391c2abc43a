package dev.standoff.target;

import dev.standoff.geo.Geodetic;
import dev.standoff.geo.Vec3;
import io.dronefleet.mavlink.protocol.MavlinkPacket;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * A MAVLink message laid out by hand from its definition, so that the tests do not share the
 * decoder's idea of it. Each starts as a valid report from 30 m east, 40 m north, 450 m high.
 */
record Wire(int id, int crcExtra, ByteBuffer payload) {
  private static final Vec3 PLACE = new Vec3(30, 40, 50);

  /** time 0, lat 4, lon 8, alt 12, relative_alt 16, vx 20, vy 22, vz 24, hdg 26. */
  static Wire globalPosition() {
    return globalPosition(PLACE);
  }

  static Wire globalPosition(Vec3 local) {
    return blank(33, 104, 28)
        .place(4, local)
        .i32(12, Math.round(1000 * (400 + local.z())))
        .i32(16, 7000);
  }

  /** timestamp 0, lat 16, lon 20, alt 24, vel 28, position_cov 80, est_capabilities 92. */
  static Wire followTarget() {
    return blank(144, 127, 93).place(16, PLACE).f32(24, 450).i8(92, 1);
  }

  /** ICAO 0, lat 4, lon 8, altitude 12, heading 16, speeds 18 and 20, flags 22, tslc 37. */
  static Wire adsb() {
    return blank(246, 184, 38).i32(0, 0x4B1A2C).place(4, PLACE).i32(12, 450_000).i16(22, 3);
  }

  /**
   * lat 0, lon 4, barometric 8, geodetic 12, height 16, timestamp 20, direction 24, speeds 26 and
   * 28, id_or_mac 32, status 52, accuracies: horizontal 54, vertical 55, speed 57.
   */
  static Wire remoteId() {
    return blank(12901, 254, 59).place(0, PLACE).f32(8, 333).f32(12, 450).f32(20, 0xFFFF);
  }

  static Wire blank(int id, int crcExtra, int length) {
    return new Wire(id, crcExtra, ByteBuffer.allocate(length).order(ByteOrder.LITTLE_ENDIAN));
  }

  Wire place(int at, Vec3 local) {
    Geodetic place = ScriptedOwnship.FRAME.toGeodetic(local);
    return i32(at, Math.round(place.latitudeDeg() * 1e7))
        .i32(at + 4, Math.round(place.longitudeDeg() * 1e7));
  }

  Wire i8(int at, int... values) {
    for (int i = 0; i < values.length; i++) {
      payload.put(at + i, (byte) values[i]);
    }
    return this;
  }

  Wire i16(int at, int... values) {
    for (int i = 0; i < values.length; i++) {
      payload.putShort(at + 2 * i, (short) values[i]);
    }
    return this;
  }

  Wire i32(int at, long value) {
    payload.putInt(at, (int) value);
    return this;
  }

  Wire f32(int at, float... values) {
    for (int i = 0; i < values.length; i++) {
      payload.putFloat(at + 4 * i, values[i]);
    }
    return this;
  }

  byte[] v1(int system) {
    return MavlinkPacket.createMavlink1Packet(0, system, 1, id, crcExtra, payload.array())
        .getRawBytes();
  }

  byte[] v2(int system) {
    return MavlinkPacket.createUnsignedMavlink2Packet(0, system, 1, id, crcExtra, trimmed())
        .getRawBytes();
  }

  byte[] signed(int system) {
    return MavlinkPacket.createSignedMavlink2Packet(
            0, system, 1, id, crcExtra, trimmed(), 1, 1, new byte[32])
        .getRawBytes();
  }

  private byte[] trimmed() {
    int length = payload.capacity();
    while (length > 1 && payload.get(length - 1) == 0) {
      length--;
    }
    return Arrays.copyOf(payload.array(), length);
  }
}
