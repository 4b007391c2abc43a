package dev.standoff.run;

import dev.standoff.config.Settings;
import dev.standoff.geo.Track;
import dev.standoff.model.Horizon.Formulation;
import dev.standoff.safety.Envelope;
import dev.standoff.safety.SafeDistance;
import dev.standoff.safety.Sightings;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Warns of settings under which the camera's range cannot hold a safe distance. */
public final class RangeWarning {
  /** A source is taken to report this many times within {@code supervisor.target_timeout_s}. */
  private static final double REPORTS_A_TIMEOUT = 3;

  private RangeWarning() {}

  /** For a real source, of which the settings give only the noise and the longest silence. */
  public static Optional<String> ofFlight(Settings settings) {
    double noise = settings.predictor().positionNoise();
    double timeout = settings.supervisor().targetTimeout();
    Envelope envelope =
        Sightings.expected(
            settings.target().limits(),
            new Sightings.Noise(noise, noise, false),
            timeout / REPORTS_A_TIMEOUT,
            timeout + settings.target().latency());
    return of(settings, envelope, midHeight(settings));
  }

  /** For the simulated sensor, and a target that flies this track if one is known. */
  public static Optional<String> ofSimulation(Settings settings, @Nullable Track target) {
    double highest =
        target == null
            ? midHeight(settings)
            : IntStream.range(0, target.size())
                .mapToDouble(i -> target.position(i).z())
                .max()
                .orElseThrow();
    Envelope envelope =
        settings.sim().envelope(settings.mission(), settings.predictor().positionNoise());
    if (envelope.age() > settings.supervisor().targetTimeout() + settings.supervisor().coast()) {
      return Optional.of(
          String.format(
              Locale.ROOT,
              "Sightings grow %.1f s old, so the target will keep being lost. Raise supervisor.target_timeout_s to that.",
              envelope.age()));
    }
    return of(settings, envelope, highest);
  }

  /** Where a target of which nothing is known is taken to fly. */
  private static double midHeight(Settings settings) {
    return (settings.fence().floor() + settings.fence().ceiling()) / 2;
  }

  private static Optional<String> of(Settings settings, Envelope envelope, double altitude) {
    return settings.mpc().formulation() == Formulation.PAPER
        ? Optional.empty()
        : new SafeDistance(settings.mission()).warning(envelope, altitude);
  }
}
