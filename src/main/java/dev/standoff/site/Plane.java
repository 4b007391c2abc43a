package dev.standoff.site;

/** Points, segments and rays as bare numbers, so that a solve allocates nothing. */
final class Plane {
  private Plane() {}

  static double length(double x, double y) {
    return Math.sqrt(x * x + y * y);
  }

  /** How far along the segment from a to b its nearest point to (x, y) lies, from 0 to 1. */
  static double shareAlong(double x, double y, double ax, double ay, double bx, double by) {
    double square = (bx - ax) * (bx - ax) + (by - ay) * (by - ay);
    double along = (x - ax) * (bx - ax) + (y - ay) * (by - ay);
    if (along <= 0) {
      return 0;
    }
    return along >= square ? 1 : along / square;
  }

  /** From (x, y) to the segment from a to b. */
  static double squaredDistance(double x, double y, double ax, double ay, double bx, double by) {
    double share = shareAlong(x, y, ax, ay, bx, by);
    double dx = x - ax - share * (bx - ax);
    double dy = y - ay - share * (by - ay);
    return dx * dx + dy * dy;
  }

  /** Along the unit vector d from (x, y) to a disc about the origin; infinite for a miss. */
  static double toEnterDisc(double x, double y, double dx, double dy, double radius) {
    double ahead = -x * dx - y * dy;
    double aside = x * dy - y * dx;
    double halfChord = radius * radius - aside * aside;
    return ahead > 0 && halfChord > 0
        ? Math.max(0, ahead - Math.sqrt(halfChord))
        : Double.POSITIVE_INFINITY;
  }

  /** The same from inside the disc to its rim. */
  static double toLeaveDisc(double x, double y, double dx, double dy, double radius) {
    double aside = x * dy - y * dx;
    return Math.max(0, Math.sqrt(Math.max(0, radius * radius - aside * aside)) - x * dx - y * dy);
  }

  /** The same to the long sides of the strip within {@code inset} of the segment from 0 to e. */
  static double toEnterStrip(
      double x, double y, double dx, double dy, double ex, double ey, double inset) {
    double span = length(ex, ey);
    double aside = (ex * y - ey * x) / span;
    double closing = (ex * dy - ey * dx) / span * (aside > 0 ? -1 : 1);
    if (closing <= 0) {
      return Double.POSITIVE_INFINITY;
    }
    double room = Math.max(0, (Math.abs(aside) - inset) / closing);
    double along = ((x + room * dx) * ex + (y + room * dy) * ey) / span;
    return along >= 0 && along <= span ? room : Double.POSITIVE_INFINITY;
  }
}
