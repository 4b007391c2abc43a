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
  /** A receding window is searched afresh this many times while it moves on by its own length. */
  private static final int SEARCHES_A_WINDOW = 3;

  /** A slot that has paid for a search leaves most of the refining of its find to the next. */
  private static final Budget AFTER_A_SEARCH = Budget.steps(1);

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
  private final double[] rival;
  private int slotsSinceSearch;

  public PaperSolver(Mission mission, SolverSettings settings, Variant variant, Window window) {
    this.mission = mission;
    this.window = window;
    points = new double[3 * window.slots];
    rival = new double[points.length];
    problem = new PaperProblem(mission, variant, window);
    pdcae = new Pdcae(problem.chain(), settings, problem);
    altitudes = new AltitudeSearch(mission, window);
    rim = new RimSearch(mission, variant, window);
    flown = new Score(mission);
  }

  /** Solves from the searches' guess. */
  public Pdcae.Status solveCold() {
    slotsSinceSearch = 0;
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

  /** Solves from the last plan, after {@link #advance} and with the window's target moved on. */
  public Pdcae.Status solveWarm() {
    search(points, window.slots - 1);
    boolean replaced = ++slotsSinceSearch >= window.slots / SEARCHES_A_WINDOW && reconsider();
    problem.pose(points);
    Pdcae.Status status = pdcae.refine(points, replaced ? AFTER_A_SEARCH : Budget.UNLIMITED);
    return pdcae.feasible() ? status : solveCold();
  }

  /**
   * A plan that grows a slot at a time turns back only at the ends of the rim, and may be at the
   * wrong end when the target speeds up. A search of the whole window replaces it if it is better.
   *
   * @return whether it did
   */
  private boolean reconsider() {
    slotsSinceSearch = 0;
    search(rival, 0);
    boolean better = appraise(rival) < appraise(points);
    if (better) {
      System.arraycopy(rival, 0, points, 0, points.length);
    }
    return better;
  }

  private void search(double[] guess, int first) {
    altitudes.search(guess, first);
    rim.search(guess, first);
  }

  private double appraise(double[] guess) {
    problem.pose(guess);
    return pdcae.appraise(guess);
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
