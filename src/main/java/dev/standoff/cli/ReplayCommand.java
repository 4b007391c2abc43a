package dev.standoff.cli;

import dev.standoff.config.Settings;
import dev.standoff.geo.Track;
import dev.standoff.input.CannotProceedException;
import dev.standoff.input.InputException;
import dev.standoff.logs.Selection;
import dev.standoff.plan.Scheme;
import dev.standoff.record.FlightRecord;
import dev.standoff.record.RecordHeader;
import dev.standoff.run.Comparison;
import dev.standoff.run.ExactReplay;
import dev.standoff.run.RecordedFlight;
import dev.standoff.run.SimRun;
import dev.standoff.sim.Scenario;
import dev.standoff.site.Site;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "replay",
    description = "Run a logged flight through the controller again.",
    sortOptions = false,
    footer = {
      "",
      "A flight record alone is checked: exit 1 if any setpoint differs. With any option but --out,"
          + " its target is flown again on the embedded vehicle and the flights are compared. Any"
          + " other log is flown as the target's flight."
    })
final class ReplayCommand implements Runnable {
  /** An aircraft on the ground seems to wander this far, in metres. */
  private static final double LEAST_TRAVEL = 2;

  private static final long DEFAULT_SEED = 1;

  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "FILE", description = "A flight.ulg, or any log that track reads.")
  private Path file = Path.of("");

  @Option(
      names = "--scheme",
      paramLabel = "S",
      description = "One of ${COMPLETION-CANDIDATES} (default: the record's, or proposed).")
  private @Nullable Scheme scheme;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Seeds the embedded vehicle's world (default: the record's, or 1).")
  private @Nullable Long seed;

  @Mixin private SettingsOptions settingsOptions;
  @Mixin private TrackOptions trackOptions;
  @Mixin private SiteOptions siteOptions;
  @Mixin private OutputOptions output;

  @Override
  public void run() {
    FlightRecord record = FlightRecord.open(file).orElse(null);
    if (record == null) {
      followForeignLog();
    } else if (settingsOptions.given()
        || trackOptions.given()
        || siteOptions.given()
        || scheme != null
        || seed != null) {
      flyAgain(record);
    } else {
      ExactReplay replay = new ExactReplay(record, settingsOf(record.header()), title());
      replay.run(output.create("replay"), out(), err());
    }
  }

  private void followForeignLog() {
    Settings settings = settingsOptions.over("px4");
    Track target = trackOptions.read(file, err());
    double travel =
        IntStream.range(0, target.size())
            .mapToDouble(i -> target.position(i).distanceTo(target.position(0)))
            .max()
            .orElseThrow();
    if (travel < LEAST_TRAVEL) {
      throw new CannotProceedException(
          String.format(
              Locale.ROOT,
              "The logged aircraft stays within %.1f m of one spot for all its %.1f s, so there is nothing to follow. To fly against it all the same, use sim --target.",
              travel,
              target.duration()));
    }
    Scenario scenario =
        Scenario.of(target, settings.sim(), Objects.requireNonNullElse(seed, DEFAULT_SEED))
            .within(siteOptions.aboutHome().orElse(Site.OPEN));
    SimRun run =
        new SimRun(
            settings, Objects.requireNonNullElse(scheme, Scheme.PROPOSED), scenario, title());
    Path folder = output.create("replay");
    err().println(run.fly(folder, Map.of(), err()).text());
    err().println("Results are in " + folder + "; open report.html.");
  }

  private void flyAgain(FlightRecord record) {
    Selection stretch = trackOptions.selection();
    if (stretch.columns() != null || stretch.system() != null) {
      throw new InputException(
          "--columns is for CSV files and --system for tlogs, and this is a flight record.");
    }
    RecordHeader header = record.header();
    Settings recorded = settingsOf(header);
    Settings changed = settingsOptions.over(recorded);
    long recordedSeed = header.simulated() == null ? DEFAULT_SEED : header.simulated().seed();

    RecordedFlight flight = new RecordedFlight(record, recorded, stretch, err());
    Scenario scenario = flight.scenario(changed, Objects.requireNonNullElse(seed, recordedSeed));
    SimRun again =
        new SimRun(
            changed,
            Objects.requireNonNullElse(scheme, header.scheme()),
            siteOptions.aboutHome().map(scenario::within).orElse(scenario),
            title());
    Path folder = output.create("replay");

    Comparison comparison = new Comparison(recorded, header.scheme(), again);
    comparison.add("recorded", flight.summary());
    if (!flight.repeatsInSimulation()) {
      Scenario unchanged = flight.scenario(recorded, again.scenario().seed());
      comparison.add("unchanged", Flights.headless(recorded, header.scheme(), unchanged));
    }
    comparison.add("changed", again.fly(folder, comparison.asExtras(), err()));
    out().println(comparison.text());
    err().println("The changed flight is in " + folder + "; open report.html.");
  }

  private static Settings settingsOf(RecordHeader header) {
    try {
      return Settings.fromToml(header.settings());
    } catch (InputException e) {
      throw new InputException(
          "The record's settings are damaged, or need Standoff %s, which wrote them:\n%s"
              .formatted(
                  header.program(),
                  String.valueOf(e.getMessage()).replaceAll("[\\p{Cc}&&[^\\n]]", "?")),
          e);
    }
  }

  private String title() {
    return "replay: " + file.getFileName();
  }

  private PrintWriter out() {
    return spec.commandLine().getOut();
  }

  private PrintWriter err() {
    return spec.commandLine().getErr();
  }
}
