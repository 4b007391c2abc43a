package dev.standoff.plan;

import dev.standoff.geo.Covariance;
import dev.standoff.geo.Spline;
import dev.standoff.geo.Vec3;
import dev.standoff.model.Mission;
import dev.standoff.model.Region;
import dev.standoff.optim.Budget;
import dev.standoff.optim.SolverSettings;
import dev.standoff.plan.flight.FlightSolver;
import dev.standoff.safety.Envelope;
import dev.standoff.safety.Sightings;
import dev.standoff.site.Site;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;

/** Plans each slot of a flight by PDCAE, starting from the previous slot's plan. */
final class PdcaePlanner implements FlightPlanner {
  private final Mission mission;
  private final BiFunction<Site, Boolean, FlightSolver> solvers;
  private final Vec3 assumedWind;

  /**
   * Only a flight with zones or a fixed camera pays for their rows, so a change makes a new solver.
   */
  private FlightSolver solver;

  private Site site = Site.OPEN;
  private boolean framed;

  PdcaePlanner(Mission mission, SolverSettings settings, Scheme scheme, int slots) {
    this.mission = mission;
    solvers =
        (zones, inFrame) ->
            new FlightSolver(mission, settings, scheme.variant(), slots, zones, inFrame);
    solver = solvers.apply(site, framed);
    assumedWind = mission.wind().velocity();
  }

  @Override
  public FlightPlan plan(Situation situation, Budget budget) {
    List<Vec3> leadIn = Spline.leadIn(situation.start(), mission.slot());
    solve(situation, leadIn, budget);
    Region region =
        new Region(
            situation.target().points().get(0).position(),
            solver.headingAfter(0),
            Math.toRadians(mission.tracking().sectorHalfAngleDeg()),
            solver.usableRange());
    return new FlightPlan(
        solver.feasible() ? spline(situation.target().start(), leadIn) : null,
        region,
        solver.objective(),
        solver.iterations(),
        solver.steps(),
        solver.cutShort());
  }

  /** The heading that defines "behind", a number of slots after the last plan's start. */
  double headingAfter(int slots) {
    return solver.headingAfter(slots);
  }

  @Override
  public void reset() {
    solver.reset();
  }

  /** The solve itself, which allocates nothing when the situation has an envelope. */
  int solve(Situation situation, List<Vec3> leadIn, Budget budget) {
    if (!situation.site().equals(site) || situation.sensing().framed() != framed) {
      site = situation.site();
      framed = situation.sensing().framed();
      solver = solvers.apply(site, framed);
    }
    Envelope envelope = situation.envelope();
    solver.update(
        leadIn,
        situation.trackingError(),
        situation.target(),
        envelope == null ? assumedEnvelope(situation) : envelope,
        Objects.requireNonNullElse(situation.wind(), assumedWind),
        situation.sensing());
    solver.solve(situation.target().start(), situation.energy(), budget);
    return solver.steps();
  }

  /** As if a sighting came every slot, as good as the forecast's first point. */
  private Envelope assumedEnvelope(Situation situation) {
    Covariance first = situation.target().points().get(0).covariance();
    var noise = new Sightings.Noise(first.majorDeviation(), Math.sqrt(first.zz()), false);
    return Sightings.expected(mission.target(), noise, mission.slot(), mission.slot());
  }

  private Spline spline(double start, List<Vec3> leadIn) {
    List<Vec3> waypoints = new ArrayList<>(leadIn);
    double[] points = solver.points();
    for (int i = 0; i < points.length; i += 3) {
      waypoints.add(new Vec3(points[i], points[i + 1], points[i + 2]));
    }
    return new Spline(start, mission.slot(), waypoints);
  }
}
