package dev.standoff.record;

import dev.standoff.geo.Vec3;
import dev.standoff.input.InputException;
import dev.standoff.logs.ulog.UlogMessage.Data;
import dev.standoff.site.Site;
import dev.standoff.site.Zone;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * A site as the fields of a topic, and back: each zone's kind and size, and then all the corners.
 */
final class SiteFields {
  private static final int MOST_ZONES = Site.MOST_CORNERS / 3;

  private SiteFields() {}

  static <T> Topic<T> addTo(Topic<T> topic, Function<T, Site> site) {
    return topic
        .integer("zones", value -> site.apply(value).zones().size())
        .numbers("inclusion", MOST_ZONES, site.andThen(ofZones(zone -> zone.inclusion() ? 1 : 0)))
        .numbers("radius", MOST_ZONES, site.andThen(ofZones(Zone::radius)))
        .numbers("corners", MOST_ZONES, site.andThen(ofZones(zone -> zone.corners().size())))
        .numbers("x", Site.MOST_CORNERS, site.andThen(ofCorners(Vec3::x)))
        .numbers("y", Site.MOST_CORNERS, site.andThen(ofCorners(Vec3::y)));
  }

  private static Function<Site, double[]> ofZones(ToDoubleFunction<Zone> get) {
    return site -> site.zones().stream().mapToDouble(get).toArray();
  }

  private static Function<Site, double[]> ofCorners(ToDoubleFunction<Vec3> get) {
    return site ->
        site.zones().stream().flatMap(zone -> zone.corners().stream()).mapToDouble(get).toArray();
  }

  /** Throws an {@link InputException} for a damaged one. */
  static Site siteIn(Data data) {
    List<Zone> zones = new ArrayList<>();
    int corner = 0;
    for (int i = 0; i < data.integer("zones"); i++) {
      List<Vec3> corners = new ArrayList<>();
      while (corners.size() < data.number("corners[" + i + "]")) {
        corners.add(
            new Vec3(data.number("x[" + corner + "]"), data.number("y[" + corner + "]"), 0));
        corner++;
      }
      if (corners.isEmpty()) {
        throw new InputException("a zone has no corners");
      }
      zones.add(
          new Zone(
              data.number("inclusion[" + i + "]") != 0, corners, data.number("radius[" + i + "]")));
    }
    return new Site(zones);
  }
}
