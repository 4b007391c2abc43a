package dev.standoff.cli;

import dev.standoff.config.Settings;
import dev.standoff.geo.Track;
import dev.standoff.input.InputException;
import dev.standoff.paper.PaperTrack;
import dev.standoff.plan.Scheme;
import dev.standoff.run.PlanRun;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = "plan", description = "Plan for a known track: whole, or slot by slot.")
final class PlanCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Option(
      names = "--target",
      paramLabel = "FILE",
      description = "The target's track or flight log (default: the paper's track).")
  private @Nullable Path target;

  @Option(
      names = "--scheme",
      paramLabel = "S",
      description = "proposed (default), dko, aco, ndp, mdr or dst.")
  private Scheme scheme = Scheme.PROPOSED;

  @Option(
      names = "--horizon",
      paramLabel = "N",
      description = "Plan slot by slot, with N slots of preview (5 to 500).")
  private @Nullable Integer horizon;

  @Option(
      names = "--predict",
      description =
          "Plan slot by slot from the simulated sensor and the predictor, not a perfect preview.")
  private boolean predict;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Seed of the sensor's noise under --predict (default: 1).")
  private long seed = 1;

  @Mixin private TrackOptions trackOptions;
  @Mixin private SettingsOptions settingsOptions;
  @Mixin private OutputOptions output;

  @Override
  public void run() {
    Settings settings = settingsOptions.over("paper");
    if (target == null && trackOptions.given()) {
      throw new InputException("--from, --to, --columns and --system need a file. Add --target.");
    }
    Track track =
        target == null
            ? PaperTrack.of(PaperTrack.SECONDS, settings.mpc().slot())
            : trackOptions.read(target, spec.commandLine().getErr());
    String name = target == null ? "the paper's track" : String.valueOf(target.getFileName());
    PlanRun run =
        new PlanRun(
            settings,
            scheme,
            track,
            "plan: " + name,
            () -> output.create("plan"),
            spec.commandLine().getOut(),
            spec.commandLine().getErr());
    if (predict) {
      run.predicted(horizon == null ? settings.mpc().slots() : horizon, seed);
    } else if (horizon != null) {
      run.previewed(horizon);
    } else {
      run.whole();
    }
  }
}
