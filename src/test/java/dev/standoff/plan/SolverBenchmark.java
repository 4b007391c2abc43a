package dev.standoff.plan;

import dev.standoff.config.Settings;
import dev.standoff.geo.Track;
import dev.standoff.paper.PaperTrack;
import dev.standoff.plan.paper.PaperSolver;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The solver's time and allocation: {@code mvn -Pbench -DskipTests verify}. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 4, time = 1)
@Fork(value = 1, jvmArgs = "-XX:+UseSerialGC")
public class SolverBenchmark {
  /** The paper's online problem and the demonstration flight, with and without a warm start. */
  @State(Scope.Thread)
  public static class Slots {
    @Param({"true", "false"})
    public boolean warm;

    PaperSlots paper;
    FlightSlots flight;

    @Setup
    public void prepare() {
      paper = new PaperSlots();
      flight = new FlightSlots(warm);
    }
  }

  /** The paper's track at two lengths. */
  @State(Scope.Thread)
  public static class Whole {
    @Param({"150", "1500"})
    public int slots;

    Settings settings;
    PaperSolver solver;

    @Setup
    public void prepare() {
      settings = Settings.profile("paper");
      solver = solverFor(settings, slots);
    }
  }

  /**
   * A solve from the paper's own guess, given just the iterations that it needs to reach a mark.
   */
  @State(Scope.Thread)
  public static class Descent {
    private static final double MARK_J = -883;

    @Param({"true", "false"})
    public boolean extrapolation;

    PaperSolver solver;

    @Setup
    public void prepare() {
      Settings settings =
          Settings.profile(
              "paper", "solver.tolerance_j=1e-4", "solver.extrapolation=" + extrapolation);
      List<TrackPlanner.Iterate> iterates =
          new TrackPlanner(settings.mission(), settings.solver(), Scheme.PROPOSED)
              .convergence(
                  PaperTrack.of(PaperTrack.SECONDS, settings.mpc().slot()),
                  TrackPlanner.Guess.TARGET_PATH);
      long needed = iterates.stream().takeWhile(iterate -> iterate.objective() > MARK_J).count();
      if (needed == iterates.size()) {
        throw new IllegalStateException("no iterate reached " + MARK_J + " J");
      }
      System.out.println(needed + " iterations reach " + MARK_J + " J");
      solver = solverFor(settings.with("solver.max_iterations=" + needed), 150);
    }
  }

  private static PaperSolver solverFor(Settings settings, int slots) {
    double step = settings.mpc().slot();
    Track track = PaperTrack.of(slots * step, step);
    return new PaperPlans(settings.mission(), settings.solver(), Scheme.PROPOSED, track)
        .wholeSolver(slots);
  }

  @Benchmark
  public int paperSlot(Slots slots) {
    return slots.paper.next(slots.warm);
  }

  @Benchmark
  @BenchmarkMode(Mode.SampleTime)
  public Object flightSlot(Slots slots) {
    return slots.flight.next();
  }

  @Benchmark
  public Object wholeTrack(Whole whole) {
    return whole.solver.solveCold();
  }

  /** Its allocation is the memory that a solver of this length needs. */
  @Benchmark
  public Object wholeTrackSetUp(Whole whole) {
    return new PaperSolver(
        whole.settings.mission(), whole.settings.solver(), Scheme.PROPOSED.variant(), whole.slots);
  }

  @Benchmark
  public Object fromTheTargetsPath(Descent descent) {
    return descent.solver.solveFromTargetPath();
  }
}
