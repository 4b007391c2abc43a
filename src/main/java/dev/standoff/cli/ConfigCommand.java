package dev.standoff.cli;

import dev.standoff.config.Settings;
import dev.standoff.run.RangeWarning;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(name = "config", description = "Print the settings in force as commented TOML.")
final class ConfigCommand implements Runnable {
  @Spec private CommandSpec spec;
  @Mixin private SettingsOptions settings;

  @Override
  public void run() {
    Settings inForce = settings.over("px4");
    spec.commandLine().getOut().print(inForce.toToml());
    RangeWarning.ofSimulation(inForce, null)
        .or(() -> RangeWarning.ofFlight(inForce))
        .ifPresent(text -> spec.commandLine().getErr().println("Warning: " + text));
  }
}
