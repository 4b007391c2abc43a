package dev.standoff.target;

import dev.standoff.geo.Covariance;
import dev.standoff.geo.Vec3;
import dev.standoff.input.Untrusted;
import dev.standoff.target.Parsed.Kind;
import dev.standoff.target.Parsed.Refusal;
import dev.standoff.target.Parsed.Report;
import dev.standoff.target.Place.Datum;
import io.dronefleet.mavlink.common.AdsbFlags;
import io.dronefleet.mavlink.common.AdsbVehicle;
import io.dronefleet.mavlink.common.FollowTarget;
import io.dronefleet.mavlink.common.GlobalPositionInt;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Positions and ADS-B as reports, with units and unknowns as {@code common.xml} has them. */
final class MavlinkReports {
  private static final Refusal NO_FIX = new Refusal(Drop.NO_FIX, "its sender has no position");

  private static final int CAPABLE_OF_POSITION = 1;
  private static final int CAPABLE_OF_VELOCITY = 1 << 1;
  private static final int ADSB_VERTICAL_VELOCITY_VALID = 128;
  private static final int ADSB_GEOMETRIC = 1;
  private static final int UNKNOWN_SPEED = 0xFFFF;

  /** The message states no accuracy. These are standard deviations of an ordinary receiver. */
  private static final Covariance ADSB_ACCURACY = Covariance.ofDeviations(5, 7.5);

  /** Its age is in whole seconds, so a fix is up to 1 s older: 1/√3 s in root mean square. */
  private static final double ADSB_AGE_DEVIATION = 0.58;

  private MavlinkReports() {}

  static Parsed globalPosition(GlobalPositionInt m, int system) {
    return checked(
        new Report(
            Kind.GLOBAL_POSITION,
            AircraftId.of(Integer.toString(system)),
            milliseconds((double) m.timeBootMs()),
            place(m.lat(), m.lon(), millimetres(m.alt()), Datum.SEA_LEVEL),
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
            AircraftId.of(Integer.toString(system)),
            milliseconds(m.timestamp().doubleValue()),
            place(m.lat(), m.lon(), m.alt(), Datum.SEA_LEVEL),
            known && velocity.isFinite() ? velocity : null,
            followAccuracy(m.positionCov())));
  }

  /** A geometric altitude is above the ellipsoid, as ADS-B broadcasts it. */
  static Parsed adsb(AdsbVehicle m) {
    if (!m.flags().flagsEnabled(AdsbFlags.ADSB_FLAGS_VALID_COORDS)) {
      return NO_FIX;
    }
    boolean hasHeight = m.flags().flagsEnabled(AdsbFlags.ADSB_FLAGS_VALID_ALTITUDE);
    String callSign = m.callsign().strip();
    return checked(
        new Report(
            Kind.ADSB,
            new AircraftId(
                String.format(Locale.ROOT, "%06X", m.icaoAddress()),
                "",
                m.flags().flagsEnabled(AdsbFlags.ADSB_FLAGS_VALID_CALLSIGN)
                    ? List.of(Untrusted.printable(callSign))
                    : List.of()),
            new Stamp(Stamp.Base.AGE, m.tslc(), ADSB_AGE_DEVIATION),
            place(
                m.lat(),
                m.lon(),
                hasHeight ? millimetres(m.altitude()) : Double.NaN,
                m.altitudeType().value() == ADSB_GEOMETRIC ? Datum.ELLIPSOID : Datum.QNH),
            adsbVelocity(m),
            ADSB_ACCURACY));
  }

  /** PX4 relays the climb and drops its flag, so any but zero is taken without the flag too. */
  private static @Nullable Vec3 adsbVelocity(AdsbVehicle m) {
    boolean hasCourse =
        m.flags().flagsEnabled(AdsbFlags.ADSB_FLAGS_VALID_HEADING) || m.horVelocity() == 0;
    if (!hasCourse
        || !m.flags().flagsEnabled(AdsbFlags.ADSB_FLAGS_VALID_VELOCITY)
        || m.horVelocity() == UNKNOWN_SPEED) {
      return null;
    }
    boolean hasClimb =
        m.verVelocity() != Short.MAX_VALUE
            && (m.flags().flagsEnabled(ADSB_VERTICAL_VELOCITY_VALID) || m.verVelocity() != 0);
    return alongCourse(
        m.heading() / 1e2, m.horVelocity() / 1e2, hasClimb ? m.verVelocity() / 1e2 : Double.NaN);
  }

  /** The report, if it has a geodetic fix. */
  static Parsed checked(Report report) {
    return ((Place.Global) report.place()).hasFix() ? report : NO_FIX;
  }

  /** From degrees clockwise from north, and m/s. Standing still needs no course. */
  static @Nullable Vec3 alongCourse(double course, double speed, double climb) {
    return course <= 360 || speed == 0
        ? Vec3.polar(speed, Math.toRadians(90 - course)).withZ(climb)
        : null;
  }

  static Place place(int latitudeE7, int longitudeE7, double height, Datum datum) {
    return new Place.Global(
        latitudeE7 / 1e7,
        longitudeE7 / 1e7,
        Double.isFinite(height) ? Map.of(datum, height) : Map.of());
  }

  private static double millimetres(int height) {
    return height == Integer.MAX_VALUE ? Double.NaN : height / 1e3;
  }

  /** A sender without a clock leaves the field at zero. */
  private static Stamp milliseconds(double reading) {
    return reading == 0 ? Stamp.NONE : Stamp.ofClock(reading / 1e3);
  }

  private static Vec3 fromNorthEastDown(double north, double east, double down) {
    return new Vec3(east, north, -down);
  }

  /** The field is "eph epv" in three numbers: the vertical may be the second or the third. */
  private static @Nullable Covariance followAccuracy(List<Float> given) {
    return accuracy(given.get(0), given.get(2) > 0 ? given.get(2) : given.get(1));
  }

  /** From standard deviations in metres, of which either may be unknown. */
  static @Nullable Covariance accuracy(double horizontal, double vertical) {
    if (!(horizontal > 0 && Double.isFinite(horizontal))) {
      return null;
    }
    boolean hasVertical = vertical > 0 && Double.isFinite(vertical);
    return Covariance.ofDeviations(horizontal, hasVertical ? vertical : horizontal);
  }
}
