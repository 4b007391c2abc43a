package dev.standoff.plan.paper;

import dev.standoff.model.Mission;
import dev.standoff.model.Score;
import dev.standoff.optim.Budget;
import dev.standoff.optim.SolverSettings;
import dev.standoff.plan.terms.Variant;

/**
 * The paper's problem over a receding window. Each slot shifts the last plan, guesses one more
 * waypoint, and refines the whole. A plan that grows like that turns back only at the ends of the
 * rim, and may be at the wrong end when the target speeds up; so every few slots it must beat a
 * rival from a search of the whole window. A solve allocates nothing.
 */
public final class OnlineSolver {
  /** Rivals that a plan meets while the window moves on by its own length. */
  private static final int RIVALS_A_WINDOW = 2;

  /**
   * The most slots by which a rival's search begins early. Any more, and most slots would be slow
   * ones.
   */
  private static final int MOST_LEAD = 3;

  /** Holds the window and the plan. */
  public final PaperSolver solver;

  private final Window window;
  private final double[] points;
  private final RivalSearch rival;
  private final int slotsBetweenRivals;
  private final Score flown;
  private int slotsSinceSearch;
  private int lastSteps;

  /** A slot that has paid for a search refines its find no longer than the last slot took. */
  private final Budget afterASearch = steps -> steps < lastSteps;

  /** For a window of two slots or more. */
  public OnlineSolver(Mission mission, SolverSettings settings, Variant variant, int horizon) {
    window = Window.receding(horizon);
    solver = new PaperSolver(mission, settings, variant, window);
    points = solver.points;
    slotsBetweenRivals = Math.max(2, horizon / RIVALS_A_WINDOW);
    rival = new RivalSearch(mission, variant, window, Math.min(MOST_LEAD, slotsBetweenRivals - 1));
    flown = new Score(mission);
  }

  /** Solves with no regard to the last plan. */
  public void solveCold() {
    slotsSinceSearch = 0;
    solver.solveCold();
  }

  /** Solves from the last plan, after {@link #advance} and with the window's target moved on. */
  public void solveWarm() {
    solver.search(points, window.slots - 1);
    slotsSinceSearch = (slotsSinceSearch + 1) % slotsBetweenRivals;
    boolean replaced = slotsSinceSearch == 0 && yieldToBetterRival();
    lastSteps = solver.pdcae.steps();
    solver.problem.pose(points);
    solver.pdcae.refine(points, replaced ? afterASearch : Budget.UNLIMITED);
    if (!solver.pdcae.feasible()) {
      solveCold();
    } else if (slotsSinceSearch == slotsBetweenRivals - rival.lead) {
      rival.begin(points);
    } else if (slotsSinceSearch > slotsBetweenRivals - rival.lead) {
      rival.proceed();
    }
  }

  private boolean yieldToBetterRival() {
    rival.finish();
    solver.search(rival.points, window.slots - rival.lead);
    boolean better = appraise(rival.points) < appraise(points);
    if (better) {
      System.arraycopy(rival.points, 0, points, 0, points.length);
    }
    return better;
  }

  private double appraise(double[] guess) {
    solver.problem.pose(guess);
    return solver.pdcae.appraise(guess);
  }

  /** Flies the plan's first waypoint, and moves the rest of the plan up a slot. */
  public void advance() {
    flown.begin(window.start, window.lastStep, window.stored);
    flown.flyTo(points[0], points[1], points[2]);
    flown.checkBattery();
    window.stored = flown.battery();
    window.openAt(window, points, 0);
    System.arraycopy(points, 3, points, 0, points.length - 3);
  }
}
