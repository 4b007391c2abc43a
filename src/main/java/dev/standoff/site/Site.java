package dev.standoff.site;

import dev.standoff.geo.Vec3;
import dev.standoff.input.InputException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The ground that the monitor may fly over: inside every inclusion zone, and outside every
 * exclusion zone. Immutable. No question to it allocates.
 */
public final class Site {
  /** The most corners that a site may have in all. It bounds the work in a slot. */
  public static final int MOST_CORNERS = 256;

  /** A circle counts as this many, as it is gone round like such a polygon. */
  public static final int CORNERS_OF_A_CIRCLE = 16;

  /**
   * Metres that plans keep from a boundary. The autopilot judges the vehicle, which lies off its
   * setpoint by up to about this much.
   */
  public static final double MARGIN_M = 3;

  /** Metres from a boundary by which the safety filter stops, which leaves the planner alone. */
  public static final double STOP_M = 2;

  public static final Site OPEN = new Site(List.of());

  /** Lets a point that is just as clear as it need be move along the boundary, despite rounding. */
  private static final double ROUNDING_M = 1e-6;

  private final List<Zone> zones;
  final Roadmap roadmap;

  /**
   * Works out the ways round the zones, which may take tens of milliseconds.
   *
   * @throws InputException if they have too many corners
   */
  public Site(List<Zone> zones) {
    requireFewEnough(
        zones.stream()
            .mapToInt(zone -> zone.isCircle() ? CORNERS_OF_A_CIRCLE : zone.corners().size())
            .sum());
    this.zones = List.copyOf(zones);
    roadmap = Roadmap.of(this);
  }

  private Site(List<Zone> zones, Roadmap roadmap) {
    this.zones = zones;
    this.roadmap = roadmap;
  }

  /** Refuses, with an {@link InputException}, more corners than a site may have. */
  static void requireFewEnough(int corners) {
    if (corners > MOST_CORNERS) {
      throw new InputException(
          "The zones have %d corners in all, and Standoff takes %d, of which a circle counts as %d. Draw them with fewer."
              .formatted(corners, MOST_CORNERS, CORNERS_OF_A_CIRCLE));
    }
  }

  public List<Zone> zones() {
    return zones;
  }

  public boolean isOpen() {
    return zones.isEmpty();
  }

  /** The same site, displaced. It is quick. */
  public Site shiftedBy(Vec3 offset) {
    return new Site(
        zones.stream().map(zone -> zone.shiftedBy(offset)).toList(), roadmap.shiftedBy(offset));
  }

  /** Metres from a point to the nearest boundary; negative where the monitor may not be. */
  public double clearance(Vec3 point) {
    return clearance(point.x(), point.y());
  }

  public double clearance(double x, double y) {
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < zones.size(); i++) {
      least = Math.min(least, zones.get(i).clearance(x, y));
    }
    return least;
  }

  /**
   * How far one can fly along a level unit vector before coming within {@code inset} of a boundary,
   * or nearer than the start if that is nearer already. Zero from where the monitor may not be.
   */
  public double roomAhead(Vec3 from, Vec3 heading, double inset) {
    return roomAhead(from.x(), from.y(), heading.x(), heading.y(), inset);
  }

  double roomAhead(double x, double y, double dx, double dy, double inset) {
    double room = Double.POSITIVE_INFINITY;
    for (int i = 0; i < zones.size(); i++) {
      room = Math.min(room, roomAhead(zones.get(i), x, y, dx, dy, inset));
    }
    return room;
  }

  private static double roomAhead(
      Zone zone, double x, double y, double dx, double dy, double inset) {
    double kept = Math.min(inset, zone.clearance(x, y)) - ROUNDING_M;
    return kept > 0 ? zone.roomAhead(x, y, dx, dy, kept) : 0;
  }

  /** Whether the straight line between two points has that room. */
  public boolean isClear(Vec3 from, Vec3 to, double inset) {
    return isClear(from.x(), from.y(), to.x(), to.y(), inset);
  }

  public boolean isClear(double x, double y, double toX, double toY, double inset) {
    double span = Plane.length(toX - x, toY - y);
    if (!(span > 0)) {
      return span == 0 && clearance(x, y) > 0;
    }
    double dx = (toX - x) / span;
    double dy = (toY - y) / span;
    for (int i = 0; i < zones.size(); i++) {
      if (!(roomAhead(zones.get(i), x, y, dx, dy, inset) >= span)) {
        return false;
      }
    }
    return true;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Site site && zones.equals(site.zones);
  }

  @Override
  public int hashCode() {
    return zones.hashCode();
  }

  @Override
  public String toString() {
    return zones.toString();
  }
}
