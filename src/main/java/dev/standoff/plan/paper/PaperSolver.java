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

  /** For a window that is the whole flight. */
  public PaperSolver(Mission mission, SolverSettings settings, Variant variant, int slots) {
    this(mission, settings, variant, Window.whole(slots));
  }

  PaperSolver(Mission mission, SolverSettings settings, Variant variant, Window window) {
    this.mission = mission;
    this.window = window;
    points = new double[3 * window.slots];
    problem = new PaperProblem(mission, variant, window);
    pdcae = new Pdcae(problem.chain(), settings, problem);
    altitudes = new AltitudeSearch(mission, window);
    rim = new RimSearch(mission, variant, window);
  }

  /** Solves from the searches' guess. */
  public Pdcae.Status solveCold() {
    search(points, 0);
    Pdcae.Status status = solve();
    if (pdcae.feasible() || !rescore().breaks(Constraint.BATTERY)) {
      return status;
    }
    rim.weighEnergy(THRIFT);
    for (int t = 0; t < window.slots; t++) {
      points[3 * t + Z] = Math.max(mission.fence().floor(), window.target(t, Z));
    }
    rim.search(points, 0);
    rim.weighEnergy(1);
    return solve();
  }

  /** Guesses the waypoints from stage {@code first} on. */
  void search(double[] guess, int first) {
    altitudes.search(guess, first);
    rim.search(guess, first);
  }

  /** Solves from the paper's own guess: the target's path, raised to the floor. */
  public Pdcae.Status solveFromTargetPath() {
    for (int t = 0; t < window.slots; t++) {
      points[3 * t + X] = window.target(t, X);
      points[3 * t + Y] = window.target(t, Y);
      points[3 * t + Z] = Math.max(mission.fence().floor(), window.target(t, Z));
    }
    return solve();
  }

  private Pdcae.Status solve() {
    problem.pose(points);
    return pdcae.solve(points, false, Budget.UNLIMITED);
  }

  private Score rescore() {
    problem.accepts(points);
    return problem.score();
  }
}
