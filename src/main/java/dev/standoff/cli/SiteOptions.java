package dev.standoff.cli;

import dev.standoff.config.SitePlan;
import dev.standoff.site.GeoZone;
import dev.standoff.site.Site;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --site}. */
final class SiteOptions {
  @Option(
      names = "--site",
      paramLabel = "FILE",
      description =
          "A QGroundControl .plan whose geofence is to be kept. In a simulation its planned home is x = y = 0.")
  private @Nullable Path file;

  boolean given() {
    return file != null;
  }

  /** For a vehicle, which places them itself; none if no file was given. */
  List<GeoZone> zones() {
    return file == null ? List.of() : SitePlan.read(file).zones();
  }

  /** For a simulation. */
  Optional<Site> aboutHome() {
    return Optional.ofNullable(file).map(SitePlan::read).map(SitePlan::aboutHome);
  }
}
