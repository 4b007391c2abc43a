package dev.standoff.target;

import dev.standoff.geo.Covariance;
import dev.standoff.geo.Vec3;
import org.jspecify.annotations.Nullable;

/** What a line or a message turned out to hold. */
sealed interface Parsed {
  /**
   * A position report in SI units, still on its sender's clock.
   *
   * @param velocity over the ground: east, north, up. Up alone may be NaN, for unknown
   * @param accuracy as its sender states it, with no doubt of time or datum
   */
  record Report(
      Kind kind,
      AircraftId sender,
      Stamp stamp,
      Place place,
      @Nullable Vec3 velocity,
      @Nullable Covariance accuracy)
      implements Parsed {}

  /** A camera's present field of view. The camera is numbered as in {@link Place.InPicture}. */
  record Zoom(AircraftId sender, int camera, Optics optics) implements Parsed {}

  /** A detector is at work, and has nothing in its picture. */
  record NothingSeen() implements Parsed {}

  /** Nothing usable. The cause is for the user, and never quotes the input. */
  record Refusal(Drop reason, String cause) implements Parsed {}

  /** The forms that a report takes, best first. */
  enum Kind {
    PICTURE("picture"),
    JSON("JSON"),
    GLOBAL_POSITION("position"),
    FOLLOW_TARGET("follow"),
    REMOTE_ID("Remote ID"),
    ADSB("ADS-B"),
    /** A position that the monitor's camera has worked out. */
    GEOLOCATED("located");

    private final String label;

    Kind(String label) {
      this.label = label;
    }

    String label() {
      return label;
    }

    /** Whether it comes by radio from a beacon that may have a satellite receiver of its own. */
    boolean isBroadcast() {
      return this == REMOTE_ID || this == ADSB;
    }
  }
}
