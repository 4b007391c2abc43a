package dev.standoff.cli;

import dev.standoff.config.Settings;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --config} and {@code --set}. */
final class SettingsOptions {
  @Option(
      names = "--config",
      paramLabel = "NAME|FILE",
      description = "The profile px4, zoom or paper, or a TOML file with the settings that differ.")
  private @Nullable String config;

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "Overrides one setting. May be repeated.")
  private List<String> overrides = new ArrayList<>();

  /** Whether the user asked for any change. */
  boolean given() {
    return config != null || !overrides.isEmpty();
  }

  /** The settings in force, given the command's default profile. */
  Settings over(String profile) {
    return over(Settings.profile(profile));
  }

  Settings over(Settings base) {
    return config == null
        ? base.with(overrides.toArray(String[]::new))
        : base.under(config, overrides);
  }
}
