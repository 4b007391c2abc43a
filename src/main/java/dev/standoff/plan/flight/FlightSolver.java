package dev.standoff.plan.flight;

import dev.standoff.geo.Forecast;
import dev.standoff.geo.Vec3;
import dev.standoff.model.Mission;
import dev.standoff.model.Sensing;
import dev.standoff.optim.Budget;
import dev.standoff.optim.Chain;
import dev.standoff.optim.Pdcae;
import dev.standoff.optim.SolverSettings;
import dev.standoff.plan.terms.Variant;
import dev.standoff.safety.Envelope;
import dev.standoff.site.Site;
import java.util.List;

/**
 * Solves the flight problem slot after slot by PDCAE, from the previous slot's plan. The problem is
 * not convex, so every so often it also tries another start, and changes to that if it is clearly
 * better. A solve allocates nothing.
 */
public final class FlightSolver {
  /** A plan older than this is no better a guess than none. */
  private static final int MOST_SLOTS_TO_SHIFT = 5;

  /**
   * Seconds between other starts, which take turns. It bounds the work, and hardly changes the
   * plans.
   */
  private static final double OTHER_START_S = 0.6;

  private final Mission mission;
  private final SolverSettings settings;
  private final FlightProblem problem;
  private final Guesses guesses;
  private final boolean follower;
  private final Budget remainder = this::allowsAnother;

  /** The solver whose multipliers belong to {@link #points}, and the one for other starts. */
  private Pdcae leader;

  private Pdcae rival;
  private double[] points;
  private double[] rivalPoints;
  private Budget budget = Budget.UNLIMITED;

  /** When the last plan took effect. */
  private double lastStart = Double.NEGATIVE_INFINITY;

  private long solves;
  private int otherStarts;
  private int iterations;
  private int steps;
  private boolean cutShort;

  /**
   * A solver for a horizon of this many slots.
   *
   * @param framed whether the target is to be kept in the picture of a fixed camera
   */
  public FlightSolver(
      Mission mission,
      SolverSettings settings,
      Variant variant,
      int slots,
      Site site,
      boolean framed) {
    this.mission = mission;
    this.settings = settings;
    int stages = slots + 1 - StageForecast.FIRST_POINT;
    problem = new FlightProblem(mission, variant, stages, site, framed);
    guesses = new Guesses(mission, problem.motion, problem.forecast);
    leader = new Pdcae(problem.motion.chain, settings, problem);
    rival = new Pdcae(problem.motion.chain, settings, problem);
    points = new double[3 * stages];
    rivalPoints = new double[3 * stages];
    follower = variant == Variant.FOLLOWER;
  }

  /**
   * States the next slot's problem.
   *
   * @param leadIn the waypoints that the start's motion fixes
   * @param error the vehicle's position less its setpoint's
   */
  public void update(
      List<Vec3> leadIn,
      Vec3 error,
      Forecast target,
      Envelope envelope,
      Vec3 wind,
      Sensing sensing) {
    for (int i = 0; i < Chain.LEAD_IN; i++) {
      problem.motion.chain.setLeadIn(i, leadIn.get(i).x(), leadIn.get(i).y(), leadIn.get(i).z());
    }
    problem.update(target, envelope, leadIn.get(1), error, wind, sensing);
  }

  /** Solves it, for a plan that takes effect at {@code start} with these joules in the battery. */
  public void solve(double start, double energy, Budget whole) {
    budget = whole;
    iterations = 0;
    steps = 0;
    long slotsSince = Math.round((start - lastStart) / mission.slot());
    boolean warm = settings.warmStart() && slotsSince >= 0 && slotsSince <= MOST_SLOTS_TO_SHIFT;
    if (warm) {
      guesses.lastPlan((int) slotsSince, points);
    } else {
      guesses.alongside(points);
    }
    run(leader, points, warm, energy);
    boolean due = solves++ % Math.max(1, Math.round(OTHER_START_S / mission.slot())) == 0;
    if (due && !follower && !cutShort) {
      tryAnotherStart(energy);
    }
    lastStart = start;
    guesses.remember(points);
    if (!leader.feasible()) {
      reset();
    }
  }

  private void tryAnotherStart(double energy) {
    int kind = otherStarts;
    otherStarts = (otherStarts + 1) % (guesses.bobbingPays() ? 3 : 2);
    if (kind == 2) {
      guesses.bob(points, rivalPoints);
    } else {
      guesses.turn(1 - 2 * kind, points, rivalPoints);
    }
    run(rival, rivalPoints, false, energy);
    double worthwhile = problem.margins.price(Tuning.SWITCH, 1) * problem.forecast.stages;
    if (rival.feasible() && !cutShort && rival.objective() < leader.objective() - worthwhile) {
      Pdcae beaten = leader;
      leader = rival;
      rival = beaten;
      double[] spare = points;
      points = rivalPoints;
      rivalPoints = spare;
    }
  }

  private void run(Pdcae pdcae, double[] guess, boolean shifted, double energy) {
    problem.pose(energy, guess);
    cutShort = pdcae.solve(guess, shifted, remainder) == Pdcae.Status.OUT_OF_BUDGET;
    iterations += pdcae.iterations();
    steps += pdcae.steps();
  }

  private boolean allowsAnother(int stepsOfThisStart) {
    return budget.allowsAnother(steps + stepsOfThisStart);
  }

  /** Forgets the last plan and the target's heading. */
  public void reset() {
    lastStart = Double.NEGATIVE_INFINITY;
    problem.reset();
    solves = 0;
    otherStarts = 0;
  }

  /** Whether the last solve's waypoints keep the vehicle's limits. */
  public boolean feasible() {
    return leader.feasible();
  }

  /**
   * Its waypoints after the lead-in, as x, y and z of each in turn. The next solve overwrites them.
   */
  public double[] points() {
    return points;
  }

  public double objective() {
    return leader.objective();
  }

  /** PDCAE iterations, over all its starts. */
  public int iterations() {
    return iterations;
  }

  /** Newton steps, likewise. */
  public int steps() {
    return steps;
  }

  public boolean cutShort() {
    return cutShort;
  }

  /** The camera's range less the margin. */
  public double usableRange() {
    return problem.margins.usableRange();
  }

  /** The heading that defines "behind", a number of slots after the last plan's start. */
  public double headingAfter(int slots) {
    StageForecast forecast = problem.forecast;
    int stage = slots - StageForecast.FIRST_POINT;
    int nearest = Math.max(0, stage);
    if (!follower && forecast.speed(nearest) > BearingTerms.MOVING_SPEED) {
      return StrictMath.atan2(forecast.vy[nearest], forecast.vx[nearest]);
    }
    return stage < 0
        ? forecast.heading
        : StrictMath.atan2(forecast.headingY[stage], forecast.headingX[stage]);
  }
}
