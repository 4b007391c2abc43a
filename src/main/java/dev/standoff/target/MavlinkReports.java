package dev.standoff.target;

import dev.standoff.geo.Covariance;
import dev.standoff.geo.Geodetic;
import dev.standoff.geo.Vec3;
import dev.standoff.target.Parsed.Kind;
import dev.standoff.target.Parsed.Refusal;
import dev.standoff.target.Parsed.Report;
import dev.standoff.target.Place.Datum;
import io.dronefleet.mavlink.common.AdsbFlags;
import io.dronefleet.mavlink.common.AdsbVehicle;
import io.dronefleet.mavlink.common.FollowTarget;
import io.dronefleet.mavlink.common.GlobalPositionInt;
import io.dronefleet.mavlink.common.OpenDroneIdLocation;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The four MAVLink messages as reports, with units and unknowns as {@code common.xml} has them. */
final class MavlinkReports {
  private static final Refusal NO_FIX = new Refusal(Drop.NO_FIX, "its sender has no position");

  private static final int CAPABLE_OF_POSITION = 1;
  private static final int CAPABLE_OF_VELOCITY = 1 << 1;
  private static final int ADSB_VERTICAL_VELOCITY_VALID = 128;
  private static final int FULL_CIRCLE_CDEG = 36_000;

  private static final int ODID_SYSTEM_FAILURE = 4;
  private static final float ODID_UNKNOWN_ALTITUDE = -1000;

  /** Remote ID's speeds saturate at these, in cm/s, and its "unknown" lies beyond. */
  private static final int ODID_TOP_SPEED = 25_425;

  private static final int ODID_TOP_CLIMB = 6200;

  /** Bounds in metres, by {@code MAV_ODID_HOR_ACC} and {@code MAV_ODID_VER_ACC} from 1 up. */
  private static final double[] ODID_HORIZONTAL = {
    18_520, 7408, 3704, 1852, 926, 555.6, 185.2, 92.6, 30, 10, 3, 1
  };

  private static final double[] ODID_VERTICAL = {150, 45, 25, 10, 3, 1};

  /** The standard deviation in metres assumed of a broadcast that states none. */
  private static final double BROADCAST_DEVIATION = 5;

  private MavlinkReports() {}

  static Parsed globalPosition(GlobalPositionInt m, int system) {
    return checked(
        new Report(
            Kind.GLOBAL_POSITION,
            Integer.toString(system),
            milliseconds((double) m.timeBootMs()),
            place(m.lat(), m.lon(), m.alt() / 1e3, Datum.SEA_LEVEL),
            fromNorthEastDown(m.vx() / 1e2, m.vy() / 1e2, m.vz() / 1e2),
            null));
  }

  /** The definition names no frame for the velocity; PX4 reads it as north, east, down. */
  static Parsed followTarget(FollowTarget m, int system) {
    if ((m.estCapabilities() & CAPABLE_OF_POSITION) == 0) {
      return NO_FIX;
    }
    Vec3 velocity = fromNorthEastDown(m.vel().get(0), m.vel().get(1), m.vel().get(2));
    boolean known = (m.estCapabilities() & CAPABLE_OF_VELOCITY) != 0 && velocity.norm() > 0;
    return checked(
        new Report(
            Kind.FOLLOW_TARGET,
            Integer.toString(system),
            milliseconds(m.timestamp().doubleValue()),
            place(m.lat(), m.lon(), m.alt(), Datum.SEA_LEVEL),
            known && velocity.isFinite() ? velocity : null,
            followAccuracy(m.positionCov())));
  }

  /** The definition gives the altitude above sea level, from a barometer or from satellites. */
  static Parsed adsb(AdsbVehicle m) {
    if (!m.flags().flagsEnabled(AdsbFlags.ADSB_FLAGS_VALID_COORDS)) {
      return NO_FIX;
    }
    boolean hasHeight = m.flags().flagsEnabled(AdsbFlags.ADSB_FLAGS_VALID_ALTITUDE);
    boolean hasVelocity =
        m.flags().flagsEnabled(AdsbFlags.ADSB_FLAGS_VALID_HEADING)
            && m.flags().flagsEnabled(AdsbFlags.ADSB_FLAGS_VALID_VELOCITY)
            && m.flags().flagsEnabled(ADSB_VERTICAL_VELOCITY_VALID);
    return checked(
        new Report(
            Kind.ADSB,
            String.format(Locale.ROOT, "%06X", m.icaoAddress()),
            new Stamp(Stamp.Base.AGE, m.tslc()),
            place(m.lat(), m.lon(), hasHeight ? m.altitude() / 1e3 : Double.NaN, Datum.SEA_LEVEL),
            hasVelocity ? alongCourse(m.heading(), m.horVelocity(), m.verVelocity()) : null,
            Covariance.ofDeviations(BROADCAST_DEVIATION, BROADCAST_DEVIATION)));
  }

  /**
   * Only the geodetic altitude can be placed: the barometric one moves with the weather, and the
   * height counts from ground that the message does not locate.
   */
  static Parsed remoteId(OpenDroneIdLocation m, int system) {
    if (m.status().value() == ODID_SYSTEM_FAILURE) {
      return new Refusal(Drop.NO_FIX, "its Remote ID system says that it has failed");
    }
    double height =
        m.altitudeGeodetic() > ODID_UNKNOWN_ALTITUDE ? m.altitudeGeodetic() : Double.NaN;
    boolean timed = m.timestamp() >= 0 && m.timestamp() <= 3601;
    // The bounds hold 95% of errors: 2.45 deviations in the plane, and 1.96 on a line.
    return checked(
        new Report(
            Kind.REMOTE_ID,
            remoteIdentity(m.idOrMac(), system),
            timed ? new Stamp(Stamp.Base.HOUR, m.timestamp()) : Stamp.NONE,
            place(m.latitude(), m.longitude(), height, Datum.ELLIPSOID),
            remoteVelocity(m),
            Covariance.ofDeviations(
                deviation(ODID_HORIZONTAL, m.horizontalAccuracy().value(), 2.45),
                deviation(ODID_VERTICAL, m.verticalAccuracy().value(), 1.96))));
  }

  private static Parsed checked(Report report) {
    Place.Global place = (Place.Global) report.place();
    if (place.isNullIsland()) {
      return NO_FIX;
    }
    if (!Double.isFinite(place.position().height())) {
      return new Refusal(Drop.NO_HEIGHT, "it has no height above sea level or the ellipsoid");
    }
    return place.position().isValid() ? report : NO_FIX;
  }

  private static Place place(int latitudeE7, int longitudeE7, double height, Datum datum) {
    return new Place.Global(new Geodetic(latitudeE7 / 1e7, longitudeE7 / 1e7, height), datum);
  }

  /** A sender without a clock leaves the field at zero. */
  private static Stamp milliseconds(double reading) {
    return reading == 0 ? Stamp.NONE : Stamp.ofClock(reading / 1e3);
  }

  private static Vec3 fromNorthEastDown(double north, double east, double down) {
    return new Vec3(east, north, -down);
  }

  /** From centidegrees clockwise from north, and cm/s. Standing still needs no course. */
  private static @Nullable Vec3 alongCourse(int course, int speed, int climb) {
    return course < FULL_CIRCLE_CDEG || speed == 0
        ? Vec3.polar(speed / 1e2, Math.toRadians(90 - course / 1e2)).withZ(climb / 1e2)
        : null;
  }

  /** The field is "eph epv" in three numbers: the vertical may be the second or the third. */
  private static @Nullable Covariance followAccuracy(List<Float> given) {
    double horizontal = given.get(0);
    double vertical = given.get(2) > 0 ? given.get(2) : given.get(1);
    if (!(horizontal > 0 && Double.isFinite(horizontal))) {
      return null;
    }
    boolean hasVertical = vertical > 0 && Double.isFinite(vertical);
    return Covariance.ofDeviations(horizontal, hasVertical ? vertical : horizontal);
  }

  private static @Nullable Vec3 remoteVelocity(OpenDroneIdLocation m) {
    // MAV_ODID_SPEED_ACC 1 and 2 allow errors of 10 and 3 m/s, which is worse than no velocity.
    boolean coarse = m.speedAccuracy().value() == 1 || m.speedAccuracy().value() == 2;
    boolean known =
        m.speedHorizontal() < ODID_TOP_SPEED && Math.abs(m.speedVertical()) < ODID_TOP_CLIMB;
    return known && !coarse
        ? alongCourse(m.direction(), m.speedHorizontal(), m.speedVertical())
        : null;
  }

  private static double deviation(double[] bounds, int code, double deviationsInBound) {
    boolean known = code >= 1 && code <= bounds.length;
    return known ? bounds[code - 1] / deviationsInBound : BROADCAST_DEVIATION;
  }

  /** A serial number or address as text, or else in hexadecimal; empty means the sender itself. */
  private static String remoteIdentity(byte[] padded, int system) {
    int length = padded.length;
    while (length > 0 && padded[length - 1] == 0) {
      length--;
    }
    if (length == 0) {
      return Integer.toString(system);
    }
    byte[] bytes = Arrays.copyOf(padded, length);
    String text = new String(bytes, StandardCharsets.ISO_8859_1);
    boolean printable = text.chars().allMatch(c -> c > ' ' && c <= '~');
    return printable ? text : HexFormat.of().withUpperCase().formatHex(bytes);
  }
}
