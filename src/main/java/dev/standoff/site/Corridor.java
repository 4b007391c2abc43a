package dev.standoff.site;

import dev.standoff.geo.Vec3;

/**
 * Convex free ground about a short path, as half-planes n·p ≤ limit that touch the boundary. Each
 * is square to the shortest line from the path to whatever the earlier ones do not yet shut out.
 * For one thread; once made, it allocates nothing.
 */
public final class Corridor {
  /** Enough for both sides and the end of a dead end. */
  public static final int MOST_SIDES = 3;

  /** A path that comes this near a boundary, in metres, is cut short there. */
  public static final double TOUCH_M = 0.3;

  private static final double ROUNDING_M = 1e-6;

  private final Site site;
  private final double[] normalX = new double[MOST_SIDES];
  private final double[] normalY = new double[MOST_SIDES];
  private final double[] limit = new double[MOST_SIDES];
  private int sides;

  // The path.
  private double fromX;
  private double fromY;
  private double toX;
  private double toY;

  /** The length of the shortest line so far, for the side that is being looked for. */
  private double gap;

  public Corridor(Site site) {
    this.site = site;
  }

  /**
   * About a straight path. From where the monitor may not be, it has one side: the nearest way out.
   */
  public void about(double x, double y, double endX, double endY) {
    double span = Plane.length(endX - x, endY - y);
    double room =
        span > 0 ? site.roomAhead(x, y, (endX - x) / span, (endY - y) / span, TOUCH_M) : 0;
    double share = room < span ? room / span : 1;
    fromX = x;
    fromY = y;
    toX = x + share * (endX - x);
    toY = y + share * (endY - y);
    sides = 0;
    for (int i = 0; i < site.zones().size(); i++) {
      if (site.zones().get(i).clearance(x, y) <= 0) {
        wayOutOf(site.zones().get(i));
        return;
      }
    }
    while (sides < MOST_SIDES && findSide()) {
      sides++;
    }
  }

  public int sides() {
    return sides;
  }

  /** A side's unit normal, which points out of the corridor. */
  public double normalX(int side) {
    return normalX[side];
  }

  public double normalY(int side) {
    return normalY[side];
  }

  public double limit(int side) {
    return limit[side];
  }

  private boolean findSide() {
    gap = Double.POSITIVE_INFINITY;
    for (int i = 0; i < site.zones().size(); i++) {
      tryZone(site.zones().get(i));
    }
    return gap < Double.POSITIVE_INFINITY;
  }

  private void wayOutOf(Zone zone) {
    gap = Double.POSITIVE_INFINITY;
    tryZone(zone);
    if (gap < Double.POSITIVE_INFINITY) {
      // A circle's side faces the right way from anywhere, and a polygon's faces away from the
      // path.
      double sign = zone.isCircle() ? 1 : -1;
      normalX[0] *= sign;
      normalY[0] *= sign;
      limit[0] *= sign;
      sides = 1;
    }
  }

  private void tryZone(Zone zone) {
    if (zone.isCircle()) {
      tryCircle(zone.corners().get(0), zone.radius(), zone.inclusion());
      return;
    }
    for (int i = 0; i < zone.corners().size(); i++) {
      Vec3 a = zone.corners().get(i);
      Vec3 b = zone.after(i);
      if (!isShutOut(a.x(), a.y(), b.x(), b.y(), 0)) {
        // Of two segments that do not cross, the shortest line between them has an end of one.
        tryFromPath(a.x(), a.y());
        tryFromPath(b.x(), b.y());
        tryToEdge(fromX, fromY, a, b);
        tryToEdge(toX, toY, a, b);
      }
    }
  }

  private void tryCircle(Vec3 centre, double radius, boolean inclusion) {
    double cx = centre.x();
    double cy = centre.y();
    double share = Plane.shareAlong(cx, cy, fromX, fromY, toX, toY);
    if (inclusion) {
      share = Plane.length(toX - cx, toY - cy) > Plane.length(fromX - cx, fromY - cy) ? 1 : 0;
    }
    double dx = fromX + share * (toX - fromX) - cx;
    double dy = fromY + share * (toY - fromY) - cy;
    double distance = Plane.length(dx, dy);
    double nx = distance > 0 ? dx / distance : 1;
    double ny = distance > 0 ? dy / distance : 0;
    double rimX = cx + radius * nx;
    double rimY = cy + radius * ny;
    if (inclusion && !isShutOut(rimX, rimY, rimX, rimY, 0)) {
      offer(radius - distance, nx, ny, rimX, rimY);
    } else if (!inclusion && !isShutOut(cx, cy, cx, cy, radius)) {
      offer(distance - radius, -nx, -ny, rimX, rimY);
    }
  }

  private void tryFromPath(double x, double y) {
    double share = Plane.shareAlong(x, y, fromX, fromY, toX, toY);
    tryLine(fromX + share * (toX - fromX), fromY + share * (toY - fromY), x, y);
  }

  private void tryToEdge(double x, double y, Vec3 a, Vec3 b) {
    double share = Plane.shareAlong(x, y, a.x(), a.y(), b.x(), b.y());
    tryLine(x, y, a.x() + share * (b.x() - a.x()), a.y() + share * (b.y() - a.y()));
  }

  private void tryLine(double x, double y, double wallX, double wallY) {
    double length = Plane.length(wallX - x, wallY - y);
    if (length > 0) {
      offer(length, (wallX - x) / length, (wallY - y) / length, wallX, wallY);
    }
  }

  private void offer(double length, double nx, double ny, double wallX, double wallY) {
    if (length < gap) {
      gap = length;
      normalX[sides] = nx;
      normalY[sides] = ny;
      limit[sides] = nx * wallX + ny * wallY;
    }
  }

  /** Whether one side already shuts out all that is within a radius of the segment from a to b. */
  private boolean isShutOut(double ax, double ay, double bx, double by, double radius) {
    for (int k = 0; k < sides; k++) {
      double nearest =
          Math.min(normalX[k] * ax + normalY[k] * ay, normalX[k] * bx + normalY[k] * by);
      if (nearest - radius >= limit[k] - ROUNDING_M) {
        return true;
      }
    }
    return false;
  }
}
