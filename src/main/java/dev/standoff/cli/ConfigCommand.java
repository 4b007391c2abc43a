package dev.standoff.cli;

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
    spec.commandLine().getOut().print(settings.over("px4").toToml());
  }
}
