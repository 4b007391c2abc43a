package dev.standoff.site;

import dev.standoff.geo.Geodetic;
import dev.standoff.geo.Vec3;
import dev.standoff.input.InputException;
import java.util.List;
import java.util.function.Function;

/**
 * A {@link Zone} on the Earth, as a file or a vehicle has it. Heights play no part.
 *
 * @param name says which it is in a message, such as "polygon 2 of field.plan"
 * @param corners of a polygon; of a circle, only the centre
 * @param radius of a circle, in metres; NaN for a polygon
 */
public record GeoZone(String name, boolean inclusion, List<Geodetic> corners, double radius) {
  public GeoZone {
    corners = List.copyOf(corners);
  }

  /**
   * The site that these zones make in a local frame.
   *
   * @throws InputException naming the zone that cannot be kept, and why
   */
  public static Site site(List<GeoZone> zones, Function<Geodetic, Vec3> toLocal) {
    Site.requireFewEnough(zones.stream().mapToInt(zone -> zone.corners.size()).sum());
    return new Site(zones.stream().map(zone -> zone.in(toLocal)).toList());
  }

  private Zone in(Function<Geodetic, Vec3> toLocal) {
    List<Vec3> local = corners.stream().map(toLocal).toList();
    try {
      return Double.isNaN(radius)
          ? Zone.polygon(inclusion, local)
          : Zone.circle(inclusion, local.get(0), radius);
    } catch (InputException e) {
      throw new InputException(
          "Cannot keep to %s: %s. Draw it again.".formatted(name, e.getMessage()), e);
    }
  }
}
