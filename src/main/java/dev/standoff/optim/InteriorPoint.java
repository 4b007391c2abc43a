package dev.standoff.optim;

import java.util.Arrays;

/**
 * A primal-dual interior-point method for the convex subproblem. It may start anywhere, feasible or
 * not, keeps its multipliers from one solve to the next, and allocates nothing.
 *
 * <p>A row g ≤ 0 with penalty ρ has a slack s, an excess e and a multiplier λ, with ν = ρ − λ. The
 * central path is g + s − e = 0, s·λ = μ, e·ν = μ. A hard row has ρ = ∞ and so e = 0, and needs no
 * code of its own. Eliminating ds and de from the linearised conditions leaves
 *
 * <pre>dλ = w · (∇g·dx + g + μ/λ − μ/ν),   w = 1 / (s/λ + e/ν)</pre>
 *
 * and a banded system in dx alone.
 */
final class InteriorPoint {
  enum Status {
    SOLVED,
    OUT_OF_STEPS,
    OUT_OF_BUDGET,
    SINGULAR
  }

  private static final int MOST_STEPS = 60;

  /** A step leaves at least this share of any slack or excess. */
  private static final double SLACK_KEPT = 0.02;

  /** A step leaves at least this share of any multiplier's distance from either of its bounds. */
  private static final double MULTIPLIER_KEPT = 0.05;

  /**
   * The slack that a row starts with when it is violated or tight, unless it was binding before.
   */
  private static final double STARTING_SLACK = 0.1;

  /** Solved means a Newton decrement below this many μ for each stage. */
  private static final double CENTRED = 10;

  /** μ falls only after a step at least this long, and then to no less than this share. */
  private static final double GOOD_STEP = 0.5;

  private static final double MOST_MU_CUT = 0.1;

  private final Subproblem problem;
  private final double[] penalty;
  private final double[] value;
  private final double[] slack;
  private final double[] excess;
  private final double[] multiplier;
  private final double[] overLambda;
  private final double[] overNu;
  private final double[] weight;
  private final double[] pull;
  private final double[] change;
  private final double[] nextMultiplier;
  private final double[] slackStep;
  private final double[] excessStep;
  private final double[] step;
  private int rows;
  private int stepsTaken;

  InteriorPoint(Subproblem problem) {
    this.problem = problem;
    int most = problem.mostRows();
    penalty = new double[most];
    value = problem.rowValues;
    slack = new double[most];
    excess = new double[most];
    multiplier = new double[most];
    overLambda = new double[most];
    overNu = new double[most];
    weight = new double[most];
    pull = new double[most];
    change = new double[most];
    nextMultiplier = new double[most];
    slackStep = new double[most];
    excessStep = new double[most];
    step = new double[problem.variables()];
  }

  /** Newton steps since {@link #resetSteps}. */
  int stepsTaken() {
    return stepsTaken;
  }

  void resetSteps() {
    stepsTaken = 0;
  }

  double multiplier(int row) {
    return multiplier[row];
  }

  void forgetMultipliers() {
    Arrays.fill(multiplier, 0);
  }

  /** Gives each row the multiplier of the next stage's, for a chain that has moved on a stage. */
  void shiftMultipliers() {
    int stages = problem.stages();
    for (int at = 0; at < multiplier.length; at += stages) {
      System.arraycopy(multiplier, at + 1, multiplier, at, stages - 1);
    }
  }

  /**
   * Follows the central path from {@code firstMu} down to {@code lastMu}, moving {@code x}. The
   * objective then exceeds its least by about {@code lastMu} for each row that binds.
   */
  Status solve(double[] x, double firstMu, double lastMu, Budget budget) {
    rows = problem.rows();
    problem.copyPenalties(penalty);
    double mu = firstMu;
    for (int k = 0; k < MOST_STEPS; k++) {
      if (!budget.allowsAnother(stepsTaken)) {
        return Status.OUT_OF_BUDGET;
      }
      stepsTaken++;
      problem.evaluate(x);
      if (k == 0) {
        enterInterior(mu);
      }
      weighRows(mu);
      double decrement = problem.newtonStep(pull, weight, multiplier, step);
      if (!Double.isFinite(decrement)) {
        forgetMultipliers();
        return Status.SINGULAR;
      }
      problem.differentiate(step, change);
      completeStep(mu);
      double length = longestStep();
      moveMultipliers();
      advance(x, length);
      if (mu <= lastMu && length == 1 && decrement <= CENTRED * mu * problem.stages()) {
        return Status.SOLVED;
      }
      if (length >= GOOD_STEP) {
        mu = Math.max(lastMu, mu * Math.max(MOST_MU_CUT, 1 - length));
      }
    }
    return Status.OUT_OF_STEPS;
  }

  /**
   * Picks slacks and multipliers near the central path. A row stays on the side of its kink where
   * its old multiplier put it, and any mismatch with g is left as a residual for the steps to
   * remove.
   */
  private void enterInterior(double mu) {
    for (int i = 0; i < rows; i++) {
      double rho = penalty[i];
      double lambda = multiplier[i];
      if (lambda <= rho / 2) {
        slack[i] = startingGap(-value[i], lambda, mu);
        multiplier[i] = startingDual(lambda, mu / slack[i], rho);
        excess[i] = mu / (rho - multiplier[i]);
      } else {
        double nu = Math.max(rho - lambda, 0);
        excess[i] = startingGap(value[i], nu, mu);
        multiplier[i] = rho - startingDual(nu, mu / excess[i], rho);
        slack[i] = mu / multiplier[i];
      }
    }
  }

  private static double startingGap(double actual, double dual, double mu) {
    if (actual >= STARTING_SLACK) {
      return actual;
    }
    double central = dual * STARTING_SLACK > mu ? mu / dual : STARTING_SLACK;
    return actual > central ? actual : central;
  }

  private static double startingDual(double old, double central, double rho) {
    double dual = Math.max(old, central);
    return dual < rho / 2 ? dual : rho / 2;
  }

  /** This and the next are several short loops, because HotSpot vectorises no long one. */
  private void weighRows(double mu) {
    for (int i = 0; i < rows; i++) {
      overLambda[i] = 1 / multiplier[i];
      overNu[i] = 1 / (penalty[i] - multiplier[i]);
    }
    for (int i = 0; i < rows; i++) {
      weight[i] = 1 / (slack[i] * overLambda[i] + excess[i] * overNu[i]);
    }
    for (int i = 0; i < rows; i++) {
      pull[i] = multiplier[i] + weight[i] * (value[i] + mu * (overLambda[i] - overNu[i]));
    }
  }

  /** Recovers what was eliminated: λ + dλ, ds and de. */
  private void completeStep(double mu) {
    for (int i = 0; i < rows; i++) {
      nextMultiplier[i] = pull[i] + weight[i] * change[i];
    }
    for (int i = 0; i < rows; i++) {
      slackStep[i] = (mu - slack[i] * nextMultiplier[i]) * overLambda[i];
    }
    for (int i = 0; i < rows; i++) {
      excessStep[i] =
          (mu + excess[i] * (nextMultiplier[i] - multiplier[i])) * overNu[i] - excess[i];
    }
  }

  /** The longest primal step, up to 1, that keeps every slack and excess positive. */
  private double longestStep() {
    double length = 1;
    for (int i = 0; i < rows; i++) {
      if (length * slackStep[i] < (SLACK_KEPT - 1) * slack[i]) {
        length = (SLACK_KEPT - 1) * slack[i] / slackStep[i];
      }
      if (length * excessStep[i] < (SLACK_KEPT - 1) * excess[i]) {
        length = (SLACK_KEPT - 1) * excess[i] / excessStep[i];
      }
    }
    return length;
  }

  /**
   * Moves each multiplier as far as its own bounds allow: one that blocks the primal step thus
   * grows at once, and steers the next.
   */
  private void moveMultipliers() {
    for (int i = 0; i < rows; i++) {
      double lambda = multiplier[i];
      double next = nextMultiplier[i];
      double least = MULTIPLIER_KEPT * lambda;
      double most = lambda + (1 - MULTIPLIER_KEPT) * (penalty[i] - lambda);
      multiplier[i] = next < least ? least : next > most ? most : next;
    }
  }

  private void advance(double[] x, double length) {
    for (int i = 0; i < x.length; i++) {
      x[i] += length * step[i];
    }
    for (int i = 0; i < rows; i++) {
      slack[i] += length * slackStep[i];
      excess[i] += length * excessStep[i];
    }
  }
}
