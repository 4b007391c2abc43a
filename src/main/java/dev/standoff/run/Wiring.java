package dev.standoff.run;

import dev.standoff.config.Settings;
import dev.standoff.control.FlightListener;
import dev.standoff.control.Output;
import dev.standoff.control.Setup;
import dev.standoff.plan.FlightPlanner;
import dev.standoff.plan.Scheme;
import dev.standoff.report.Scorecard;
import dev.standoff.report.Summary;
import dev.standoff.sim.Scenario;
import dev.standoff.sim.Simulation;

/** Builds the controller's parts from settings, the same way for every command that flies. */
public final class Wiring {
  private Wiring() {}

  /** What the controller needs; its mission is also the one to score the flight by. */
  public static Setup setup(Settings settings, Scheme scheme) {
    return new Setup(
        scheme.applyTo(settings.mission()), settings.predictor(), settings.supervisor());
  }

  /** A new planner; each flight needs its own. */
  public static FlightPlanner planner(Settings settings, Scheme scheme) {
    return FlightPlanner.create(settings.mission(), settings.solver(), scheme);
  }

  /** A simulated flight, ready to run. */
  public static Simulation simulation(Settings settings, Scheme scheme, Scenario scenario) {
    return new Simulation(setup(settings, scheme), planner(settings, scheme), scenario);
  }

  /** Flies a scenario and scores it, with no files. */
  public static Summary headless(Settings settings, Scheme scheme, Scenario scenario) {
    Simulation flight = simulation(settings, scheme, scenario);
    Scorecard scorecard = new Scorecard(setup(settings, scheme).mission());
    flight.listen(
        new FlightListener() {
          @Override
          public void onOutput(Output output) {
            if (output instanceof Output.Slot slot) {
              scorecard.add(Frames.of(slot, flight.truth()));
            }
          }
        });
    return scorecard.summary(flight.run());
  }
}
