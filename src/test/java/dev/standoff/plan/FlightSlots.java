package dev.standoff.plan;

import dev.standoff.cli.Flights;
import dev.standoff.config.Settings;
import dev.standoff.geo.Spline;
import dev.standoff.geo.Vec3;
import dev.standoff.optim.Budget;
import dev.standoff.sim.Scenario;
import dev.standoff.sim.Simulation;
import dev.standoff.sim.TargetKind;
import dev.standoff.sim.ZoneDraw;
import java.util.ArrayList;
import java.util.List;

/** The situations that the planner met in the demonstration flight, to solve again one a call. */
final class FlightSlots {
  private final List<Situation> situations = new ArrayList<>();
  private final List<List<Vec3>> leadIns = new ArrayList<>();
  private final PdcaePlanner planner;
  private int slot;

  FlightSlots(boolean warm) {
    this(warm, Settings.profile("px4"), false);
  }

  FlightSlots(boolean warm, Settings settings, boolean zones) {
    FlightPlanner flying = Flights.planner(settings, Scheme.PROPOSED);
    FlightPlanner noting =
        new FlightPlanner() {
          @Override
          public FlightPlan plan(Situation situation, Budget budget) {
            situations.add(situation);
            leadIns.add(Spline.leadIn(situation.start(), settings.mpc().slot()));
            return flying.plan(situation, budget);
          }

          @Override
          public void reset() {
            flying.reset();
          }
        };
    Scenario scenario = Scenario.of(TargetKind.demonstration(), settings.sim(), 1);
    scenario = zones ? scenario.within(ZoneDraw.of(scenario, true)) : scenario;
    new Simulation(Flights.setup(settings, Scheme.PROPOSED), noting, scenario).run();
    planner =
        new PdcaePlanner(
            settings.mission(),
            settings.with("solver.warm_start=" + warm).solver(),
            Scheme.PROPOSED,
            settings.mpc().slots());
  }

  /** Solves the next slot; after the last, starts again. */
  Object next() {
    int now = slot;
    slot = (slot + 1) % situations.size();
    return planner.solve(situations.get(now), leadIns.get(now), Budget.UNLIMITED);
  }
}
