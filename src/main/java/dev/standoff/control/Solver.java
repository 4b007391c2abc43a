package dev.standoff.control;

import dev.standoff.optim.Budget;
import dev.standoff.plan.FlightPlan;
import dev.standoff.plan.FlightPlanner;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Answers plan requests, one at a time. Whatever the planner throws is a failed solve. */
final class Solver {
  private static final Logger LOG = LoggerFactory.getLogger(Solver.class);

  private final FlightPlanner planner;
  private boolean failed;
  private boolean warned;

  Solver(FlightPlanner planner) {
    this.planner = planner;
  }

  Input.Solved solve(Output.PlanRequest request, Budget budget) {
    Repeatable repeatable = new Repeatable(budget);
    long start = System.nanoTime();
    FlightPlan plan = null;
    try {
      if (request.afresh() || failed) {
        planner.reset();
      }
      plan = planner.plan(request.situation(), repeatable);
    } catch (RuntimeException | AssertionError | StackOverflowError e) {
      if (!warned) {
        LOG.warn("The planner failed ({}). Flying on without that plan.", e.toString());
        warned = true;
      }
      LOG.debug("The planner failed", e);
    }
    failed = plan == null;
    return new Input.Solved(plan, repeatable.limit, (System.nanoTime() - start) / 1e6);
  }

  /** Makes any budget answer exactly as {@code Budget.steps(limit)} will. */
  private static final class Repeatable implements Budget {
    private final Budget budget;
    private int asked = -1;
    private int limit = Input.Solved.NO_LIMIT;

    Repeatable(Budget budget) {
      this.budget = budget;
    }

    @Override
    public boolean allowsAnother(int stepsTaken) {
      if (limit == Input.Solved.NO_LIMIT && stepsTaken > asked) {
        asked = stepsTaken;
        if (!budget.allowsAnother(stepsTaken)) {
          limit = stepsTaken;
        }
      }
      return stepsTaken < limit;
    }
  }
}
