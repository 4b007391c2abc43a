package dev.standoff.target;

import dev.standoff.geo.Covariance;
import dev.standoff.geo.Vec3;
import dev.standoff.target.Parsed.Kind;
import dev.standoff.target.Parsed.Refusal;
import dev.standoff.target.Parsed.Report;
import dev.standoff.target.Place.Datum;
import io.dronefleet.mavlink.common.OpenDroneIdLocation;
import java.nio.ByteBuffer;
import java.util.EnumMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Remote ID's Location message in metres, seconds and degrees, from either of its encodings. An
 * unknown keeps the value that the standard gives it.
 *
 * @param height above the take-off point or, if {@code overGround}, the ground
 * @param time since the full hour, UTC
 */
record RemoteIdLocation(
    int status,
    int latitudeE7,
    int longitudeE7,
    double pressureAltitude,
    double geodeticAltitude,
    double height,
    boolean overGround,
    double course,
    double speed,
    double climb,
    double time,
    Classes accuracy) {

  /** The standard's classes of accuracy, each from 1 up; 0 is unknown. */
  record Classes(int horizontal, int vertical, int speed, int time) {}

  private static final int SYSTEM_FAILURE = 4;
  private static final double UNKNOWN_ALTITUDE = -1000;
  private static final double HIGHEST_ALTITUDE = 31_767;

  /** The speeds saturate at these, and "unknown" lies beyond. */
  private static final double TOP_SPEED = 254.25;

  private static final double TOP_CLIMB = 62;

  /** Bounds in metres by class. Class 0 is given the most that 14 CFR 89.320 allows. */
  private static final double[] HORIZONTAL = {
    30, 18_520, 7408, 3704, 1852, 926, 555.6, 185.2, 92.6, 30, 10, 3, 1
  };

  private static final double[] VERTICAL = {46, 150, 45, 25, 10, 3, 1};

  static RemoteIdLocation of(OpenDroneIdLocation m) {
    return new RemoteIdLocation(
        m.status().value(),
        m.latitude(),
        m.longitude(),
        m.altitudeBarometric(),
        m.altitudeGeodetic(),
        m.height(),
        m.heightReference().value() != 0,
        m.direction() / 1e2,
        m.speedHorizontal() / 1e2,
        m.speedVertical() / 1e2,
        m.timestamp(),
        new Classes(
            m.horizontalAccuracy().value(),
            m.verticalAccuracy().value(),
            m.speedAccuracy().value(),
            m.timestampAccuracy().value()));
  }

  /** From the 25 little-endian bytes that are broadcast (ASTM F3411). */
  static RemoteIdLocation ofBroadcast(ByteBuffer m) {
    int flags = m.get(1);
    int speed = Byte.toUnsignedInt(m.get(3));
    return new RemoteIdLocation(
        flags >> 4 & 0xF,
        m.getInt(5),
        m.getInt(9),
        altitude(m.getShort(13)),
        altitude(m.getShort(15)),
        altitude(m.getShort(17)),
        (flags & 4) != 0,
        Byte.toUnsignedInt(m.get(2)) + ((flags & 2) != 0 ? 180 : 0),
        (flags & 1) != 0 ? 255 * 0.25 + speed * 0.75 : speed * 0.25,
        m.get(4) * 0.5,
        // Single precision, so that a fix has one stamp in both encodings.
        Short.toUnsignedInt(m.getShort(21)) / 10f,
        new Classes(m.get(19) & 0xF, m.get(19) >> 4 & 0xF, m.get(20) & 0xF, m.get(23) & 0xF));
  }

  /** Broadcast altitudes count half metres from -1000 m. */
  static double altitude(short encoded) {
    return Short.toUnsignedInt(encoded) / 2.0 + UNKNOWN_ALTITUDE;
  }

  static boolean isKnown(double altitude) {
    return altitude > UNKNOWN_ALTITUDE && altitude <= HIGHEST_ALTITUDE;
  }

  /**
   * The location as a report.
   *
   * @param geodetic what this sender's geodetic altitudes really count from
   * @param takeOffAltitude the geodetic altitude of its take-off point; NaN if it has not said
   */
  Parsed report(AircraftId sender, Datum geodetic, double takeOffAltitude) {
    if (status == SYSTEM_FAILURE) {
      return new Refusal(Drop.NO_FIX, "its Remote ID system says that it has failed");
    }
    Map<Datum, Double> heights = new EnumMap<>(Datum.class);
    boolean byTakeOff = !isKnown(geodeticAltitude) && isKnown(height) && !overGround;
    heights.put(geodetic, byTakeOff ? takeOffAltitude + height : geodeticAltitude);
    heights.put(overGround ? Datum.GROUND : Datum.TAKE_OFF, height);
    heights.put(Datum.STANDARD_PRESSURE, pressureAltitude);
    heights.values().removeIf(metres -> !isKnown(metres));
    // The bounds hold 95% of errors: 2.45 deviations in the plane, and 1.96 on a line.
    double timeDeviation = Math.min(accuracy.time, 15) * 0.1 / 1.96;
    return MavlinkReports.checked(
        new Report(
            Kind.REMOTE_ID,
            sender,
            time >= 0 && time <= 3601
                ? new Stamp(Stamp.Base.HOUR, time, timeDeviation)
                : Stamp.NONE,
            new Place.Global(latitudeE7 / 1e7, longitudeE7 / 1e7, heights),
            velocity(),
            Covariance.ofDeviations(
                bound(HORIZONTAL, accuracy.horizontal) / 2.45,
                bound(VERTICAL, accuracy.vertical) / 1.96)));
  }

  /** Classes 1 and 2 allow errors of 10 and 3 m/s, which is worse than no velocity. */
  private @Nullable Vec3 velocity() {
    return speed < TOP_SPEED && accuracy.speed != 1 && accuracy.speed != 2
        ? MavlinkReports.alongCourse(
            course, speed, Math.abs(climb) < TOP_CLIMB ? climb : Double.NaN)
        : null;
  }

  private static double bound(double[] bounds, int accuracyClass) {
    return bounds[accuracyClass < bounds.length ? accuracyClass : 0];
  }
}
