package dev.standoff.control;

import dev.standoff.optim.Budget;
import dev.standoff.plan.FlightPlanner;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Drives the controller from recorded inputs, on the caller's thread, solving each plan again. */
public final class Rerun {
  /** Rises with every release in which the same inputs may give other outputs. */
  public static final int REVISION = 3;

  private final Controller controller;
  private final Solver solver;
  private Output.@Nullable PlanRequest open;

  /** The planner must be new, and of the settings and scheme that flew. */
  public Rerun(Setup setup, FlightPlanner planner) {
    controller = new Controller(setup);
    solver = new Solver(planner);
  }

  /**
   * Takes the next input and returns its outputs. Of an {@link Input.Solved} it uses the step limit
   * and the solve time; the plan is made anew, so a record need not hold it.
   */
  public List<Output> accept(Input input) {
    if (input instanceof Input.Solved recorded) {
      Output.PlanRequest request = open;
      open = null;
      if (request == null) {
        return List.of();
      }
      Input.Solved again = solver.solve(request, Budget.steps(recorded.stepLimit()));
      return controller.accept(
          new Input.Solved(again.plan(), again.stepLimit(), recorded.solveMs()));
    }
    List<Output> outputs = controller.accept(input);
    for (Output output : outputs) {
      if (output instanceof Output.PlanRequest request) {
        open = request;
      }
    }
    return outputs;
  }
}
