package dev.standoff.px4;

import dev.standoff.geo.Angles;
import dev.standoff.geo.Vec3;
import io.mavsdk.telemetry.TelemetryProto.Quaternion;

/** A vector in PX4's axes, and the turns between its conventions and ours. */
record Ned(float north, float east, float down) {
  static Ned of(Vec3 vector) {
    return new Ned((float) vector.y(), (float) vector.x(), (float) -vector.z());
  }

  Vec3 toEnu() {
    return new Vec3(east, north, -down);
  }

  /** Degrees clockwise from north, for a yaw in radians anticlockwise from east. */
  static float compassDegrees(double yaw) {
    return (float) Math.toDegrees(Angles.wrap(Math.PI / 2 - yaw));
  }

  /** Radians anticlockwise from east, for the rotation from the body to north-east-down. */
  static double yaw(Quaternion q) {
    double north = 1 - 2.0 * (q.getY() * q.getY() + q.getZ() * q.getZ());
    double east = 2.0 * (q.getW() * q.getZ() + q.getX() * q.getY());
    return Math.atan2(north, east);
  }
}
