package dev.standoff.target;

import dev.standoff.geo.Vec3;
import java.util.Map;

/** A position as its sender gives it. */
sealed interface Place {
  /** Metres from the monitor. A lesser range is a sensor's way to say that it has none. */
  double NEAREST_M = 0.01;

  /** East, north and up from the take-off point. */
  record Local(Vec3 position) implements Place {}

  /**
   * On the Earth.
   *
   * @param heights in metres, above each datum for which the sender gives one; it may be none
   */
  record Global(double latitudeDeg, double longitudeDeg, Map<Datum, Double> heights)
      implements Place {
    /** Latitude and longitude 0 is what receivers give before their first fix. */
    boolean hasFix() {
      return Math.abs(latitudeDeg) <= 90
          && Math.abs(longitudeDeg) <= 180
          && (latitudeDeg != 0 || longitudeDeg != 0);
    }

    boolean isOver(Global other) {
      return latitudeDeg == other.latitudeDeg && longitudeDeg == other.longitudeDeg;
    }
  }

  /**
   * From the monitor.
   *
   * @param offset east, north and up; or, if {@code fromNose}, right, forward and up
   */
  record Relative(Vec3 offset, boolean fromNose) implements Place {}

  /**
   * In the picture of the monitor's camera.
   *
   * @param range a rangefinder's metres along the line of sight; NaN for none
   * @param frame what tells this frame from others, if the sender gives anything; or empty
   * @param camera its MAVLink system and component, as 256 × the one + the other
   */
  record InPicture(Box box, double range, Optics optics, String frame, int camera)
      implements Place {
    static final int ANY_CAMERA = -1;
  }

  /** What a height counts from, best first. */
  enum Datum {
    SEA_LEVEL,
    ELLIPSOID,
    /** The aircraft's own take-off point. */
    TAKE_OFF,
    /** Sea level, by a barometer that is set to the day's pressure. */
    QNH,
    /** The level at which the pressure is 1013.25 hPa. */
    STANDARD_PRESSURE,
    /** The ground beneath the aircraft. */
    GROUND
  }
}
