package dev.standoff.px4;

import io.grpc.MethodDescriptor;
import io.grpc.MethodDescriptor.MethodType;

/**
 * The calls and fields of today's server that the MAVSDK-Java 1.3.1 stubs lack or misread, as its
 * {@code .proto} files define them. Every other call goes through the stubs.
 */
final class Wire {
  static final MethodDescriptor<Protobuf, Protobuf> SET_MOTION =
      unary("mavsdk.rpc.offboard.OffboardService/SetPositionVelocityAccelerationNed");

  /** The stubs would take the battery's temperature for its charge. */
  static final MethodDescriptor<Protobuf, Protobuf> BATTERY =
      stream("mavsdk.rpc.telemetry.TelemetryService/SubscribeBattery");

  /** Any MAVLink message of the vehicle's system, as JSON. From server v3.8. */
  static final MethodDescriptor<Protobuf, Protobuf> MESSAGES =
      stream("mavsdk.rpc.mavlink_direct.MavlinkDirectService/SubscribeMessage");

  static final MethodDescriptor<Protobuf, Protobuf> SEND_MESSAGE =
      unary("mavsdk.rpc.mavlink_direct.MavlinkDirectService/SendMessage");

  static final MethodDescriptor<Protobuf, Protobuf> DOWNLOAD_GEOFENCE =
      unary("mavsdk.rpc.geofence.GeofenceService/DownloadGeofence");

  /** From server v2. */
  static final MethodDescriptor<Protobuf, Protobuf> HEALTH_CHECK =
      unary("grpc.health.v1.Health/Check");

  /** Each field's message, name and number. */
  enum Field {
    MOTION_POSITION("SetPositionVelocityAccelerationNedRequest", "position_ned_yaw", 1),
    MOTION_VELOCITY("SetPositionVelocityAccelerationNedRequest", "velocity_ned_yaw", 2),
    MOTION_ACCELERATION("SetPositionVelocityAccelerationNedRequest", "acceleration_ned", 3),

    BATTERY("BatteryResponse", "battery", 1),
    BATTERY_ID("Battery", "id", 1),
    BATTERY_PERCENT("Battery", "remaining_percent", 6),

    WANTED_MESSAGE("SubscribeMessageRequest", "message_name", 1),
    MESSAGE("MessageResponse", "message", 1),
    MESSAGE_TO_SEND("SendMessageRequest", "message", 1),
    MESSAGE_NAME("MavlinkMessage", "message_name", 1),
    MESSAGE_SYSTEM("MavlinkMessage", "system_id", 2),
    MESSAGE_COMPONENT("MavlinkMessage", "component_id", 3),
    MESSAGE_FIELDS("MavlinkMessage", "fields_json", 6),

    FENCE_RESULT("DownloadGeofenceResponse", "geofence_result", 1),
    FENCE_RESULT_CODE("GeofenceResult", "result", 1),
    FENCE("DownloadGeofenceResponse", "geofence_data", 2),
    FENCE_POLYGONS("GeofenceData", "polygons", 1),
    FENCE_CIRCLES("GeofenceData", "circles", 2),
    POLYGON_POINTS("Polygon", "points", 1),
    POLYGON_TYPE("Polygon", "fence_type", 2),
    CIRCLE_CENTRE("Circle", "point", 1),
    CIRCLE_RADIUS("Circle", "radius", 2),
    CIRCLE_TYPE("Circle", "fence_type", 3),
    POINT_LATITUDE("Point", "latitude_deg", 1),
    POINT_LONGITUDE("Point", "longitude_deg", 2);

    final String message;
    final String protoName;
    final int number;

    Field(String message, String protoName, int number) {
      this.message = message;
      this.protoName = protoName;
      this.number = number;
    }
  }

  private Wire() {}

  static MethodDescriptor<Protobuf, Protobuf> unary(String name) {
    return method(MethodType.UNARY, name);
  }

  private static MethodDescriptor<Protobuf, Protobuf> stream(String name) {
    return method(MethodType.SERVER_STREAMING, name);
  }

  private static MethodDescriptor<Protobuf, Protobuf> method(MethodType type, String name) {
    return MethodDescriptor.newBuilder(Protobuf.MARSHALLER, Protobuf.MARSHALLER)
        .setType(type)
        .setFullMethodName(name)
        .build();
  }
}
