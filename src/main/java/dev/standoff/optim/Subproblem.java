package dev.standoff.optim;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A chain's convex stand-in about an anchor, with a proximal term: evaluates it, and assembles and
 * solves its Newton system in time linear in the number of stages.
 */
final class Subproblem {
  private static final int LEAD = 3 * Chain.LEAD_IN;

  private final Chain chain;
  private final Stencil[] stencils;
  private final Cost[] costs;

  /** The running total, if any, comes last, so that leaving it out moves no other row. */
  private final Rows[] runs;

  private final @Nullable RunningTotal total;
  private final BandMatrix plain;
  private final BandMatrix priced;
  private final double[] points;
  private final double[] paddedStep;
  private final double[] anchor;
  private final double[] gradient;
  private final double[] pricedVector;
  private double proximalWeight;

  Subproblem(Chain chain) {
    this.chain = chain;
    stencils = chain.stencils.toArray(Stencil[]::new);
    costs = chain.costs.toArray(Cost[]::new);
    total = chain.total;
    runs = chain.rows.toArray(new Rows[chain.rows.size() + (total == null ? 0 : 1)]);
    if (total != null) {
      runs[runs.length - 1] = total;
    }
    int width = 2;
    int reach = 1;
    for (Stencil stencil : stencils) {
      width = Math.max(width, 3 * stencil.reach + (stencil.coupled ? 2 : 0));
      reach = Math.max(reach, stencil.reach);
    }
    plain = new BandMatrix(variables(), width);
    pricedVector = new double[total == null ? 0 : RunningTotal.STRIDE * chain.stages];
    priced = new BandMatrix(pricedVector.length, RunningTotal.STRIDE * reach + 3);
    points = new double[LEAD + variables()];
    paddedStep = new double[LEAD + variables()];
    anchor = new double[variables()];
    gradient = new double[variables()];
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

  /**
   * Makes the stand-in touch the true problem at {@code x}, and centres the proximal term there.
   */
  void convexifyAt(double[] x, double newProximalWeight) {
    proximalWeight = newProximalWeight;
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

  /** Evaluates everything at {@code x}, and writes each row's g. */
  void evaluate(double[] x, double[] values) {
    moveTo(x);
    for (Cost cost : costs) {
      cost.evaluate();
    }
    for (int r = 0; r < activeRuns(); r++) {
      runs[r].evaluate(values, r * chain.stages);
    }
  }

  /** The costs and penalties of the last {@link #evaluate}, without the proximal term. */
  double objective(double[] values) {
    double sum = 0;
    for (Cost cost : costs) {
      sum += cost.total();
    }
    for (int r = 0; r < activeRuns(); r++) {
      double[] penalty = runs[r].penalty;
      for (int t = 0; t < penalty.length; t++) {
        double excess = values[r * chain.stages + t];
        if (excess > 0 && penalty[t] != Rows.HARD) {
          sum += penalty[t] * excess;
        }
      }
    }
    return sum;
  }

  private void moveTo(double[] x) {
    System.arraycopy(chain.leadIn, 0, points, 0, LEAD);
    System.arraycopy(x, 0, points, LEAD, x.length);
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
      decrement -= gradient[i] * step[i];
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
    for (int i = 0; i < gradient.length; i++) {
      gradient[i] = proximalWeight * (points[LEAD + i] - anchor[i]);
    }
    for (Stencil stencil : stencils) {
      stencil.scatterSlope(gradient);
    }
  }

  private boolean solvePlain(double[] step) {
    assemble(plain, 3);
    if (!plain.factor()) {
      return false;
    }
    for (int i = 0; i < step.length; i++) {
      step[i] = -gradient[i];
    }
    plain.solve(step);
    return true;
  }

  private boolean solvePriced(RunningTotal runningTotal, double[] weight, double[] step) {
    assemble(priced, RunningTotal.STRIDE);
    runningTotal.addPrices(priced, weight, rows() - chain.stages);
    if (!priced.factor()) {
      return false;
    }
    Arrays.fill(pricedVector, 0);
    for (int i = 0; i < step.length; i++) {
      pricedVector[RunningTotal.STRIDE * (i / 3) + i % 3] = -gradient[i];
    }
    priced.solve(pricedVector);
    runningTotal.takeSolution(pricedVector);
    for (int i = 0; i < step.length; i++) {
      step[i] = pricedVector[RunningTotal.STRIDE * (i / 3) + i % 3];
    }
    return true;
  }

  private void assemble(BandMatrix matrix, int stride) {
    matrix.clear();
    for (int row = 0; row < stride * chain.stages; row += stride) {
      matrix.add(row, row, proximalWeight);
      matrix.add(row + 1, row + 1, proximalWeight);
      matrix.add(row + 2, row + 2, proximalWeight);
    }
    for (Stencil stencil : stencils) {
      stencil.scatterBend(matrix, stride);
    }
  }

  /** Writes each row's rate of change along {@code step}. */
  void differentiate(double[] step, double[] changes) {
    System.arraycopy(step, 0, paddedStep, LEAD, step.length);
    for (Stencil stencil : stencils) {
      stencil.apply(paddedStep, stencil.change);
    }
    for (int r = 0; r < activeRuns(); r++) {
      runs[r].differentiate(changes, r * chain.stages);
    }
  }
}
