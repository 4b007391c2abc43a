package dev.standoff.logs.read;

import dev.standoff.geo.Geodetic;
import dev.standoff.geo.LocalFrame;
import dev.standoff.geo.Vec3;

/**
 * A position as logged.
 *
 * @param place east, north and up; if {@code geodetic}, longitude, latitude and height
 * @param displaced whether sorting by time moved it past another fix, or another past it
 */
record LoggedFix(double time, Vec3 place, boolean geodetic, boolean displaced) {
  /** The place of a geodetic fix. */
  Geodetic onEarth() {
    return new Geodetic(place.y(), place.x(), place.z());
  }

  /** Metres along the ground. */
  double distanceTo(LoggedFix other) {
    return (geodetic
            ? new LocalFrame(onEarth()).toLocal(other.onEarth())
            : other.place.minus(place))
        .horizontalNorm();
  }

  LoggedFix asDisplaced() {
    return new LoggedFix(time, place, geodetic, true);
  }
}
