package dev.standoff.control;

import dev.standoff.optim.Budget;
import io.reactivex.rxjava3.core.Scheduler;
import io.reactivex.rxjava3.schedulers.Schedulers;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.DoubleFunction;
import java.util.function.LongSupplier;
import java.util.function.Supplier;

/** The clock and the threads that a {@link Pipeline} runs on. One serves one flight. */
public final class Timing {
  /** The rest of a solve's allowance is for its last step and for checking the plan. */
  private static final double SOLVER_SHARE = 0.8;

  private final Scheduler control;
  private final Executor solver;
  private final LongSupplier nanos;
  private final DoubleFunction<Budget> budget;
  private final Runnable shutdown;

  private Timing(
      Scheduler control,
      Executor solver,
      LongSupplier nanos,
      DoubleFunction<Budget> budget,
      Runnable shutdown) {
    this.control = control;
    this.solver = solver;
    this.nanos = nanos;
    this.budget = budget;
    this.shutdown = shutdown;
  }

  /** The computer's monotonic clock, a thread for setpoints, and another for the solver. */
  public static Timing realTime() {
    ScheduledExecutorService control =
        Executors.newSingleThreadScheduledExecutor(Daemons.named("standoff-control"));
    ExecutorService solver = Executors.newSingleThreadExecutor(Daemons.named("standoff-solver"));
    long origin = System.nanoTime();
    return new Timing(
        Schedulers.from(control),
        solver,
        () -> System.nanoTime() - origin,
        Timing::deadline,
        () -> {
          control.shutdown();
          solver.shutdown();
        });
  }

  /** A scheduler's own time, on which a solve has no deadline and a flight repeats exactly. */
  public static Timing virtual(Scheduler scheduler, Executor solver) {
    return virtual(scheduler, solver, () -> Budget.UNLIMITED);
  }

  /** The same, with each solve's budget as given. */
  public static Timing virtual(Scheduler scheduler, Executor solver, Supplier<Budget> budgets) {
    return new Timing(
        scheduler,
        solver,
        () -> scheduler.now(TimeUnit.NANOSECONDS),
        allowance -> budgets.get(),
        () -> {});
  }

  Scheduler control() {
    return control;
  }

  Executor solver() {
    return solver;
  }

  long nanos() {
    return nanos.getAsLong();
  }

  /** The budget of a solve whose plan is due in this many seconds. */
  Budget budget(double allowance) {
    return budget.apply(allowance);
  }

  void shutdown() {
    shutdown.run();
  }

  private static Budget deadline(double allowance) {
    long end = System.nanoTime() + Math.round(SOLVER_SHARE * allowance * 1e9);
    return stepsTaken -> System.nanoTime() - end < 0;
  }
}
