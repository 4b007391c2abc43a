package dev.standoff.optim;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The statement of a problem whose unknowns are a chain of points in three dimensions, one for each
 * stage, after a fixed lead-in. Declare its stencils, costs and rows once, then make its {@link
 * Pdcae}; their numbers may change between solves. Arrays of points hold x, y, z of each in turn.
 */
public final class Chain {
  /** Fixed points before the first stage, and so the farthest that a stencil reaches back. */
  public static final int LEAD_IN = 3;

  final int stages;
  final double[] leadIn = new double[3 * LEAD_IN];
  final List<Stencil> stencils = new ArrayList<>();
  final List<Cost> costs = new ArrayList<>();
  final List<Rows> rows = new ArrayList<>();
  @Nullable RunningTotal total;
  boolean totalApplies;

  public Chain(int stages) {
    this.stages = stages;
  }

  public int stages() {
    return stages;
  }

  /** A new stencil. The first weight is the stage's own point's, the next its predecessor's. */
  public Stencil stencil(double... weights) {
    Stencil stencil = new Stencil(stages, weights);
    stencils.add(stencil);
    return stencil;
  }

  /** Adds a cost to the objective. */
  public <T extends Cost> T minimise(T cost) {
    costs.add(cost);
    return cost;
  }

  /** Adds constraints; at most one run may be a {@link RunningTotal}. */
  public <T extends Rows> T require(T run) {
    if (run instanceof RunningTotal runningTotal) {
      total = runningTotal;
    } else {
      rows.add(run);
    }
    return run;
  }

  /**
   * Whether solves heed the running total, which about triples their cost. At first they do not.
   */
  public void applyTotal(boolean applies) {
    totalApplies = applies && total != null;
  }

  /** Sets one point of the lead-in; point 0 is the earliest. */
  public void setLeadIn(int point, double x, double y, double z) {
    leadIn[3 * point] = x;
    leadIn[3 * point + 1] = y;
    leadIn[3 * point + 2] = z;
  }

  /** One axis of a stage's point, where stages −3 to −1 are the lead-in. */
  public double at(double[] points, int stage, int axis) {
    return stage >= 0 ? points[3 * stage + axis] : leadIn[3 * (stage + LEAD_IN) + axis];
  }
}
