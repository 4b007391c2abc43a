package dev.standoff.target;

import dev.standoff.geo.Covariance;
import dev.standoff.geo.Vec3;
import org.jspecify.annotations.Nullable;

/** What a line or a message turned out to hold. */
sealed interface Parsed {
  /**
   * A position report in SI units, still on its sender's clock.
   *
   * @param id printable; empty when the sender gives none
   * @param velocity over the ground: east, north, up
   */
  record Report(
      Kind kind,
      String id,
      Stamp stamp,
      Place place,
      @Nullable Vec3 velocity,
      @Nullable Covariance accuracy)
      implements Parsed {}

  /** Nothing usable. The cause is for the user, and never quotes the input. */
  record Refusal(Drop reason, String cause) implements Parsed {}

  /** The forms that a report takes, best first. */
  enum Kind {
    JSON,
    GLOBAL_POSITION,
    FOLLOW_TARGET,
    REMOTE_ID,
    ADSB
  }
}
