package dev.standoff.cli;

import dev.standoff.Released;
import dev.standoff.config.Settings;
import dev.standoff.control.Setup;
import dev.standoff.plan.FlightPlanner;
import dev.standoff.plan.Scheme;
import dev.standoff.report.Summary;
import dev.standoff.run.Wiring;
import dev.standoff.sim.Scenario;
import dev.standoff.sim.Simulation;

/** The library's entry to simulated flights, and to the controller's parts. */
@Released
public final class Flights {
  private Flights() {}

  /** What the controller needs; its mission is also the one to score the flight by. */
  public static Setup setup(Settings settings, Scheme scheme) {
    return Wiring.setup(settings, scheme);
  }

  /** A new planner; each flight needs its own. */
  public static FlightPlanner planner(Settings settings, Scheme scheme) {
    return Wiring.planner(settings, scheme);
  }

  /** A simulated flight, ready to run. */
  public static Simulation simulation(Settings settings, Scheme scheme, Scenario scenario) {
    return Wiring.simulation(settings, scheme, scenario);
  }

  /** Flies a scenario and scores it, with no files. */
  public static Summary headless(Settings settings, Scheme scheme, Scenario scenario) {
    return Wiring.headless(settings, scheme, scenario);
  }
}
