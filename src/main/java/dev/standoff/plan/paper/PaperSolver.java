package dev.standoff.plan.paper;

import static dev.standoff.plan.terms.Kinematics.X;
import static dev.standoff.plan.terms.Kinematics.Y;
import static dev.standoff.plan.terms.Kinematics.Z;

import dev.standoff.model.Constraint;
import dev.standoff.model.Mission;
import dev.standoff.model.Score;
import dev.standoff.optim.Budget;
import dev.standoff.optim.Pdcae;
import dev.standoff.optim.SolverSettings;
import dev.standoff.plan.terms.Variant;

/** Solves the paper's problem over one window, from a guess. A solve allocates nothing. */
public final class PaperSolver {
  /** Slots at the far end that a warm start guesses afresh: in level flight, and with climbs. */
  private static final int FRESH_WHEN_LEVEL = 1;

  private static final int FRESH_WHEN_CLIMBING = 12;

  /** When a plan runs the battery down, a second guess weighs energy this many times over. */
  private static final double THRIFT = 30;

  public final Window window;

  /** The plan: x, y, z of each slot's waypoint in turn. */
  public final double[] points;

  public final PaperProblem problem;
  public final Pdcae pdcae;
  private final Mission mission;
  private final AltitudeSearch altitudes;
  private final RimSearch rim;
  private final Score flown;
  private boolean climbing;

  public PaperSolver(Mission mission, SolverSettings settings, Variant variant, int slots) {
    this.mission = mission;
    window = new Window(slots);
    points = new double[3 * slots];
    problem = new PaperProblem(mission, variant, window);
    pdcae = new Pdcae(problem.chain(), settings, problem);
    altitudes = new AltitudeSearch(mission, window);
    rim = new RimSearch(mission, variant, window);
    flown = new Score(mission);
  }

  /** Solves from the searches' guess. */
  public Pdcae.Status solveCold() {
    climbing = altitudes.search(points, 0);
    rim.search(points, 0);
    Pdcae.Status status = solve(false);
    if (pdcae.feasible() || !rescore().breaks(Constraint.BATTERY)) {
      return status;
    }
    rim.weighEnergy(THRIFT);
    for (int t = 0; t < window.slots; t++) {
      points[3 * t + Z] = Math.max(mission.fence().floor(), window.target(t, Z));
    }
    rim.search(points, 0);
    rim.weighEnergy(1);
    return solve(false);
  }

  /** Solves from the last plan, after {@link #advance} and with the window's target moved on. */
  public Pdcae.Status solveWarm() {
    int first = Math.max(0, window.slots - (climbing ? FRESH_WHEN_CLIMBING : FRESH_WHEN_LEVEL));
    altitudes.search(points, first);
    rim.search(points, first);
    Pdcae.Status status = solve(true);
    return pdcae.feasible() ? status : solveCold();
  }

  /** Solves from the paper's own guess: the target's path, raised to the floor. */
  public Pdcae.Status solveFromTargetPath() {
    for (int t = 0; t < window.slots; t++) {
      points[3 * t + X] = window.target(t, X);
      points[3 * t + Y] = window.target(t, Y);
      points[3 * t + Z] = Math.max(mission.fence().floor(), window.target(t, Z));
    }
    return solve(false);
  }

  private Pdcae.Status solve(boolean shifted) {
    problem.pose(points);
    return pdcae.solve(points, shifted, Budget.UNLIMITED);
  }

  private Score rescore() {
    problem.accepts(points);
    return problem.score();
  }

  /** Flies the plan's first waypoint, and moves the rest of the plan up a slot. */
  public void advance() {
    flown.begin(window.start, window.lastStep, window.stored);
    flown.flyTo(points[X], points[Y], points[Z]);
    flown.checkBattery();
    window.stored = flown.battery();
    for (int axis = X; axis <= Z; axis++) {
      window.lastStep[axis] = points[axis] - window.start[axis];
      window.start[axis] = points[axis];
    }
    System.arraycopy(points, 3, points, 0, points.length - 3);
  }
}
