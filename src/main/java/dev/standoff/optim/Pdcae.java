package dev.standoff.optim;

/**
 * The proximal difference-of-convex algorithm with extrapolation (Wen, Chen and Pong, 2018), with
 * successive convex approximation folded into the same loop. Each iteration extrapolates from the
 * last two points, convexifies there, and solves the convex subproblem. A solve allocates nothing.
 */
public final class Pdcae {
  /** Why a solve ended. Whatever the reason, it leaves the best points that it met. */
  public enum Status {
    CONVERGED,
    OUT_OF_ITERATIONS,
    OUT_OF_BUDGET
  }

  /** The exact constraints, which the subproblem only approximates. */
  public interface Referee {
    /** Moves points so that they keep every hard row, changing them no more than it must. */
    void repair(double[] points);

    /** Whether the points may be used. It sees every iterate, in order. */
    boolean accepts(double[] points);
  }

  /** The barrier's μ, as a share of the tolerance: finer would buy nothing that counts. */
  private static final double MU_PER_TOLERANCE = 0.5;

  private static final double LEAST_MU = 1e-7;

  /** The first subproblem starts this many times farther from the boundary than it ends. */
  private static final double FIRST_MU_FACTOR = 10;

  /** A plan that will be refined again may stop at a gain of this many tolerances. */
  private static final double REFINING_TOLERANCES = 5;

  private static final double PROXIMAL_GROWTH = 10;

  private final SolverSettings settings;
  private final Referee referee;
  private final Subproblem subproblem;
  private final InteriorPoint interiorPoint;
  private final Momentum momentum;
  private final double[] previous;
  private final double[] current;
  private final double[] next;
  private double currentObjective;
  private double bestObjective;
  private boolean feasible;
  private double proximalWeight;
  private int iterations;

  /** A solver for a chain whose declaration is complete. */
  public Pdcae(Chain chain, SolverSettings settings, Referee referee) {
    this.settings = settings;
    this.referee = referee;
    subproblem = new Subproblem(chain);
    interiorPoint = new InteriorPoint(subproblem);
    momentum = new Momentum(settings.extrapolation() ? settings.restartPeriod() : 1);
    previous = new double[subproblem.variables()];
    current = new double[previous.length];
    next = new double[previous.length];
  }

  /**
   * Improves a guess in place.
   *
   * @param shifted whether the chain is the last solve's, a stage later, so its multipliers serve
   */
  public Status solve(double[] points, boolean shifted, Budget budget) {
    return iterate(points, shifted, FIRST_MU_FACTOR, settings.tolerance(), budget);
  }

  /**
   * A real-time iteration (Diehl, Bock and Schlöder, 2005): as a shifted {@link #solve}, for a
   * chain whose numbers have hardly changed. The old multipliers are then on the central path, so μ
   * starts where it ended. And each point is refined again at every shift until it is used, so the
   * iterations stop sooner. One Newton step is usual.
   */
  public Status refine(double[] points, Budget budget) {
    return iterate(points, true, 1, REFINING_TOLERANCES * settings.tolerance(), budget);
  }

  /** Repairs a guess in place, and returns its true objective, penalties included. */
  public double appraise(double[] points) {
    referee.repair(points);
    subproblem.convexifyAt(points);
    subproblem.evaluate(points);
    return subproblem.objective();
  }

  private Status iterate(
      double[] points, boolean shifted, double firstMuFactor, double tolerance, Budget budget) {
    begin(points, shifted);
    double mu = Math.max(LEAST_MU, MU_PER_TOLERANCE * settings.tolerance());
    while (iterations < settings.maxIterations()) {
      double beta = momentum.next();
      convexifyAhead(beta);
      double firstMu = iterations == 0 ? firstMuFactor * mu : mu;
      InteriorPoint.Status inner = interiorPoint.solve(next, firstMu, mu, budget);
      iterations++;
      double gain = acceptOrRestart(judgeNext(points), beta);
      if (inner == InteriorPoint.Status.OUT_OF_BUDGET) {
        return Status.OUT_OF_BUDGET;
      }
      boolean small = Math.abs(gain) < tolerance * subproblem.stages();
      if (small && feasible && inner == InteriorPoint.Status.SOLVED && (gain > 0 || beta == 0)) {
        return Status.CONVERGED;
      }
    }
    return Status.OUT_OF_ITERATIONS;
  }

  /** Whether the referee accepted the points that the last solve left. */
  public boolean feasible() {
    return feasible;
  }

  /** The true objective of those points, penalties included. */
  public double objective() {
    return bestObjective;
  }

  public int iterations() {
    return iterations;
  }

  /** Newton steps of the last solve. */
  public int steps() {
    return interiorPoint.stepsTaken();
  }

  private void begin(double[] points, boolean shifted) {
    if (shifted) {
      interiorPoint.shiftMultipliers();
    } else {
      interiorPoint.forgetMultipliers();
    }
    interiorPoint.resetSteps();
    momentum.restart();
    iterations = 0;
    proximalWeight = settings.proximalWeight();
    feasible = false;
    bestObjective = Double.POSITIVE_INFINITY;
    copy(points, next);
    currentObjective = judgeNext(points);
    copy(next, current);
    copy(next, previous);
  }

  private void convexifyAhead(double beta) {
    for (int i = 0; i < next.length; i++) {
      next[i] = current[i] + beta * (current[i] - previous[i]);
    }
    // With no momentum, that is where the last iterate was judged.
    if (!subproblem.isAnchoredAt(next)) {
      subproblem.convexifyAt(next);
    }
    subproblem.setProximalWeight(proximalWeight);
    copy(current, next);
  }

  /** Repairs and scores the next iterate, and keeps it if it is the best: feasible first. */
  private double judgeNext(double[] best) {
    double objective = appraise(next);
    boolean accepted = referee.accepts(next) && Double.isFinite(objective);
    if (accepted == feasible ? objective < bestObjective : accepted) {
      feasible = accepted;
      bestObjective = objective;
      copy(next, best);
    }
    return objective;
  }

  /**
   * Moves on if the true objective fell. If it rose, drops the momentum, or, when there was none to
   * blame, shortens the steps with a heavier proximal term.
   *
   * @return by how much the objective fell
   */
  private double acceptOrRestart(double objective, double beta) {
    double gain = currentObjective - objective;
    copy(current, previous);
    if (gain > 0) {
      copy(next, current);
      currentObjective = objective;
      proximalWeight = Math.max(settings.proximalWeight(), proximalWeight / PROXIMAL_GROWTH);
    } else {
      momentum.restart();
      proximalWeight *= beta > 0 ? 1 : PROXIMAL_GROWTH;
    }
    return gain;
  }

  private static void copy(double[] from, double[] to) {
    System.arraycopy(from, 0, to, 0, to.length);
  }
}
