package dev.standoff.run;

import dev.standoff.config.Settings;
import dev.standoff.geo.Track;
import dev.standoff.model.Horizon.Formulation;
import dev.standoff.safety.Envelope;
import dev.standoff.safety.SafeDistance;
import dev.standoff.safety.Sightings;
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
    return of(settings, envelope, settings.fence().floor());
  }

  /** For the simulated sensor, and a target that flies this track if one is known. */
  public static Optional<String> ofSimulation(Settings settings, @Nullable Track target) {
    double highest =
        target == null
            ? settings.fence().floor()
            : IntStream.range(0, target.size())
                .mapToDouble(i -> target.position(i).z())
                .max()
                .orElseThrow();
    Envelope envelope =
        settings.sim().envelope(settings.target().limits(), settings.predictor().positionNoise());
    return of(settings, envelope, highest);
  }

  private static Optional<String> of(Settings settings, Envelope envelope, double altitude) {
    return settings.mpc().formulation() == Formulation.PAPER
        ? Optional.empty()
        : new SafeDistance(settings.mission()).warning(envelope, altitude);
  }
}
