package dev.standoff.cli;

import dev.standoff.geo.Track;
import dev.standoff.geo.Vec3;
import dev.standoff.px4.LinkSettings;
import dev.standoff.px4.Preflight;
import dev.standoff.px4.Px4Link;
import dev.standoff.px4.SimulatedTarget;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The pilot of the second vehicle in {@code sitl/run}. */
@Command(
    name = "sitl-target",
    hidden = true,
    description = "Take off with a SITL vehicle, wait for a line of input, and fly a track.")
final class SitlTargetCommand implements Runnable {
  private static final double LEAST_HEIGHT_M = 10;
  private static final LinkSettings PATIENT = new LinkSettings(120);

  @Spec private CommandSpec spec;
  @Mixin private LinkOptions link;
  @Mixin private TrackOptions reading;

  @Option(
      names = "--track",
      paramLabel = "FILE",
      description = "A track or log file (default: a figure of eight).")
  private @Nullable Path file;

  @Option(
      names = "--east",
      paramLabel = "METRES",
      description = "Where the track begins: clear of the column in which the monitor climbs.")
  private double east = 13;

  @Override
  public void run() {
    PrintWriter err = spec.commandLine().getErr();
    Track track = aloft(file == null ? figureOfEight() : reading.read(file, err));
    try (Px4Link px4 = link.open(PATIENT, err::println)) {
      new Preflight(px4).awaitStartUp(PATIENT, err::println);
      new SimulatedTarget(px4, track).fly(this::awaitCue);
    }
  }

  /** One lap in 80 s, from rest to rest, at up to 8 m/s. */
  private static Track figureOfEight() {
    return Track.sampled(
        time -> {
          double phase = Math.PI * (1 - Math.cos(Math.PI * time / 80));
          return new Vec3(45 * Math.sin(phase), 22 * Math.sin(2 * phase), 20);
        },
        0.2,
        400);
  }

  /** Moves a track to its start, and lifts it if any of it is near the ground. */
  private Track aloft(Track track) {
    double lowest = Double.POSITIVE_INFINITY;
    for (int i = 0; i < track.size(); i++) {
      lowest = Math.min(lowest, track.position(i).z());
    }
    double lift = Math.max(0, LEAST_HEIGHT_M - lowest);
    return track.shifted(0, new Vec3(east, 0, 0).minus(track.position(0)).withZ(lift));
  }

  private void awaitCue(double height) {
    spec.commandLine()
        .getOut()
        .printf(Locale.ROOT, "Hovering %.1f m up. Press Enter to fly the track.%n", height);
    try {
      System.in.read();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
