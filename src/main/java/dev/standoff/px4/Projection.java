package dev.standoff.px4;

import dev.standoff.geo.Geodetic;
import dev.standoff.geo.Vec3;
import net.sf.geographiclib.Geodesic;
import net.sf.geographiclib.GeodesicData;

/**
 * PX4's local frame: the azimuthal equidistant projection of a sphere about the estimator's origin,
 * with heights above mean sea level. The WGS 84 ellipsoid would differ by up to 6 m a kilometre.
 */
record Projection(Geodetic origin) {
  private static final Geodesic SPHERE = new Geodesic(6_371_000, 0);

  Vec3 toLocal(Geodetic place) {
    GeodesicData line =
        SPHERE.Inverse(
            origin.latitudeDeg(), origin.longitudeDeg(), place.latitudeDeg(), place.longitudeDeg());
    double bearing = Math.toRadians(line.azi1);
    return new Vec3(
        line.s12 * Math.sin(bearing),
        line.s12 * Math.cos(bearing),
        place.height() - origin.height());
  }

  Geodetic toGeodetic(Vec3 local) {
    double bearing = Math.toDegrees(Math.atan2(local.x(), local.y()));
    GeodesicData line =
        SPHERE.Direct(origin.latitudeDeg(), origin.longitudeDeg(), bearing, local.horizontalNorm());
    return new Geodetic(line.lat2, line.lon2, origin.height() + local.z());
  }
}
