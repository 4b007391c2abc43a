package dev.standoff.safety;

import dev.standoff.model.Limits;
import dev.standoff.model.Mission;
import java.util.Locale;
import java.util.Optional;

/** Whether the camera's range can hold the distance that the separation needs, and if not, why. */
public final class SafeDistance {
  /** The rest of the range is needed as room to answer the target's manoeuvres in. */
  private static final double USABLE_SHARE = 0.75;

  /** Why the monitor must stand farther off. */
  public enum Cause {
    NO_HEADROOM,
    STRONG_TARGET,
    POOR_SIGHTINGS
  }

  private final Mission mission;
  private final Separation separation;

  public SafeDistance(Mission mission) {
    this.mission = mission;
    separation = new Separation(mission);
  }

  /** Empty if the range holds a safe distance from a target at this altitude. */
  public Optional<Cause> obstacle(Envelope envelope, double altitude) {
    if (holds(envelope, altitude)) {
      return Optional.empty();
    }
    if (holds(envelope, Double.NEGATIVE_INFINITY)) {
      return Optional.of(Cause.NO_HEADROOM);
    }
    Limits own = mission.limits();
    Envelope matched =
        new Envelope(
            Math.min(envelope.speed(), own.speed()),
            Math.min(envelope.acceleration(), own.acceleration()),
            Math.min(envelope.climb(), own.climb()),
            envelope.descent(),
            envelope.manoeuvre(),
            envelope.age(),
            envelope.levelError(),
            envelope.velocityError(),
            envelope.heightError());
    return Optional.of(
        holds(matched, Double.NEGATIVE_INFINITY) ? Cause.STRONG_TARGET : Cause.POOR_SIGHTINGS);
  }

  private boolean holds(Envelope envelope, double altitude) {
    return separation.distanceToKeep(envelope, altitude)
        <= USABLE_SHARE * mission.tracking().maxRange();
  }

  /** The same in words, with the range that would do. */
  public Optional<String> warning(Envelope envelope, double altitude) {
    double distance = separation.distanceToKeep(envelope, altitude);
    return obstacle(envelope, altitude)
        .map(
            cause ->
                String.format(
                    Locale.ROOT,
                    "%s, the %.0f m separation needs a distance of %.0f m, so the monitor will stand off, even out of camera range. It takes tracking.max_range_m = %.0f or more to hold that distance.",
                    describe(cause, envelope),
                    separation.least(),
                    distance,
                    Math.ceil(distance / USABLE_SHARE)));
  }

  private String describe(Cause cause, Envelope envelope) {
    return switch (cause) {
      case NO_HEADROOM ->
          String.format(
              Locale.ROOT,
              "With no room to climb away under fence.ceiling_m from a target above %.0f m",
              Math.floor(separation.highestEscapable(envelope)));
      case STRONG_TARGET ->
          "With a target that can outfly the monitor (target.max_* against limits.*)";
      case POOR_SIGHTINGS ->
          String.format(
              Locale.ROOT,
              "With sightings up to %.1f s old and %.1f m off in height",
              envelope.age(),
              envelope.heightError());
    };
  }
}
