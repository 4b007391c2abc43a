package dev.standoff.sim;

import dev.standoff.geo.Vec3;
import dev.standoff.site.Site;
import dev.standoff.site.Zone;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.locationtech.jts.algorithm.Distance;
import org.locationtech.jts.algorithm.PointLocation;
import org.locationtech.jts.geom.Coordinate;

/**
 * Measures setpoints against the zones with JTS, so that the audit shares no geometry with the
 * guard.
 */
final class ZoneAudit {
  private final Map<Zone, Coordinate[]> rings = new LinkedHashMap<>();

  ZoneAudit(Site site) {
    for (Zone zone : site.zones()) {
      rings.put(
          zone,
          Stream.concat(zone.corners().stream(), Stream.of(zone.corners().get(0)))
              .map(ZoneAudit::flat)
              .toArray(Coordinate[]::new));
    }
  }

  /** Metres by which a position is where the monitor may not be; zero where it may. */
  double depth(Vec3 position) {
    Coordinate point = flat(position);
    double deepest = 0;
    for (Map.Entry<Zone, Coordinate[]> entry : rings.entrySet()) {
      Zone zone = entry.getKey();
      Coordinate[] ring = entry.getValue();
      double distance = Distance.pointToSegmentString(point, ring);
      double outside =
          !zone.isCircle() && PointLocation.isInRing(point, ring)
              ? -distance
              : distance - zone.radius();
      deepest = Math.max(deepest, zone.inclusion() ? outside : -outside);
    }
    return deepest;
  }

  private static Coordinate flat(Vec3 point) {
    return new Coordinate(point.x(), point.y());
  }
}
