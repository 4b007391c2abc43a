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
import dev.standoff.sim.Trial;
import dev.standoff.sim.TrialDraw;
import java.util.EnumSet;
import java.util.Set;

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

  /** The settings of one flight of a campaign. */
  public static Settings settings(Settings campaign, Trial trial) {
    return campaign.with(trial.settings().toArray(String[]::new));
  }

  /** What a campaign may vary: the settings that are still as the px4 profile has them. */
  public static Set<TrialDraw.Free> unchosen(Settings settings) {
    Settings stock = Settings.profile("px4");
    Set<TrialDraw.Free> free = EnumSet.noneOf(TrialDraw.Free.class);
    if (settings.tracking().equals(stock.tracking())) {
      free.add(TrialDraw.Free.RANGE);
    }
    if (settings.sim().equals(stock.sim()) && settings.predictor().equals(stock.predictor())) {
      free.add(TrialDraw.Free.SENSOR);
    }
    if (settings.target().limits().equals(stock.target().limits())) {
      free.add(TrialDraw.Free.TARGET_LIMITS);
    }
    return free;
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
