package dev.standoff.cli;

import dev.standoff.input.InputException;
import dev.standoff.px4.Endpoint;
import dev.standoff.px4.LinkSettings;
import dev.standoff.px4.Px4Link;
import dev.standoff.target.TargetFeed;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How to reach the autopilot: {@code --connect} or {@code --server}. */
final class LinkOptions {
  @Option(
      names = "--connect",
      paramLabel = "URL",
      description =
          "Start and supervise a mavsdk_server on this link, such as udpin://127.0.0.1:14540 or"
              + " serial:///dev/ttyAMA0:921600.")
  private @Nullable String url;

  @Option(
      names = "--mavsdk-server",
      paramLabel = "FILE",
      description = "The program for --connect (default: mavsdk_server on PATH).")
  private @Nullable Path program;

  @Option(
      names = "--server",
      paramLabel = "HOST:PORT",
      description = "Use a mavsdk_server that is already running. Standoff cannot end it.")
  private @Nullable String server;

  @Option(
      names = "--autopilot",
      paramLabel = "ID",
      description =
          "The vehicle's MAVLink system id. Needed where the link carries two autopilots.")
  private @Nullable Integer autopilot;

  Px4Link open(LinkSettings settings, Consumer<String> notes) {
    OptionalInt chosen = autopilot == null ? OptionalInt.empty() : OptionalInt.of(autopilot);
    return Px4Link.open(endpoint(), chosen, settings, notes);
  }

  /** The target's sources, unless one would disturb this link. */
  List<String> beside(List<String> sources) {
    if (url != null) {
      for (String source : sources) {
        TargetFeed.requireApart(source, url);
      }
    }
    return sources;
  }

  /** Checks the options. */
  Endpoint endpoint() {
    if (autopilot != null && (autopilot < 1 || autopilot > 255)) {
      throw new InputException(
          "--autopilot is " + autopilot + ". Give the vehicle's MAV_SYS_ID, from 1 to 255.");
    }
    if (url != null && server == null) {
      return Endpoint.Supervised.of(url, program);
    }
    if (server == null) {
      throw new InputException(
          "No link is named. Add --connect URL, such as --connect udpin://127.0.0.1:14540, or"
              + " --server HOST:PORT.");
    }
    if (url != null || program != null) {
      throw new InputException(
          "--server uses a mavsdk_server that is running, and %s is for starting one. Give one or the other."
              .formatted(url == null ? "--mavsdk-server" : "--connect"));
    }
    return Endpoint.Running.of(server);
  }
}
