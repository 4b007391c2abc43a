package dev.standoff.geo;

import net.sf.geographiclib.Geodesic;
import net.sf.geographiclib.GeodesicData;

/**
 * The east-north-up frame about an origin, by the azimuthal equidistant projection. As in an
 * autopilot's local frame, z is the difference in height and ignores the Earth's curve.
 */
public record LocalFrame(Geodetic origin) {
  /** Converts a place whose height has the same datum as the origin's. */
  public Vec3 toLocal(Geodetic place) {
    GeodesicData line =
        Geodesic.WGS84.Inverse(
            origin.latitudeDeg(), origin.longitudeDeg(), place.latitudeDeg(), place.longitudeDeg());
    return Vec3.polar(line.s12, Math.toRadians(90 - line.azi1))
        .withZ(place.height() - origin.height());
  }

  public Geodetic toGeodetic(Vec3 local) {
    GeodesicData line =
        Geodesic.WGS84.Direct(
            origin.latitudeDeg(),
            origin.longitudeDeg(),
            90 - Math.toDegrees(local.heading()),
            local.horizontalNorm());
    return new Geodetic(line.lat2, line.lon2, origin.height() + local.z());
  }
}
