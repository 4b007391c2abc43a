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

  /** id_or_mac 2, id_type 22, uas_id 24. */
  static Wire basicId(int type, String id) {
    return blank(12900, 114, 44).i8(22, type).text(24, id);
  }

  /** operator_altitude_geo 16, id_or_mac 30, operator_location_type 50. */
  static Wire system(int locationType, float altitude) {
    return blank(12904, 77, 54).f32(16, altitude).i8(50, locationType);
  }

  /** id_or_mac 2, then the size and number of the broadcast messages at 22 and 23. */
  static Wire pack(Wire... broadcasts) {
    Wire pack = blank(12915, 94, 249).i8(22, 25, broadcasts.length);
    for (int i = 0; i < broadcasts.length; i++) {
      pack.payload.put(24 + 25 * i, broadcasts[i].payload.array());
    }
    return pack;
  }

  /**
   * For a pack: flags 1, direction 2, speeds 3 and 4, lat 5, lon 9, altitudes: pressure 13,
   * geodetic 15, height 17; accuracies 19 and 20, time 21, its accuracy 23.
   */
  static Wire broadcastLocation() {
    return blank(0, 0, 25).i8(0, 0x12, 0x20).place(5, PLACE).i16(15, 2 * 1450).i16(21, 0xFFFF);
  }

  static Wire broadcastId(int type, String id) {
    return blank(0, 0, 25).i8(0, 0x02, type << 4 | 2).text(2, id);
  }

  /** point 0 and 4, radius 8, rectangle 12, status 28, mode 29. It is in the picture's middle. */
  static Wire trackedRectangle() {
    return blank(275, 126, 31)
        .f32(0, Float.NaN, Float.NaN, Float.NaN, 0.49f, 0.49f, 0.51f, 0.51f)
        .i8(28, 1, 2, 4);
  }

  /** lat 0, lon 4, alt 8, accuracies 12 and 16, velocity north 20, east 24, down 28, status 48. */
  static Wire trackedPosition() {
    return blank(276, 18, 49).place(0, PLACE).f32(8, 450, 2, 3, 4, 5, -1).i8(48, 1);
  }

  static Wire fieldOfView(float horizontal, float vertical) {
    return blank(271, 22, 52).f32(44, horizontal, vertical);
  }

  static Wire heartbeat(int autopilot) {
    return blank(0, 50, 9).i8(5, autopilot).i8(8, 3);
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

  Wire text(int at, String text) {
    return i8(at, text.chars().toArray());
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
    return v2(system, 1);
  }

  byte[] v2(int system, int component) {
    return MavlinkPacket.createUnsignedMavlink2Packet(0, system, component, id, crcExtra, trimmed())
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
