package dev.standoff.plan;

import static dev.standoff.plan.terms.Kinematics.X;
import static dev.standoff.plan.terms.Kinematics.Y;
import static dev.standoff.plan.terms.Kinematics.Z;

import dev.standoff.geo.Spline;
import dev.standoff.geo.Vec3;
import dev.standoff.model.Mission;
import dev.standoff.model.Region;
import dev.standoff.optim.Budget;
import dev.standoff.optim.Chain;
import dev.standoff.optim.Pdcae;
import dev.standoff.optim.SolverSettings;
import dev.standoff.plan.flight.FlightProblem;
import dev.standoff.plan.flight.RangeTerms;
import dev.standoff.plan.flight.StageForecast;
import java.util.ArrayList;
import java.util.List;

/** Plans each slot of a flight by PDCAE, starting from the previous slot's plan. */
final class PdcaePlanner implements FlightPlanner {
  /** A plan older than this is no better a guess than keeping station. */
  private static final int MOST_SLOTS_TO_SHIFT = 5;

  private final Mission mission;
  private final SolverSettings settings;
  private final StageForecast outlook;
  private final FlightProblem problem;
  private final Chain chain;
  private final Pdcae pdcae;
  private final double[] points;
  private final double[] lastSteps;

  /** When the last plan took effect. */
  private double lastStart = Double.NEGATIVE_INFINITY;

  PdcaePlanner(Mission mission, SolverSettings settings, Scheme scheme, int slots) {
    this.mission = mission;
    this.settings = settings;
    int stages = slots + 1 - StageForecast.FIRST_POINT;
    outlook = new StageForecast(mission, stages);
    problem = new FlightProblem(mission, scheme.variant(), stages);
    chain = problem.motion().chain;
    pdcae = new Pdcae(chain, settings, problem);
    points = new double[3 * stages];
    lastSteps = new double[3 * stages];
  }

  @Override
  public FlightPlan plan(Situation situation, Budget budget) {
    List<Vec3> leadIn = Spline.leadIn(situation.start(), mission.slot());
    Pdcae.Status status = solve(situation, leadIn, budget);
    Region region =
        new Region(
            situation.target().points().get(0).position(),
            outlook.heading,
            Math.toRadians(mission.tracking().sectorHalfAngleDeg()),
            RangeTerms.usableRange(mission, outlook, 0));
    return new FlightPlan(
        pdcae.feasible() ? spline(leadIn) : null,
        region,
        pdcae.objective(),
        pdcae.iterations(),
        pdcae.steps(),
        status == Pdcae.Status.OUT_OF_BUDGET);
  }

  /** The held heading that the last plan expects a number of slots after its start. */
  double headingAfter(int slots) {
    int stage = slots - StageForecast.FIRST_POINT;
    return stage < 0
        ? outlook.heading
        : StrictMath.atan2(outlook.headingY[stage], outlook.headingX[stage]);
  }

  @Override
  public void reset() {
    lastStart = Double.NEGATIVE_INFINITY;
    outlook.heading = Double.NaN;
  }

  /** The solve itself, which allocates nothing. */
  Pdcae.Status solve(Situation situation, List<Vec3> leadIn, Budget budget) {
    outlook.update(situation.target(), situation.start().position(), situation.trackingError());
    for (int i = 0; i < Chain.LEAD_IN; i++) {
      chain.setLeadIn(i, leadIn.get(i).x(), leadIn.get(i).y(), leadIn.get(i).z());
    }
    long slotsSince = Math.round((outlook.start - lastStart) / mission.slot());
    boolean warm = settings.warmStart() && slotsSince >= 0 && slotsSince <= MOST_SLOTS_TO_SHIFT;
    if (warm) {
      shiftLastPlan((int) slotsSince);
    } else {
      keepStation();
    }
    problem.pose(outlook, situation.energy(), points);
    Pdcae.Status status = pdcae.solve(points, warm, budget);
    lastStart = outlook.start;
    rememberSteps();
    if (!pdcae.feasible()) {
      reset();
    }
    return status;
  }

  private void rememberSteps() {
    for (int i = 0; i < points.length; i++) {
      lastSteps[i] = points[i] - chain.at(points, i / 3 - 1, i % 3);
    }
  }

  /** The last plan's remaining steps, taken from the new lead-in and then straight on. */
  private void shiftLastPlan(int slots) {
    for (int t = 0; t < outlook.stages; t++) {
      int old = Math.min(t + slots, outlook.stages - 1);
      for (int axis = X; axis <= Z; axis++) {
        points[3 * t + axis] = chain.at(points, t - 1, axis) + lastSteps[3 * old + axis];
      }
    }
  }

  /** With no last plan: copy the target's moves, which keeps to our own side of it. */
  private void keepStation() {
    double slot = mission.slot();
    for (int t = 0; t < outlook.stages; t++) {
      points[3 * t + X] = chain.at(points, t - 1, X) + slot * outlook.vx[t];
      points[3 * t + Y] = chain.at(points, t - 1, Y) + slot * outlook.vy[t];
      points[3 * t + Z] = chain.at(points, t - 1, Z) + slot * outlook.vz[t];
    }
  }

  private Spline spline(List<Vec3> leadIn) {
    List<Vec3> waypoints = new ArrayList<>(leadIn);
    for (int i = 0; i < points.length; i += 3) {
      waypoints.add(new Vec3(points[i + X], points[i + Y], points[i + Z]));
    }
    return new Spline(outlook.start, mission.slot(), waypoints);
  }
}
