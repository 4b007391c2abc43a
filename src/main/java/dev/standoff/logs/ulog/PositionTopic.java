package dev.standoff.logs.ulog;

import dev.standoff.geo.Geodetic;
import dev.standoff.geo.Vec3;
import dev.standoff.logs.Source;
import dev.standoff.logs.ulog.UlogMessage.Data;

/** The ULog topics that can give a track, best first. */
enum PositionTopic {
  TRUE_TARGET("target_truth", "A Standoff flight record: took the target's true track."),
  ESTIMATED_TARGET("target_estimate", "A Standoff flight record: took the target as estimated."),
  LOCAL("vehicle_local_position", ""),
  GLOBAL("vehicle_global_position", "Took vehicle_global_position, for want of a local one."),
  GPS("vehicle_gps_position", "Took vehicle_gps_position, for want of an estimated position."),
  RAW_GPS("sensor_gps", "Took sensor_gps, for want of an estimated position."),
  UNCONFIRMED_LOCAL(
      "vehicle_local_position",
      "The autopilot never marked its position valid: took vehicle_local_position as it stands.");

  private static final int FIX_3D = 3;

  final String topic;

  /** What the user should know when this is the one taken; empty for the usual case. */
  final String note;

  PositionTopic(String topic, String note) {
    this.topic = topic;
    this.note = note;
  }

  boolean isOfFlightRecord() {
    return this == TRUE_TARGET || this == ESTIMATED_TARGET;
  }

  boolean isOfReceiver() {
    return this == GPS || this == RAW_GPS;
  }

  /** Passes on the position in a sample of this topic, and says whether it had one. */
  boolean read(Data data, Source.Sink sink) {
    return switch (this) {
      case TRUE_TARGET, ESTIMATED_TARGET -> target(data, sink);
      case LOCAL -> isSet(data, "xy_valid") && isSet(data, "z_valid") && local(data, sink);
      case UNCONFIRMED_LOCAL -> local(data, sink);
      case GLOBAL -> isSet(data, "lat_lon_valid") && place(data, sink, "lat", "lon", "alt", 1, 1);
      case GPS, RAW_GPS ->
          data.has("fix_type") && data.number("fix_type") >= FIX_3D && gps(data, sink);
    };
  }

  static double seconds(Data data) {
    return data.number("timestamp") / 1e6;
  }

  private static boolean target(Data data, Source.Sink sink) {
    if (!finite(data, "time", "position[0]", "position[1]", "position[2]")) {
      return false;
    }
    sink.local(
        data.number("time"),
        new Vec3(
            data.number("position[0]"), data.number("position[1]"), data.number("position[2]")));
    return true;
  }

  /** PX4's local frame is north, east, down. */
  private static boolean local(Data data, Source.Sink sink) {
    if (!finite(data, "timestamp", "x", "y", "z")) {
      return false;
    }
    sink.local(seconds(data), new Vec3(data.number("y"), data.number("x"), 0 - data.number("z")));
    return true;
  }

  /** Newer logs have degrees and metres where older ones have scaled integers. */
  private static boolean gps(Data data, Source.Sink sink) {
    return place(data, sink, "latitude_deg", "longitude_deg", "altitude_msl_m", 1, 1)
        || place(data, sink, "lat", "lon", "alt", 1e7, 1e3);
  }

  private static boolean place(
      Data data,
      Source.Sink sink,
      String latitude,
      String longitude,
      String height,
      double perDegree,
      double perMetre) {
    if (!finite(data, "timestamp", latitude, longitude, height)
        || (data.number(latitude) == 0 && data.number(longitude) == 0)) {
      return false;
    }
    sink.geodetic(
        seconds(data),
        new Geodetic(
            data.number(latitude) / perDegree,
            data.number(longitude) / perDegree,
            data.number(height) / perMetre));
    return true;
  }

  /** A flag that this version of PX4 does not have counts as set. */
  private static boolean isSet(Data data, String flag) {
    return !data.has(flag) || data.integer(flag) != 0;
  }

  static boolean finite(Data data, String... fields) {
    for (String field : fields) {
      if (!data.has(field) || !Double.isFinite(data.number(field))) {
        return false;
      }
    }
    return true;
  }
}
