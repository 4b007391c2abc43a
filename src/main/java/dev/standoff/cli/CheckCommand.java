package dev.standoff.cli;

import dev.standoff.config.Settings;
import dev.standoff.input.InputException;
import dev.standoff.logs.Selection;
import dev.standoff.logs.read.LogFiles;
import dev.standoff.plan.Scheme;
import dev.standoff.px4.Endpoint;
import dev.standoff.px4.Finding;
import dev.standoff.px4.Px4Link;
import dev.standoff.run.ExitCode;
import dev.standoff.run.Inspection;
import dev.standoff.run.TargetSurvey;
import dev.standoff.site.GeoZone;
import dev.standoff.target.TargetFeed;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "check",
    description = "Say whether this vehicle and these settings are fit to fly, and what to change.")
final class CheckCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private LinkOptions link;

  @Option(
      names = "--target",
      paramLabel = "SOURCE",
      description =
          "Also listen to this source, as fly takes it, and list the aircraft in it. It may be given twice.")
  private List<String> sources = new ArrayList<>();

  @Option(
      names = "--listen",
      paramLabel = "SECONDS",
      description = "How long to listen to the target (default: ${DEFAULT-VALUE}).")
  private int seconds = 10;

  @Mixin private SiteOptions site;
  @Mixin private SettingsOptions settingsOptions;

  @Override
  public Integer call() {
    PrintWriter out = spec.commandLine().getOut();
    PrintWriter err = spec.commandLine().getErr();
    Settings settings = settingsOptions.over("px4");
    Endpoint endpoint = link.endpoint();
    List<GeoZone> zones = site.zones();
    if (seconds < 1) {
      throw new InputException("--listen is " + seconds + ". Give seconds, 1 or more.");
    }
    try (TargetFeed feed = openTarget(settings)) {
      Inspection inspection = new Inspection(settings, Scheme.PROPOSED);
      err.println("Connecting to " + endpoint + ".");
      try (Px4Link px4 = link.open(settings.link(), err::println)) {
        List<Finding> findings =
            new ArrayList<>(inspection.of(px4, zones, err::println).findings());
        findings.add(inspection.disk(Path.of("runs")));
        if (feed != null) {
          findings.addAll(TargetSurvey.listen(feed, px4, settings, seconds, out, err));
        }
        findings.forEach(out::println);
        boolean fit = Inspection.passes(findings);
        out.println(fit ? "Fit to fly." : "Not fit to fly. Put right each line marked FAIL.");
        return fit ? ExitCode.DONE : ExitCode.COULD_NOT;
      }
    }
  }

  private @Nullable TargetFeed openTarget(Settings settings) {
    PrintWriter err = spec.commandLine().getErr();
    return sources.isEmpty()
        ? null
        : TargetFeed.open(
            link.beside(sources),
            settings.target(),
            settings.camera(),
            file -> LogFiles.track(Path.of(file), Selection.ALL, err::println));
  }
}
