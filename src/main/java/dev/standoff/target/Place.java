package dev.standoff.target;

import dev.standoff.geo.Geodetic;
import dev.standoff.geo.Vec3;

/** A position as its sender gives it. */
sealed interface Place {
  /** East, north and up from the take-off point. */
  record Local(Vec3 position) implements Place {}

  /** On the Earth. */
  record Global(Geodetic position, Datum datum) implements Place {
    /** Latitude and longitude 0, which is what receivers give before their first fix. */
    boolean isNullIsland() {
      return position.latitudeDeg() == 0 && position.longitudeDeg() == 0;
    }
  }

  /**
   * From the monitor.
   *
   * @param offset east, north and up; or, if {@code fromNose}, right, forward and up
   */
  record Relative(Vec3 offset, boolean fromNose) implements Place {}

  /** What a height counts from. */
  enum Datum {
    SEA_LEVEL,
    ELLIPSOID
  }
}
