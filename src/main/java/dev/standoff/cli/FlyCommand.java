package dev.standoff.cli;

import dev.standoff.config.Settings;
import dev.standoff.control.Input;
import dev.standoff.geo.Track;
import dev.standoff.geo.Vec3;
import dev.standoff.input.CannotProceedException;
import dev.standoff.input.InputException;
import dev.standoff.plan.Scheme;
import dev.standoff.px4.Endpoint;
import dev.standoff.px4.Finding;
import dev.standoff.px4.Px4Link;
import dev.standoff.px4.Recheck;
import dev.standoff.px4.TakeOff;
import dev.standoff.run.ExitCode;
import dev.standoff.run.Inspection;
import dev.standoff.run.LiveFlight;
import dev.standoff.run.StartingPoint;
import dev.standoff.run.StatusLine;
import dev.standoff.run.StopSignal;
import dev.standoff.site.GeoZone;
import dev.standoff.site.Site;
import dev.standoff.target.TargetFeed;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "fly",
    description = "Fly a PX4 vehicle, real or SITL, after a target.",
    footer =
        "Ctrl-C leaves the vehicle in Hold. Without --resume, a change of flight mode ends the flight.")
final class FlyCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private LinkOptions link;

  @Option(
      names = "--target",
      required = true,
      paramLabel = "SOURCE",
      description =
          "A track or log file, played from the take-off point; udp://HOST:PORT or - for JSON"
              + " lines; or mavlink://HOST:PORT, serial://DEVICE:BAUD or vehicle for MAVLink. Give it twice for a beacon and a camera on the same aircraft.")
  private List<String> sources = new ArrayList<>();

  @Option(
      names = "--takeoff",
      description =
          "Arm, take off and enter offboard. Without it, Standoff waits for the pilot to select"
              + " offboard.")
  private boolean takeOff;

  @Option(
      names = "--takeoff-height",
      paramLabel = "METRES",
      description = "Default: just above a file's target, or above the floor for a live one.")
  private @Nullable Double takeOffHeight;

  @Option(
      names = "--resume",
      description =
          "When the pilot or a failsafe takes over, wait, and track again once the pilot selects"
              + " offboard.")
  private boolean resume;

  @Option(
      names = "--from-ground",
      description = "If the vehicle is armed, send nothing until it has landed and disarmed.")
  private boolean fromGround;

  @Option(
      names = "--duration",
      paramLabel = "SECONDS",
      description = "Stop after tracking, or waiting for the pilot, for this long.")
  private double duration = Double.POSITIVE_INFINITY;

  @Option(
      names = "--scheme",
      paramLabel = "S",
      description = "proposed (default), dko, aco, ndp, mdr or dst.")
  private Scheme scheme = Scheme.PROPOSED;

  @Mixin private TrackOptions reading;
  @Mixin private SiteOptions site;
  @Mixin private SettingsOptions settingsOptions;
  @Mixin private OutputOptions output;

  /** The target's track, if its source is a file. */
  private @Nullable Track track;

  @Override
  public Integer call() {
    PrintWriter err = spec.commandLine().getErr();
    checkOptions();
    Settings settings = settingsOptions.over("px4");
    Endpoint endpoint = link.endpoint();
    List<GeoZone> zones = site.zones();
    try (TargetFeed feed =
        TargetFeed.open(
            link.beside(sources), settings.target(), settings.camera(), this::readTrack)) {
      if (track == null && reading.given()) {
        throw new InputException(
            "--from, --to, --columns and --system are for a file, and this target is live. To lock"
                + " on one of several targets, use --set target.id=ID.");
      }
      Inspection inspection = new Inspection(settings, scheme);
      if (takeOff) {
        // Refuses what the settings alone rule out, before there is a vehicle to wait for.
        StartingPoint.of(settings.mission(), track, takeOffHeight);
      }
      StatusLine status = new StatusLine(err, StatusLine.onTerminal(), () -> reports(feed));
      err.println("Connecting to " + endpoint + ".");
      try (Px4Link px4 = link.open(settings.link(), status::say)) {
        LiveFlight flight = new LiveFlight(scheme, px4, feed, status);
        awaitGround(px4, err);
        Inspection.Outcome checked = inspection.of(px4, zones, err::println);
        requireFit(checked.findings(), px4.system(), err);
        Path folder = folder();
        Finding disk = inspection.disk(folder);
        if (disk.level() != Finding.Level.OK) {
          err.println(disk);
        }
        Recheck recheck = Recheck.start(px4, checked.settings().mission(), status::say);
        try (recheck) {
          return fly(flight, px4, checked.settings(), folder);
        }
      } finally {
        status.printEvents();
      }
    }
  }

  private int fly(LiveFlight flight, Px4Link px4, Settings settings, Path folder) {
    PrintWriter err = spec.commandLine().getErr();
    Vec3 ground = px4.takeOffPoint();

    try (StopSignal signal = new StopSignal()) {
      if (takeOff) {
        Site zones = px4.geofence().site().shiftedBy(ground.times(-1));
        StartingPoint start =
            StartingPoint.of(settings.mission(), track, takeOffHeight)
                .clearOf(zones, px4.position().minus(ground), settings.mission(), track);
        err.printf(Locale.ROOT, "Taking off to %.0f m.%n", start.position().z());
        px4.announce("Standoff: taking off");
        if (!new TakeOff(px4, ground, signal::raised).to(start.position(), start.yaw())) {
          err.println("Stopped during the take-off. If the vehicle is airborne, PX4 holds it.");
          signal.done(ExitCode.DONE);
          return ExitCode.DONE;
        }
      }
      LiveFlight.Result result =
          flight.fly(
              settings,
              new Input.Start(ground, takeOff, resume, sources.size() == 2),
              duration,
              folder,
              signal);
      spec.commandLine().getOut().println(result.summary().text().stripTrailing());
      err.println("Results are in " + folder + ".");
      if (result.failure() != null) {
        throw new CannotProceedException(result.failure());
      }
      signal.done(ExitCode.DONE);
      return ExitCode.DONE;
    }
  }

  private void checkOptions() {
    if (!(duration > 0)) {
      throw new InputException("--duration is " + duration + ". Give seconds, more than 0.");
    }
    if (takeOff && fromGround) {
      throw new InputException(
          "--takeoff with --from-ground would arm a vehicle that has just landed. Give only one.");
    }
    if (takeOffHeight != null && !takeOff) {
      throw new InputException("--takeoff-height means nothing alone. Add --takeoff.");
    }
  }

  private Path folder() {
    Path folder = output.create("fly");
    if (!Files.isWritable(folder)) {
      throw new InputException("Cannot write in " + folder + ". Name another folder with --out.");
    }
    return folder;
  }

  private Track readTrack(String file) {
    track = reading.read(Path.of(file), spec.commandLine().getErr());
    return track;
  }

  private String reports(TargetFeed feed) {
    return feed.isLive() ? feed.counts().describe() : "";
  }

  /** PX4 leaves its offboard-loss failsafe, unasked, as soon as anyone sends it setpoints again. */
  private void awaitGround(Px4Link px4, PrintWriter err) {
    if (resume && !px4.seesFailsafes()) {
      throw new CannotProceedException(
          "--resume must tell a failsafe from the pilot, and this mavsdk_server cannot show that."
              + " Install version 3.8 or later, or use --from-ground instead.");
    }
    if (px4.mayBeArmed() && !takeOff && !fromGround && !px4.seesFailsafes()) {
      err.println(
          "The vehicle is armed. If it is in a failsafe out of offboard, PX4 will resume offboard"
              + " by itself.");
    }
    if (px4.mayBeArmed() && fromGround) {
      err.println("The vehicle is armed. Waiting for it to land and disarm.");
      while (px4.mayBeArmed()) {
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(200));
      }
    }
  }

  private static void requireFit(List<Finding> findings, int system, PrintWriter err) {
    findings.stream().filter(finding -> finding.level() != Finding.Level.OK).forEach(err::println);
    if (!Inspection.passes(findings)) {
      throw new CannotProceedException(
          "Not fit to fly, so nothing was commanded. Put right each line marked FAIL.");
    }
    err.println("The preflight check has passed for system " + system + ".");
  }
}
