package dev.standoff.optim;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A chain's convex stand-in about an anchor, with a proximal term: evaluates it, and assembles and
 * solves its Newton system in time linear in the number of stages.
 */
final class Subproblem {
  /** The lead-in is fixed, so a step leaves it where it is. */
  private static final double[] NO_CHANGE = new double[3 * Chain.LEAD_IN];

  /** Each row's g at the points last evaluated. */
  final double[] rowValues;

  private final Chain chain;
  private final Stencil[] stencils;
  private final Cost[] costs;

  /** The running total, if any, comes last, so that leaving it out moves no other row. */
  private final Rows[] runs;

  private final @Nullable RunningTotal total;
  private final BandMatrix plain;
  private final BandMatrix priced;
  private final Lagged points;
  private final Lagged laggedStep;
  private final Derivatives derivatives;
  private final double[] anchor;
  private final double[] pricedVector;
  private double proximalWeight;

  /** Whether the costs and rows hold their values at {@link #points}. */
  private boolean evaluated;

  Subproblem(Chain chain) {
    this.chain = chain;
    stencils = chain.stencils.toArray(Stencil[]::new);
    costs = chain.costs.toArray(Cost[]::new);
    total = chain.total;
    runs = chain.rows.toArray(new Rows[chain.rows.size() + (total == null ? 0 : 1)]);
    if (total != null) {
      runs[runs.length - 1] = total;
    }
    derivatives = new Derivatives(chain.stages, stencils);
    plain = new BandMatrix(variables(), derivatives.width);
    pricedVector = new double[total == null ? 0 : RunningTotal.STRIDE * chain.stages];
    priced = new BandMatrix(pricedVector.length, RunningTotal.STRIDE * derivatives.reach + 3);
    points = new Lagged(chain.stages);
    laggedStep = new Lagged(chain.stages);
    anchor = new double[variables()];
    rowValues = new double[mostRows()];
  }

  int stages() {
    return chain.stages;
  }

  int variables() {
    return 3 * chain.stages;
  }

  /** The number of rows that now apply. */
  int rows() {
    return activeRuns() * chain.stages;
  }

  int mostRows() {
    return runs.length * chain.stages;
  }

  private int activeRuns() {
    return chain.rows.size() + (chain.totalApplies ? 1 : 0);
  }

  void setProximalWeight(double weight) {
    proximalWeight = weight;
  }

  boolean isAnchoredAt(double[] x) {
    return Arrays.equals(x, anchor);
  }

  /**
   * Makes the stand-in touch the true problem at {@code x}, and centres the proximal term there.
   * This must follow any change to the chain's numbers.
   */
  void convexifyAt(double[] x) {
    System.arraycopy(x, 0, anchor, 0, anchor.length);
    moveTo(x);
    for (Cost cost : costs) {
      cost.convexify();
    }
    for (int r = 0; r < activeRuns(); r++) {
      runs[r].convexify();
    }
  }

  void copyPenalties(double[] penalties) {
    for (int r = 0; r < activeRuns(); r++) {
      System.arraycopy(runs[r].penalty, 0, penalties, r * chain.stages, chain.stages);
    }
  }

  /** Evaluates everything at {@code x}, unless that is where it was last evaluated. */
  void evaluate(double[] x) {
    if (!Arrays.equals(x, points.by[0])) {
      moveTo(x);
    }
    if (evaluated) {
      return;
    }
    for (Cost cost : costs) {
      cost.evaluate();
    }
    for (int r = 0; r < activeRuns(); r++) {
      runs[r].evaluate(rowValues, r * chain.stages);
    }
    evaluated = true;
  }

  /** The costs and penalties of the last {@link #evaluate}, without the proximal term. */
  double objective() {
    double sum = 0;
    for (Cost cost : costs) {
      sum += cost.total();
    }
    for (int r = 0; r < activeRuns(); r++) {
      double[] penalty = runs[r].penalty;
      for (int t = 0; t < penalty.length; t++) {
        double excess = rowValues[r * chain.stages + t];
        if (excess > 0 && penalty[t] != Rows.HARD) {
          sum += penalty[t] * excess;
        }
      }
    }
    return sum;
  }

  private void moveTo(double[] x) {
    evaluated = false;
    points.set(chain.leadIn, x);
    for (Stencil stencil : stencils) {
      stencil.apply(points, stencil.value);
    }
  }

  /**
   * Solves (∇²f + Σ multiplier·∇²g + Σ weight·∇g·∇gᵀ) · step = −(∇f + Σ pull·∇g) at the point last
   * evaluated.
   *
   * @return the Newton decrement squared, or NaN if the system is singular
   */
  double newtonStep(double[] pull, double[] weight, double[] multiplier, double[] step) {
    collectDerivatives(pull, weight, multiplier);
    boolean solved =
        (total != null && chain.totalApplies) ? solvePriced(total, weight, step) : solvePlain(step);
    double decrement = 0;
    for (int i = 0; i < step.length; i++) {
      decrement -= derivatives.gradient[i] * step[i];
    }
    return solved ? decrement : Double.NaN;
  }

  private void collectDerivatives(double[] pull, double[] weight, double[] multiplier) {
    for (Stencil stencil : stencils) {
      stencil.clearDerivatives();
    }
    for (Cost cost : costs) {
      cost.addDerivatives();
    }
    for (int r = 0; r < activeRuns(); r++) {
      runs[r].addDerivatives(pull, weight, multiplier, r * chain.stages);
    }
    derivatives.setProximal(proximalWeight, points.by[0], anchor);
    for (Stencil stencil : stencils) {
      derivatives.add(stencil);
    }
  }

  private boolean solvePlain(double[] step) {
    derivatives.copyHessianTo(plain, 3);
    if (!plain.factor()) {
      return false;
    }
    for (int i = 0; i < step.length; i++) {
      step[i] = -derivatives.gradient[i];
    }
    plain.solve(step);
    return true;
  }

  private boolean solvePriced(RunningTotal runningTotal, double[] weight, double[] step) {
    derivatives.copyHessianTo(priced, RunningTotal.STRIDE);
    runningTotal.addPrices(priced, weight, rows() - chain.stages);
    if (!priced.factor()) {
      return false;
    }
    Arrays.fill(pricedVector, 0);
    for (int i = 0; i < step.length; i++) {
      pricedVector[RunningTotal.STRIDE * (i / 3) + i % 3] = -derivatives.gradient[i];
    }
    priced.solve(pricedVector);
    runningTotal.takeSolution(pricedVector);
    for (int i = 0; i < step.length; i++) {
      step[i] = pricedVector[RunningTotal.STRIDE * (i / 3) + i % 3];
    }
    return true;
  }

  /** Writes each row's rate of change along {@code step}. */
  void differentiate(double[] step, double[] changes) {
    laggedStep.set(NO_CHANGE, step);
    for (Stencil stencil : stencils) {
      stencil.apply(laggedStep, stencil.change);
    }
    for (int r = 0; r < activeRuns(); r++) {
      runs[r].differentiate(changes, r * chain.stages);
    }
  }
}
