package dev.standoff.plan;

import static dev.standoff.plan.terms.Kinematics.X;
import static dev.standoff.plan.terms.Kinematics.Y;
import static dev.standoff.plan.terms.Kinematics.Z;

import dev.standoff.geo.Forecast;
import dev.standoff.geo.Track;
import dev.standoff.geo.Vec3;
import dev.standoff.model.Mission;
import dev.standoff.model.Region;
import dev.standoff.model.Score;
import dev.standoff.optim.SolverSettings;
import dev.standoff.plan.PlanBuilder.Duty;
import dev.standoff.plan.TrackPlanner.Guess;
import dev.standoff.plan.TrackPlanner.Iterate;
import dev.standoff.plan.paper.OnlineSolver;
import dev.standoff.plan.paper.PaperSolver;
import dev.standoff.plan.paper.Window;
import java.util.ArrayList;
import java.util.List;

/** The paper's offline and online algorithms, run on one track. */
record PaperPlans(Mission mission, SolverSettings settings, Scheme scheme, Track target) {
  /** South-west of the target is the sector of this half angle, behind a heading of this angle. */
  private static final double QUADRANT = Math.PI / 4;

  Plan whole(int slots) {
    PaperSolver solver = wholeSolver(slots);
    Stopwatch watch = new Stopwatch();
    solver.solveCold();
    double solveMs = watch.millis();
    PlanBuilder plan = builder(true);
    for (int t = 0; t < slots; t++) {
      plan.flyTo(waypoint(solver, t), region(), t == 0 ? solveMs : Double.NaN);
    }
    return plan.finish();
  }

  Plan slotBySlot(int slots, int horizon, Preview preview) {
    // Moving the quadrant's corner a margin south-west, and shortening its radius by that step and
    // a margin more, leaves the margin on all three of its sides.
    double range = mission.tracking().maxRange();
    double margin = Math.min(preview.margin(), range / 5);
    OnlineSolver online =
        onlineSolver(mission.withRange(range - (1 + Math.sqrt(2)) * margin), horizon);
    PlanBuilder plan = builder(margin == 0);
    for (int t = 0; t < slots; t++) {
      Forecast forecast = preview.from(plan.now(), mission.slot(), horizon + 1);
      Stopwatch watch = new Stopwatch();
      online.solver.window.setTarget(forecast, margin);
      if (t > 0 && settings.warmStart()) {
        online.solveWarm();
      } else {
        online.solveCold();
      }
      double solveMs = watch.millis();
      plan.flyTo(waypoint(online.solver, 0), region(), solveMs);
      online.advance();
    }
    return plan.finish();
  }

  List<Iterate> convergence(int slots, Guess guess) {
    PaperSolver solver = wholeSolver(slots);
    List<Iterate> iterates = new ArrayList<>();
    Score score = solver.problem.score();
    solver.problem.watch(() -> iterates.add(new Iterate(score.objective(), score.energy())));
    if (guess == Guess.SEARCHED) {
      solver.solveCold();
    } else {
      solver.solveFromTargetPath();
    }
    return iterates;
  }

  /** A solver whose window is the whole track. */
  PaperSolver wholeSolver(int slots) {
    PaperSolver solver = new PaperSolver(mission, settings, scheme.variant(), slots);
    openAtStart(solver.window);
    solver.window.setTarget(
        Preview.perfect(target).from(target.start(), mission.slot(), slots + 1), 0);
    return solver;
  }

  OnlineSolver onlineSolver(Mission planned, int horizon) {
    OnlineSolver online = new OnlineSolver(planned, settings, scheme.variant(), horizon);
    openAtStart(online.solver.window);
    return online;
  }

  private void openAtStart(Window window) {
    Vec3 start = start();
    window.start[X] = start.x();
    window.start[Y] = start.y();
    window.start[Z] = start.z();
    window.stored = mission.battery().initial();
  }

  /** The paper's start, on the floor over the origin; or above the target, if that is too far. */
  private Vec3 start() {
    Vec3 papers = new Vec3(0, 0, mission.fence().floor());
    Vec3 first = target.position(0);
    double above = first.z() + mission.tracking().minSeparation();
    return papers.distanceTo(first) <= mission.tracking().maxRange()
        ? papers
        : first.withZ(Math.max(above, papers.z()));
  }

  private PlanBuilder builder(boolean knowsTarget) {
    Duty duty = scheme == Scheme.MDR ? Duty.REGION_AND_HEADING : Duty.REGION;
    return new PlanBuilder(mission, target, knowsTarget ? duty : Duty.VEHICLE, start(), Vec3.ZERO);
  }

  private Region region() {
    return new Region(Vec3.ZERO, QUADRANT, QUADRANT, mission.tracking().maxRange());
  }

  private static Vec3 waypoint(PaperSolver solver, int t) {
    return new Vec3(solver.points[3 * t + X], solver.points[3 * t + Y], solver.points[3 * t + Z]);
  }
}
