package dev.standoff.sim;

import dev.standoff.Released;
import dev.standoff.control.FlightListener;
import dev.standoff.control.FlightMode;
import dev.standoff.control.Input;
import dev.standoff.control.Pipeline;
import dev.standoff.control.Setup;
import dev.standoff.control.TargetSource;
import dev.standoff.control.Timing;
import dev.standoff.geo.Motion;
import dev.standoff.geo.Track;
import dev.standoff.geo.Vec3;
import dev.standoff.optim.Budget;
import dev.standoff.plan.FlightPlanner;
import io.reactivex.rxjava3.core.Flowable;
import io.reactivex.rxjava3.schedulers.TestScheduler;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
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
  /** A solve that is cut short gets fewer Newton steps than this. */
  private static final int MOST_CUT_STEPS = 3;

  private final Setup setup;
  private final Scenario scenario;
  private final TestScheduler scheduler = new TestScheduler();
  private final WindField wind;
  private final TargetFlight target;
  private final Sensor sensor;
  private final Detector detector;
  private final EmbeddedAutopilot autopilot;
  private final Pipeline pipeline;
  private final RandomStream resets;
  private final RandomStream deadlines;
  private final Audit audit;

  /** The estimator's offset from each of its resets on. */
  private final NavigableMap<Double, Vec3> offsets =
      new TreeMap<>(Map.of(Double.NEGATIVE_INFINITY, Vec3.ZERO));

  private double now;
  private double before = Double.NEGATIVE_INFINITY;
  private Vec3 reportedOffset = Vec3.ZERO;
  private @Nullable Runnable stalledSolve;

  /** Prepares a flight; the planner must be new. */
  public Simulation(Setup setup, FlightPlanner planner, Scenario scenario) {
    this.setup = setup;
    this.scenario = scenario;
    wind = new WindField(scenario.world(), scenario.seed());
    target = new TargetFlight(scenario.target(), setup.mission().target());
    sensor = new Sensor(scenario, target::at, time -> offsets.floorEntry(time).getValue());
    detector = new Detector(scenario, setup.mission(), target::at);
    deadlines = new RandomStream(scenario.seed(), RandomStream.Purpose.DEADLINES);
    resets = new RandomStream(scenario.seed(), RandomStream.Purpose.RESET);
    Motion start =
        new MonitorStart(scenario, setup.mission())
            .of(scenario.world().envelope(setup.mission(), setup.predictor().positionNoise()));
    Vec3 look = scenario.target().at(0).minus(start.position());
    Multirotor body =
        new Multirotor(
            setup.mission().limits(),
            start.position(),
            start.velocity(),
            look.heading(),
            scenario.world().drag(),
            wind.velocity());
    autopilot = new EmbeddedAutopilot(body, setup.mission(), look);
    pipeline =
        new Pipeline(
            setup,
            planner,
            autopilot,
            () -> Flowable.merge(sensor.sightings(), detector.sightings()),
            Timing.virtual(scheduler, this::solve, this::budget));
    audit = new Audit(this, scenario, setup);
    pipeline.listen(audit);
  }

  /** Adds a listener, which may ask for {@link #truth} as it hears. */
  public Simulation listen(FlightListener listener) {
    pipeline.listen(listener);
    return this;
  }

  /** The world at the present moment of the flight. */
  public Truth truth() {
    Track track = scenario.target();
    Motion motion = autopilot.motion();
    boolean known = track.covers(Math.min(now, track.end()));
    return new Truth(
        motion.position(),
        motion.velocity(),
        autopilot.energy(),
        known ? target.at(now) : null,
        wind.velocity());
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
      if (!scenario.site().isOpen()) {
        pipeline.keepTo(new Input.Zones(scenario.site(), TargetSource.Frame.MISSION));
      }
      pipeline.start(new Input.Start(Vec3.ZERO, true, false, scenario.world().hasCamera()));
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

  /** Metres that the monitor is to keep from the target. */
  double separation() {
    return setup.mission().tracking().minSeparation();
  }

  /** Whether the vehicle is in offboard and the controller can see it. */
  boolean underControl() {
    return autopilot.mode() == FlightMode.OFFBOARD && !active(Fault.Kind.TELEMETRY_LOSS);
  }

  /** Whether some sensor has the target. */
  boolean targetSeen() {
    return scenario.beaconHeardAt(now) || detector.inView();
  }

  /** The estimator's error as of the last telemetry that arrived. */
  Vec3 reportedOffset() {
    return reportedOffset;
  }

  private void advance() {
    now = scheduler.now(TimeUnit.NANOSECONDS) / 1e9;
    if (now > 0) {
      moveTarget();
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
      autopilot.report(now, wind.estimate());
    }
    sensor.report(now);
    if (scenario.world().hasCamera()) {
      detector.report(
          new Detector.Pose(
              now,
              autopilot.motion().position(),
              autopilot.cameraAttitude(),
              autopilot.estimatorOffset()));
    }
    before = now;
  }

  /** Charging a vehicle that Standoff is not flying would test nothing. */
  private void moveTarget() {
    if (active(Fault.Kind.CHARGE) && underControl()) {
      target.charge(before, now, autopilot.motion().position(), autopilot.motion().velocity());
    } else {
      target.cruise(before, now);
    }
  }

  private Budget budget() {
    return active(Fault.Kind.SOLVER_CUT)
        ? Budget.steps((int) deadlines.between(0, MOST_CUT_STEPS))
        : Budget.UNLIMITED;
  }

  private void begin(Fault.Kind kind) {
    switch (kind) {
      case PILOT -> autopilot.enter(FlightMode.OTHER);
      case BATTERY -> autopilot.drainTo(setup.mission().battery().reserve());
      case ESTIMATOR_RESET -> {
        autopilot.resetEstimator(
            Vec3.polar(resets.between(5, 15), resets.angle()).withZ(resets.between(-3, 3)));
        offsets.put(now, autopilot.estimatorOffset());
      }
      case TARGET_LOSS,
          OUTLIERS,
          TELEMETRY_LOSS,
          SOLVER_STALL,
          SOLVER_CUT,
          CHARGE,
          CAMERA_LOSS,
          BEACON_LOSS -> {}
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
