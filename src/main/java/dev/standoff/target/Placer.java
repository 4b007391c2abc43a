package dev.standoff.target;

import dev.standoff.control.Ownship;
import dev.standoff.control.Telemetry;
import dev.standoff.geo.Geodetic;
import dev.standoff.geo.Vec3;
import dev.standoff.target.Parsed.Report;
import java.util.Optional;
import java.util.OptionalDouble;

/** Turns a sender's place into metres east, north and up, with the autopilot's help. */
record Placer(Ownship ownship, double heightOffset) {
  /** How far back the monitor's own path is searched: its reports may return this late. */
  private static final double TRAIL_S = 2;

  private static final double TRAIL_STEP_S = 0.1;

  /** The autopilot's own reports lie this close to its path, in metres. */
  private static final double SAME_ESTIMATE_M = 2.5;

  /** A beacon on board has its own receiver, and a height that cannot be relied on. */
  private static final double SAME_AIRFRAME_M = 10;

  /** Empty while the autopilot has not said enough. */
  Optional<Vec3> position(Place place, double time) {
    if (place instanceof Place.Global global) {
      return fromEarth(global);
    }
    if (place instanceof Place.Relative relative) {
      return ownship.at(time).filter(Telemetry::positionValid).map(own -> from(own, relative));
    }
    return Optional.of(((Place.Local) place).position());
  }

  /** Whether this report puts its sender where the monitor is, or has just been. */
  boolean isAtMonitor(Report report, Vec3 position, double now) {
    boolean beacon = report.kind() == Parsed.Kind.REMOTE_ID || report.kind() == Parsed.Kind.ADSB;
    // The offset corrects the target's heights, and would hide the monitor's own.
    Vec3 reported = position.withZ(position.z() - heightOffset);
    for (int i = 0; i * TRAIL_STEP_S <= TRAIL_S; i++) {
      Optional<Telemetry> own = ownship.at(now - i * TRAIL_STEP_S);
      if (own.isPresent()) {
        Vec3 apart = own.get().position().minus(reported);
        if (beacon ? apart.horizontalNorm() < SAME_AIRFRAME_M : apart.norm() < SAME_ESTIMATE_M) {
          return true;
        }
      }
    }
    return false;
  }

  private Optional<Vec3> fromEarth(Place.Global place) {
    OptionalDouble seaLevel =
        place.datum() == Place.Datum.ELLIPSOID ? ownship.geoidHeight() : OptionalDouble.of(0);
    if (seaLevel.isEmpty()) {
      return Optional.empty();
    }
    Geodetic given = place.position();
    double height = given.height() - seaLevel.getAsDouble() + heightOffset;
    return ownship.toLocal(new Geodetic(given.latitudeDeg(), given.longitudeDeg(), height));
  }

  private static Vec3 from(Telemetry own, Place.Relative place) {
    Vec3 offset = place.offset();
    if (place.fromNose()) {
      double heading = offset.heading() + own.yaw() - Math.PI / 2;
      offset = Vec3.polar(offset.horizontalNorm(), heading).withZ(offset.z());
    }
    return own.position().plus(offset);
  }
}
