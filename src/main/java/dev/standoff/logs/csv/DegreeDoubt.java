package dev.standoff.logs.csv;

import dev.standoff.input.InputException;

/**
 * Decides whether two columns that are named like local coordinates hold degrees.
 *
 * <p>Small numbers alone prove nothing: a hover in metres has them too. The steps tell. A
 * centimetre's jitter, read as degrees, is kilometres a second, while a flight in degrees, read as
 * metres, never reaches a millimetre a second. A logged speed then confirms it.
 */
final class DegreeDoubt {
  private static final double METRES_PER_DEGREE = 111_195;
  private static final double FASTEST_MPS = 100;
  private static final double TOLERATED_LEAPS = 0.05;

  private double lastTime = Double.NaN;
  private double lastX;
  private double lastY;
  private double largestX;
  private double largestY;
  private long steps;
  private long leaps;
  private double pathIfXIsLongitude;
  private double pathIfXIsLatitude;
  private double pathBySpeed;

  /** Takes the next row. The speed is the logged one over the ground, or NaN. */
  void add(double time, double x, double y, double speed) {
    if ((x == 0 && y == 0) || time <= lastTime) {
      return;
    }
    largestX = Math.max(largestX, Math.abs(x));
    largestY = Math.max(largestY, Math.abs(y));
    if (!Double.isNaN(lastTime)) {
      double dx = (x - lastX) * METRES_PER_DEGREE;
      double dy = (y - lastY) * METRES_PER_DEGREE;
      steps += dx != 0 || dy != 0 ? 1 : 0;
      leaps += Math.hypot(dx, dy) > FASTEST_MPS * (time - lastTime) ? 1 : 0;
      pathIfXIsLongitude += Math.hypot(dx * Math.cos(Math.toRadians(y)), dy);
      pathIfXIsLatitude += Math.hypot(dx, dy * Math.cos(Math.toRadians(x)));
      pathBySpeed += Double.isNaN(speed) ? 0 : speed * (time - lastTime);
    }
    lastTime = time;
    lastX = x;
    lastY = y;
  }

  /** Whether the values so far could all be longitudes and latitudes. */
  boolean inRange() {
    return Math.max(largestX, largestY) <= 180 && Math.min(largestX, largestY) <= 90;
  }

  /** Gives the columns their meaning, and a note if there was any doubt. */
  void settle(Columns columns) {
    boolean moving = steps > 0 && leaps <= TOLERATED_LEAPS * steps;
    if (!inRange() || !moving || Math.max(largestX, largestY) < 1) {
      return;
    }
    boolean swapped = xIsLatitude();
    Role longitude = swapped ? Role.Y : Role.X;
    Role latitude = swapped ? Role.X : Role.Y;
    String pair = columns.quoted(Role.X) + " and " + columns.quoted(Role.Y);
    String asMetres =
        "--columns x=%s,y=%s".formatted(columns.number(Role.X), columns.number(Role.Y));
    String asDegrees =
        "--columns lon=%s,lat=%s".formatted(columns.number(longitude), columns.number(latitude));
    if (mismatch(swapped ? pathIfXIsLatitude : pathIfXIsLongitude) < Math.log(2)) {
      columns
          .notes()
          .add(
              ("Read %s as longitude and %s as latitude, in degrees: as metres they hardly move,"
                      + " and as degrees they match the logged speed. %s confirms this; %s reads metres.")
                  .formatted(
                      columns.quoted(longitude), columns.quoted(latitude), asDegrees, asMetres));
      columns.reinterpret(columns.get(longitude), columns.get(latitude));
    } else if (pair.equalsIgnoreCase("\"x\" and \"y\"")) {
      columns
          .notes()
          .add(
              "Read %s as metres, but they hardly move. If they are longitude and latitude, give %s."
                  .formatted(pair, asDegrees));
    } else {
      throw new InputException(
          ("%s may be longitude and latitude in degrees: as metres they hardly move. Say which,"
                  + " with %s for degrees or %s for metres.")
              .formatted(pair, asDegrees, asMetres));
    }
  }

  /** By custom x is the longitude; it takes a range or a much better fit to overrule that. */
  private boolean xIsLatitude() {
    double customary = mismatch(pathIfXIsLongitude);
    return largestY > 90
        || (largestX <= 90 && customary > 0.1 && mismatch(pathIfXIsLatitude) < customary / 3);
  }

  private double mismatch(double path) {
    return Math.abs(Math.log(path / pathBySpeed));
  }
}
