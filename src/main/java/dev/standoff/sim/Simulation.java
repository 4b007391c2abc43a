package dev.standoff.sim;

import dev.standoff.Released;
import dev.standoff.control.FlightListener;
import dev.standoff.control.FlightMode;
import dev.standoff.control.Input;
import dev.standoff.control.Pipeline;
import dev.standoff.control.Setup;
import dev.standoff.control.Timing;
import dev.standoff.geo.Motion;
import dev.standoff.geo.Track;
import dev.standoff.geo.Vec3;
import dev.standoff.plan.FlightPlanner;
import io.reactivex.rxjava3.schedulers.TestScheduler;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * One flight of the real pipeline against the embedded vehicle and sensor, on virtual time and on
 * the caller's thread. Equal arguments give an equal flight.
 */
@Released
public final class Simulation {
  private final Setup setup;
  private final Scenario scenario;
  private final TestScheduler scheduler = new TestScheduler();
  private final WindField wind;
  private final Sensor sensor;
  private final EmbeddedAutopilot autopilot;
  private final Pipeline pipeline;
  private final RandomStream resets;
  private final Audit audit;

  private double now;
  private double before = Double.NEGATIVE_INFINITY;
  private Vec3 reportedOffset = Vec3.ZERO;
  private @Nullable Runnable stalledSolve;

  /** Prepares a flight; the planner must be new. */
  public Simulation(Setup setup, FlightPlanner planner, Scenario scenario) {
    this.setup = setup;
    this.scenario = scenario;
    wind = new WindField(scenario.world(), scenario.seed());
    sensor = new Sensor(scenario);
    resets = new RandomStream(scenario.seed(), RandomStream.Purpose.RESET);
    Motion start = scenario.monitorAtStart(setup.mission());
    double yaw = scenario.target().at(0).minus(start.position()).heading();
    Multirotor body =
        new Multirotor(
            start.position(), start.velocity(), yaw, scenario.world().drag(), wind.velocity());
    autopilot = new EmbeddedAutopilot(body, setup.mission());
    pipeline =
        new Pipeline(setup, planner, autopilot, sensor, Timing.virtual(scheduler, this::solve));
    audit = new Audit(this, scenario, setup.mission(), setup.tick());
    pipeline.listen(audit);
  }

  /** Adds a listener, which may ask for {@link #truth} as it hears. */
  public Simulation listen(FlightListener listener) {
    pipeline.listen(listener);
    return this;
  }

  /** The world at the present moment of the flight. */
  public Truth truth() {
    Track target = scenario.target();
    Motion motion = autopilot.motion();
    boolean known = target.covers(Math.min(now, target.end()));
    return new Truth(
        motion.position(), motion.velocity(), autopilot.energy(), known ? target.at(now) : null);
  }

  /** Ends the flight early, as Ctrl-C ends a real one. Any thread may call it. */
  public void stop(String reason) {
    pipeline.stop(reason);
  }

  /** Flies to the end of the target's track, once, and returns why the flight ended. */
  public String run() {
    long tick = Math.round(setup.tick() * 1e9);
    long end = Math.round((scenario.target().end() + 1e-6) * 1e9);
    try (pipeline) {
      // Scheduled first, so that at every tick the world moves before the controller looks.
      scheduler.schedulePeriodicallyDirect(this::advance, 0, tick, TimeUnit.NANOSECONDS);
      pipeline.start(new Input.Start(Vec3.ZERO, true));
      CompletableFuture<String> ended = pipeline.ended();
      for (long time = 0; time <= end && !ended.isDone(); time += tick) {
        scheduler.advanceTimeTo(time, TimeUnit.NANOSECONDS);
      }
      return ended.getNow(Pipeline.TARGET_ENDED);
    } catch (CompletionException e) {
      Throwable defect = Objects.requireNonNullElse(e.getCause(), e);
      audit.crashed(defect);
      throw new IllegalStateException(defect);
    }
  }

  /** How the flight has kept to the safety rules so far. */
  public Findings findings() {
    return audit.findings();
  }

  /** Whether the vehicle is in offboard and the controller can see it. */
  boolean underControl() {
    return autopilot.mode() == FlightMode.OFFBOARD && !active(Fault.Kind.TELEMETRY_LOSS);
  }

  /** The estimator's error as of the last telemetry that arrived. */
  Vec3 reportedOffset() {
    return reportedOffset;
  }

  private void advance() {
    now = scheduler.now(TimeUnit.NANOSECONDS) / 1e9;
    if (now > 0) {
      wind.advance(now - before);
      autopilot.advance(now - before, wind.velocity());
    }
    for (Fault fault : scenario.faults()) {
      if (fault.begunBy(now) && !fault.begunBy(before)) {
        begin(fault.kind());
      }
      if (fault.kind() == Fault.Kind.PILOT && fault.endedBy(now) && !fault.endedBy(before)) {
        autopilot.enter(FlightMode.HOLD);
      }
    }
    Runnable solve = stalledSolve;
    if (solve != null) {
      stalledSolve = null;
      solve(solve);
    }
    // The flight begins engaged, so its first telemetry has arrived whatever the faults.
    if (now == 0 || !active(Fault.Kind.TELEMETRY_LOSS)) {
      reportedOffset = autopilot.estimatorOffset();
      autopilot.report(now);
    }
    sensor.report(now);
    before = now;
  }

  private void begin(Fault.Kind kind) {
    switch (kind) {
      case PILOT -> autopilot.enter(FlightMode.OTHER);
      case BATTERY -> autopilot.drainTo(setup.mission().battery().reserve());
      case ESTIMATOR_RESET ->
          autopilot.resetEstimator(
              Vec3.polar(resets.between(5, 15), resets.angle()).withZ(resets.between(-3, 3)));
      case TARGET_LOSS, OUTLIERS, TELEMETRY_LOSS, SOLVER_STALL -> {}
    }
  }

  private void solve(Runnable work) {
    if (active(Fault.Kind.SOLVER_STALL)) {
      stalledSolve = work;
    } else {
      work.run();
    }
  }

  private boolean active(Fault.Kind kind) {
    return Fault.any(scenario.faults(), kind, now);
  }
}
