package dev.standoff.model;

import dev.standoff.Released;
import dev.standoff.geo.Vec3;
import dev.standoff.input.Setting;

/** The upright cylinder about the origin that the monitor stays inside, in metres. */
@Released
public record Fence(
    @Setting(key = "floor_m", doc = "Lowest altitude, from z = 0.", min = -1000, max = 10000)
        double floor,
    @Setting(
            key = "ceiling_m",
            doc = "Highest altitude, from z = 0; inf for none.",
            min = -1000,
            max = Double.POSITIVE_INFINITY)
        double ceiling,
    @Setting(
            key = "radius_m",
            doc = "Geofence: greatest ground distance from the origin; inf for none.",
            min = 10,
            max = Double.POSITIVE_INFINITY)
        double radius) {

  /** How far outside the fence this position is; negative inside. */
  public double excess(Vec3 position) {
    double vertical = Math.max(floor - position.z(), position.z() - ceiling);
    return Math.max(vertical, position.horizontalNorm() - radius);
  }

  /**
   * How far one can fly along a level unit vector before leaving the geofence, drawn in by {@code
   * inset}. Zero if that line does not lead inside it.
   */
  public double roomAhead(Vec3 position, Vec3 heading, double inset) {
    double along = position.x() * heading.x() + position.y() * heading.y();
    double aside = position.x() * heading.y() - position.y() * heading.x();
    double halfChord = (radius - inset) * (radius - inset) - aside * aside;
    return halfChord > 0 ? Math.max(0, Math.sqrt(halfChord) - along) : 0;
  }
}
