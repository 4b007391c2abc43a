package dev.standoff.cli;

import dev.standoff.config.Settings;
import dev.standoff.geo.Track;
import dev.standoff.input.InputException;
import dev.standoff.model.Horizon.Formulation;
import dev.standoff.paper.PaperTrack;
import dev.standoff.plan.Scheme;
import dev.standoff.report.Summary;
import dev.standoff.run.CampaignReport;
import dev.standoff.run.ExitCode;
import dev.standoff.run.PlanRun;
import dev.standoff.run.Progress;
import dev.standoff.run.RangeWarning;
import dev.standoff.run.SimRun;
import dev.standoff.run.StopSignal;
import dev.standoff.run.Wiring;
import dev.standoff.sim.Campaign;
import dev.standoff.sim.Fault;
import dev.standoff.sim.Scenario;
import dev.standoff.sim.TargetKind;
import dev.standoff.sim.Trial;
import dev.standoff.sim.TrialDraw;
import dev.standoff.sim.ZoneDraw;
import dev.standoff.site.Site;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code sim}: one flight on the embedded vehicle, or a campaign of them. */
@Command(
    name = "sim",
    description = "Flies the controller against the embedded vehicle, faster than real time.",
    sortOptions = false)
final class SimCommand implements Callable<Integer> {
  private static final int MOST_RUNS = 1_000_000;

  @Option(
      names = "--target",
      paramLabel = "FILE",
      description = "The target's track or flight log (default: a built-in demonstration).")
  private @Nullable Path target;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Seeds all that is random (default: ${DEFAULT-VALUE}).")
  private long seed = 1;

  @Option(
      names = "--scheme",
      paramLabel = "S",
      description = "One of ${COMPLETION-CANDIDATES} (default: ${DEFAULT-VALUE}).")
  private Scheme scheme = Scheme.PROPOSED;

  @Option(
      names = "--fault",
      paramLabel = "KIND@START[+SECONDS]",
      description =
          "Injects target-loss, outliers, telemetry-loss, estimator-reset, solver-stall, solver-cut,"
              + " pilot, battery, charge, camera-loss or beacon-loss; with no SECONDS, to the end. May be repeated.")
  private List<String> faultSpecs = new ArrayList<>();

  @Option(
      names = "--runs",
      paramLabel = "N",
      description =
          "Flies a campaign of N seeds, from --seed up, with random targets, conditions and faults."
              + " Exits 1 if a flight breaks a safety rule inside the envelope.")
  private @Nullable Integer runs;

  @Option(
      names = "--random",
      description = "Flies a campaign's flight of this seed alone, with all its files.")
  private boolean random;

  @Option(
      names = "--zones",
      description = "Gives every flight of a campaign random zones, and not only one in five.")
  private boolean zones;

  @Mixin private SiteOptions siteOptions = new SiteOptions();
  @Mixin private TrackOptions trackOptions = new TrackOptions();
  @Mixin private SettingsOptions settingsOptions = new SettingsOptions();
  @Mixin private OutputOptions output = new OutputOptions();
  @Spec private CommandSpec spec;

  @Override
  public Integer call() throws IOException {
    checkOptions();
    Settings settings = settingsOptions.over("px4");
    PrintWriter err = spec.commandLine().getErr();
    if (settings.mpc().formulation() == Formulation.PAPER) {
      return asPublished(settings, err);
    }
    LongFunction<Trial> trials = trials(settings, err);
    // Whatever is wrong with the target or the faults shows before the folder is made.
    Trial first = trials.apply(seed);
    Path folder = output.create("sim");
    if (runs != null) {
      RangeWarning.ofSimulation(settings, target == null ? null : first.scenario().target())
          .ifPresent(text -> err.println("Warning: " + text));
      return campaign(settings, trials, runs, folder, err);
    }
    String title = "sim: " + (random ? first.text() : first.target()) + ", seed " + seed;
    Summary summary =
        new SimRun(Wiring.settings(settings, first), scheme, first.scenario(), title)
            .fly(folder, Map.of(), err);
    spec.commandLine().getOut().println(summary.text().stripTrailing());
    err.println("Results are in " + folder + "; open report.html.");
    return ExitCode.DONE;
  }

  private void checkOptions() {
    if (runs != null && (runs < 1 || runs > MOST_RUNS)) {
      throw new InputException(
          "--runs " + runs + " is not allowed: it must be from 1 to " + MOST_RUNS + ".");
    }
    if (runs != null && random) {
      throw new InputException("--random flies one flight of a campaign. Leave out it or --runs.");
    }
    if (zones && ((runs == null && !random) || siteOptions.given())) {
      throw new InputException(
          "--zones draws a campaign's zones. Give it with --runs or --random, and without --site.");
    }
    if (target == null && trackOptions.given()) {
      throw new InputException(
          "--from, --to, --columns and --system describe a file. Name one with --target.");
    }
  }

  /** The paper's online scheme, whose waypoints no vehicle could fly: they are taken as flown. */
  private int asPublished(Settings settings, PrintWriter err) {
    if (runs != null || random || !faultSpecs.isEmpty() || siteOptions.given()) {
      throw new InputException(
          "--fault, --site, --runs and --random need a vehicle, and mpc.formulation = paper has none."
              + " Use the px4 profile.");
    }
    Track track =
        target == null
            ? PaperTrack.of(PaperTrack.SECONDS, settings.mpc().slot())
            : trackOptions.read(target, err);
    String title = "sim: " + targetName("the paper's track") + ", seed " + seed;
    new PlanRun(
            settings,
            scheme,
            track,
            title,
            () -> output.create("plan"),
            spec.commandLine().getOut(),
            err)
        .predicted(settings.mpc().slots(), seed);
    return ExitCode.DONE;
  }

  private String targetName(String builtIn) {
    return target == null ? builtIn : String.valueOf(target.getFileName());
  }

  /** The flight for each seed; a given target, site or faults take the place of random ones. */
  private LongFunction<Trial> trials(Settings settings, PrintWriter err) {
    List<Fault> faults = faultSpecs.stream().map(Fault::parse).toList();
    Track track = target == null ? TargetKind.demonstration() : trackOptions.read(target, err);
    String name = targetName("demonstration");
    Optional<Site> site = siteOptions.aboutHome();
    if (runs == null && !random) {
      return each ->
          new Trial(name, Scenario.of(track, settings.sim(), each))
              .withFaults(faults)
              .within(site.orElse(Site.OPEN));
    }
    Set<TrialDraw.Free> free = Wiring.unchosen(settings);
    LongFunction<Trial> drawn =
        target == null
            ? each -> TrialDraw.generated(each, settings.mission(), settings.sim(), free)
            : each -> Trial.draw(each, track, settings.sim());
    return each -> {
      Trial trial = faults.isEmpty() ? drawn.apply(each) : drawn.apply(each).withFaults(faults);
      return trial.within(site.orElseGet(() -> ZoneDraw.of(trial.scenario(), zones)));
    };
  }

  private int campaign(
      Settings settings, LongFunction<Trial> trials, int count, Path folder, PrintWriter err)
      throws IOException {
    Campaign campaign =
        new Campaign(
            trials,
            trial -> Wiring.simulation(Wiring.settings(settings, trial), scheme, trial.scenario()));
    Progress progress = new Progress(err);
    try (StopSignal signal = new StopSignal()) {
      signal.whenRaised(campaign::stop);
      List<Campaign.Result> results =
          campaign.run(
              seed, count, done -> progress.update(() -> done + " of " + count + " flights"));
      CampaignReport report =
          new CampaignReport(results, results.size() < count ? SimRun.INTERRUPTED : "done");
      spec.commandLine().getOut().print(report.text());
      spec.commandLine().getOut().flush();
      report.write(folder);
      err.println("Every flight: " + folder.resolve("campaign.csv"));
      err.println("To see one, replace --runs with --random and give its --seed.");
      return report.failed().isEmpty() ? ExitCode.DONE : ExitCode.COULD_NOT;
    }
  }
}
