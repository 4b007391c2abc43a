package dev.standoff.plan;

import dev.standoff.Released;
import dev.standoff.model.Mission;
import dev.standoff.optim.Budget;
import dev.standoff.optim.SolverSettings;

/**
 * The controller's port to planning. A planner remembers its last plan and is not thread-safe. The
 * same calls give the same plans, bit for bit, on any machine.
 */
@Released
public interface FlightPlanner {
  /** The PDCAE planner for this scheme. */
  static FlightPlanner create(Mission mission, SolverSettings settings, Scheme scheme) {
    return new PdcaePlanner(scheme.applyTo(mission), settings, scheme, mission.horizon().slots());
  }

  /** Plans the horizon. Hard limits hold along the whole of any path that comes back. */
  FlightPlan plan(Situation situation, Budget budget);

  /** Forgets the last plan and the target's heading, as after a break in tracking. */
  void reset();
}
