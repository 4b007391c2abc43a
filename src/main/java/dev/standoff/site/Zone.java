package dev.standoff.site;

import dev.standoff.geo.Vec3;
import dev.standoff.input.InputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.operation.valid.IsValidOp;

/**
 * A polygon or a circle, in metres east and north.
 *
 * @param inclusion whether the monitor stays inside it, rather than out of it
 * @param corners of a polygon, in order and not closed; of a circle, only the centre
 * @param radius of a circle; 0 for a polygon
 */
public record Zone(boolean inclusion, List<Vec3> corners, double radius) {
  /** In metres. Farther off than this, a flat map is no longer good to a metre. */
  private static final double FARTHEST = 200_000;

  /** Corners nearer to each other than this many metres are one. */
  private static final double SAME_M = 0.01;

  public Zone {
    corners = List.copyOf(corners);
  }

  /** Refuses, with an {@link InputException}, one that crosses itself or has no area. */
  public static Zone polygon(boolean inclusion, List<Vec3> given) {
    List<Vec3> corners = new ArrayList<>();
    for (Vec3 corner : given) {
      Vec3 flat = onTheMap(corner);
      if (corners.isEmpty() || flat.distanceTo(corners.get(corners.size() - 1)) > SAME_M) {
        corners.add(flat);
      }
    }
    if (corners.size() > 1
        && corners.get(0).distanceTo(corners.get(corners.size() - 1)) <= SAME_M) {
      corners.remove(corners.size() - 1);
    }
    if (corners.size() < 3) {
      throw new InputException("it has fewer than three different corners");
    }
    Coordinate[] ring = new Coordinate[corners.size() + 1];
    Arrays.setAll(
        ring,
        i ->
            new Coordinate(
                corners.get(i % corners.size()).x(), corners.get(i % corners.size()).y()));
    var shape = new GeometryFactory().createPolygon(ring);
    if (!IsValidOp.isValid(shape)) {
      throw new InputException("it crosses or touches itself");
    }
    if (shape.getArea() < SAME_M * shape.getLength()) {
      throw new InputException("its corners lie in one line");
    }
    return new Zone(inclusion, corners, 0);
  }

  /** Refuses, with an {@link InputException}, a radius that is not positive. */
  public static Zone circle(boolean inclusion, Vec3 centre, double radius) {
    if (!(radius > 0 && radius <= FARTHEST)) {
      throw new InputException("its radius must be more than 0 and at most 200 km");
    }
    return new Zone(inclusion, List.of(onTheMap(centre)), radius);
  }

  private static Vec3 onTheMap(Vec3 point) {
    if (!(point.horizontalNorm() <= FARTHEST)) {
      throw new InputException(
          "it lies more than 200 km away; are latitude and longitude swapped?");
    }
    return point.withZ(0);
  }

  public boolean isCircle() {
    return radius > 0;
  }

  Zone shiftedBy(Vec3 offset) {
    return new Zone(
        inclusion, corners.stream().map(corner -> corner.plus(offset).withZ(0)).toList(), radius);
  }

  /** Metres from a point to the boundary; negative on the forbidden side. */
  double clearance(double x, double y) {
    double outside =
        isCircle()
            ? Plane.length(x - corners.get(0).x(), y - corners.get(0).y()) - radius
            : outsidePolygon(x, y);
    return inclusion ? -outside : outside;
  }

  /** A point is inside if a ray from it to the east crosses an odd number of edges. */
  private double outsidePolygon(double x, double y) {
    double nearest = Double.POSITIVE_INFINITY;
    boolean inside = false;
    for (int i = 0; i < corners.size(); i++) {
      Vec3 a = corners.get(i);
      Vec3 b = after(i);
      nearest = Math.min(nearest, Plane.squaredDistance(x, y, a.x(), a.y(), b.x(), b.y()));
      inside ^=
          (a.y() > y) != (b.y() > y) && x < a.x() + (y - a.y()) / (b.y() - a.y()) * (b.x() - a.x());
    }
    return inside ? -Math.sqrt(nearest) : Math.sqrt(nearest);
  }

  /** The corner that follows this one. */
  Vec3 after(int corner) {
    return corners.get(corner + 1 == corners.size() ? 0 : corner + 1);
  }

  /**
   * How far a point that is at least {@code inset} clear can go along a unit vector, and stay so.
   */
  double roomAhead(double x, double y, double dx, double dy, double inset) {
    if (isCircle()) {
      double ox = x - corners.get(0).x();
      double oy = y - corners.get(0).y();
      return inclusion
          ? Plane.toLeaveDisc(ox, oy, dx, dy, radius - inset)
          : Plane.toEnterDisc(ox, oy, dx, dy, radius + inset);
    }
    double room = Double.POSITIVE_INFINITY;
    for (int i = 0; i < corners.size(); i++) {
      Vec3 a = corners.get(i);
      Vec3 b = after(i);
      double asideA = (a.x() - x) * dy - (a.y() - y) * dx;
      double asideB = (b.x() - x) * dy - (b.y() - y) * dx;
      // Most edges lie wholly to one side of the way.
      if ((asideA > inset && asideB > inset) || (asideA < -inset && asideB < -inset)) {
        continue;
      }
      room = Math.min(room, Plane.toEnterDisc(x - a.x(), y - a.y(), dx, dy, inset));
      room =
          Math.min(
              room,
              Plane.toEnterStrip(
                  x - a.x(), y - a.y(), dx, dy, b.x() - a.x(), b.y() - a.y(), inset));
    }
    return room;
  }
}
