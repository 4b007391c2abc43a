package dev.standoff.plan;

import dev.standoff.Released;
import dev.standoff.geo.Vec3;
import dev.standoff.model.Breach;
import dev.standoff.model.Region;
import java.util.List;
import java.util.Optional;

/**
 * A path for a whole track, scored against the exact problem.
 *
 * @param waypoints one for each slot, from the start
 * @param objective joules: energy less disguise
 * @param energy joules spent on flying
 * @param breach the most telling constraint that the path breaks; empty for a feasible plan
 */
@Released
public record Plan(
    List<Waypoint> waypoints, double objective, double energy, Optional<Breach> breach) {
  public Plan {
    waypoints = List.copyOf(waypoints);
  }

  /**
   * The monitor in one slot.
   *
   * @param time seconds from the track's start
   * @param target where the target truly is
   * @param battery joules left
   * @param solveMs wall-clock time of the solve made here; NaN if there was none
   */
  @Released
  public record Waypoint(
      double time, Vec3 position, Vec3 target, Region region, double battery, double solveMs) {}
}
