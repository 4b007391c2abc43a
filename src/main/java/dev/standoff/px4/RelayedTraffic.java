package dev.standoff.px4;

import com.fasterxml.jackson.databind.JsonNode;
import io.dronefleet.mavlink.protocol.MavlinkPacket;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.function.Consumer;

/**
 * The reports of other aircraft that reach us through the autopilot, from a receiver or a camera,
 * put back into MAVLink frames. Each row has the message's id, its checksum seed, and its fields in
 * wire order: {@code i} an integer, {@code f} floats, {@code a} an array or text, each of so many
 * bytes.
 */
enum RelayedTraffic {
  ADSB_VEHICLE(
      246,
      184,
      "ICAO_address:i4 lat:i4 lon:i4 altitude:i4 heading:i2 hor_velocity:i2 ver_velocity:i2"
          + " flags:i2 squawk:i2 altitude_type:i1 callsign:a9 emitter_type:i1 tslc:i1"),
  OPEN_DRONE_ID_BASIC_ID(
      12_900,
      114,
      "target_system:i1 target_component:i1 id_or_mac:a20 id_type:i1 ua_type:i1 uas_id:a20"),
  OPEN_DRONE_ID_LOCATION(
      12_901,
      254,
      "latitude:i4 longitude:i4 altitude_barometric:f4 altitude_geodetic:f4 height:f4 timestamp:f4"
          + " direction:i2 speed_horizontal:i2 speed_vertical:i2 target_system:i1"
          + " target_component:i1 id_or_mac:a20 status:i1 height_reference:i1"
          + " horizontal_accuracy:i1 vertical_accuracy:i1 barometer_accuracy:i1 speed_accuracy:i1"
          + " timestamp_accuracy:i1"),
  OPEN_DRONE_ID_SYSTEM(
      12_904,
      77,
      "operator_latitude:i4 operator_longitude:i4 area_ceiling:f4 area_floor:f4"
          + " operator_altitude_geo:f4 timestamp:i4 area_count:i2 area_radius:i2 target_system:i1"
          + " target_component:i1 id_or_mac:a20 operator_location_type:i1 classification_type:i1"
          + " category_eu:i1 class_eu:i1"),
  OPEN_DRONE_ID_MESSAGE_PACK(
      12_915,
      94,
      "target_system:i1 target_component:i1 id_or_mac:a20 single_message_size:i1 msg_pack_size:i1"
          + " messages:a225"),
  CAMERA_FOV_STATUS(
      271,
      22,
      "time_boot_ms:i4 lat_camera:i4 lon_camera:i4 alt_camera:i4 lat_image:i4 lon_image:i4"
          + " alt_image:i4 q:f16 hfov:f4 vfov:f4 camera_device_id:i1"),
  CAMERA_TRACKING_IMAGE_STATUS(
      275,
      126,
      "point_x:f4 point_y:f4 radius:f4 rec_top_x:f4 rec_top_y:f4 rec_bottom_x:f4 rec_bottom_y:f4"
          + " tracking_status:i1 tracking_mode:i1 target_data:i1 camera_device_id:i1"),
  CAMERA_TRACKING_GEO_STATUS(
      276,
      18,
      "lat:i4 lon:i4 alt:f4 h_acc:f4 v_acc:f4 vel_n:f4 vel_e:f4 vel_d:f4 vel_acc:f4 dist:f4 hdg:f4"
          + " hdg_acc:f4 tracking_status:i1 camera_device_id:i1");

  private static final int LONGEST_PAYLOAD = 255;

  private final int id;
  private final int checksumSeed;
  private final String layout;

  RelayedTraffic(int id, int checksumSeed, String layout) {
    this.id = id;
    this.checksumSeed = checksumSeed;
    this.layout = layout;
  }

  static void listenTo(Mavsdk server, Consumer<byte[]> frames) {
    for (RelayedTraffic kind : values()) {
      server.listen(
          kind.name(),
          message -> {
            // The autopilot's own Remote ID messages describe this vehicle, for its transmitter.
            if (!(kind.name().startsWith("OPEN_DRONE_ID") && message.fromAutopilot())) {
              frames.accept(kind.frame(message));
            }
          });
    }
  }

  private byte[] frame(DirectMessage message) {
    ByteBuffer payload = ByteBuffer.allocate(LONGEST_PAYLOAD).order(ByteOrder.LITTLE_ENDIAN);
    for (String field : layout.split(" ", -1)) {
      int colon = field.indexOf(':');
      String name = field.substring(0, colon);
      int size = Integer.parseInt(field.substring(colon + 2));
      switch (field.charAt(colon + 1)) {
        case 'f' -> {
          for (int i = 0; i < size / Float.BYTES; i++) {
            payload.putFloat(
                (float) (size == Float.BYTES ? message.real(name) : message.real(name, i)));
          }
        }
        case 'a' -> payload.put(Arrays.copyOf(bytes(message.fields().path(name)), size));
        default -> {
          for (int i = 0; i < size; i++) {
            payload.put((byte) (message.integer(name) >> (8 * i)));
          }
        }
      }
    }
    byte[] filled = Arrays.copyOf(payload.array(), payload.position());
    return MavlinkPacket.createUnsignedMavlink2Packet(
            0, message.system(), message.component(), id, checksumSeed, filled)
        .getRawBytes();
  }

  private static byte[] bytes(JsonNode value) {
    if (value.isTextual()) {
      return value.asText().getBytes(StandardCharsets.US_ASCII);
    }
    byte[] bytes = new byte[value.size()];
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = (byte) value.get(i).asInt();
    }
    return bytes;
  }
}
