package dev.standoff.cli;

import dev.standoff.config.Settings;
import dev.standoff.control.Setup;
import dev.standoff.plan.Scheme;

/** Builds the controller's parts from settings, the same way for every command that flies. */
final class Flights {
  private Flights() {}

  /** What the controller needs; its mission is also the one to score the flight by. */
  static Setup setup(Settings settings, Scheme scheme) {
    return new Setup(
        scheme.applyTo(settings.mission()), settings.predictor(), settings.supervisor());
  }
}
