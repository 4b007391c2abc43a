package dev.standoff.control;

import dev.standoff.optim.Budget;
import dev.standoff.plan.FlightPlanner;
import io.reactivex.rxjava3.core.Observable;
import io.reactivex.rxjava3.disposables.CompositeDisposable;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Runs the controller between an autopilot and a target source.
 *
 * <p>Sources and the solver leave their latest values in bounded mailboxes, on their own threads.
 * At every tick the control thread empties those into the controller, and acts on its outputs. It
 * waits for nothing, so setpoints flow whatever the solver or a source does.
 */
public final class Pipeline implements AutoCloseable {
  /** The reason with which a flight ends when its target source has no more to give. */
  public static final String TARGET_ENDED = "target_ended";

  private static final Logger LOG = LoggerFactory.getLogger(Pipeline.class);
  private static final int SIGHTINGS_A_TICK = 8;

  private record Arrival<T extends Input>(long nanos, T input) {}

  private final Setup setup;
  private final Controller controller;
  private final Solver solver;
  private final Autopilot autopilot;
  private final TargetSource target;
  private final Timing timing;
  private final AutopilotClock clock = new AutopilotClock();
  private final List<FlightListener> listeners = new CopyOnWriteArrayList<>();
  private final CompositeDisposable subscriptions = new CompositeDisposable();
  private final CompletableFuture<String> ended = new CompletableFuture<>();

  private final AtomicReference<@Nullable Arrival<Input.Vehicle>> telemetry =
      new AtomicReference<>();
  private final BlockingQueue<Arrival<Input.Target>> sightings =
      new ArrayBlockingQueue<>(SIGHTINGS_A_TICK);

  /** Other aircraft queue apart, so that a busy sky cannot crowd out the target. */
  private final BlockingQueue<Arrival<Input.Target>> traffic =
      new ArrayBlockingQueue<>(SIGHTINGS_A_TICK);

  private final AtomicReference<@Nullable Arrival<Input.Solved>> solved = new AtomicReference<>();
  private final AtomicReference<@Nullable Arrival<Input.Zones>> zones = new AtomicReference<>();
  private final AtomicReference<@Nullable String> stopReason = new AtomicReference<>();
  private boolean stopDelivered;

  public Pipeline(
      Setup setup, FlightPlanner planner, Autopilot autopilot, TargetSource target, Timing timing) {
    this.setup = setup;
    this.autopilot = autopilot;
    this.target = target;
    this.timing = timing;
    controller = new Controller(setup);
    solver = new Solver(planner);
  }

  /** Adds a listener; one that throws is dropped. Add it before the start, to hear everything. */
  public void listen(FlightListener listener) {
    listeners.add(listener);
  }

  /** Sets the zones. Any thread may call it; do so before the start, so that they hold at once. */
  public void keepTo(Input.Zones latest) {
    zones.set(stamp(latest));
  }

  /** Starts the flight, once. */
  public void start(Input.Start start) {
    deliver(stamp(start));
    subscriptions.add(
        autopilot
            .telemetry()
            .filter(sample -> Double.isFinite(sample.time()))
            .subscribe(
                sample -> telemetry.set(stamp(new Input.Vehicle(sample))),
                error -> LOG.warn("Telemetry has failed: {}", error.toString())));
    subscriptions.add(
        target
            .sightings()
            .subscribe(
                this::keep,
                error -> LOG.warn("The target source has failed: {}", error.toString()),
                () -> stop(TARGET_ENDED)));
    long period = Math.round(setup.tick() * 1e9);
    subscriptions.add(
        Observable.interval(0, period, TimeUnit.NANOSECONDS, timing.control())
            .subscribe(count -> tick(), this::fail));
  }

  /**
   * Brakes, asks for Hold if the vehicle is still ours, and ends the flight within five seconds.
   * Any thread may call it; the first reason stands.
   */
  public void stop(String reason) {
    stopReason.compareAndSet(null, reason);
  }

  /**
   * Completes with the reason given to {@link #stop}, after the last output. It fails if a defect
   * has ended the flight; commanding has stopped by then. A release alone does not complete it.
   */
  public CompletableFuture<String> ended() {
    return ended.copy();
  }

  /** Ends the stream of setpoints at once, with no mode command, and frees the threads. */
  @Override
  public void close() {
    release();
    ended.complete("closed");
  }

  private synchronized void tick() {
    if (subscriptions.isDisposed()) {
      return;
    }
    Arrival<Input.Vehicle> vehicle = telemetry.getAndSet(null);
    if (vehicle != null) {
      clock.heard(vehicle.input().telemetry().time(), vehicle.nanos());
      deliver(vehicle);
    }
    for (int i = 0; i < SIGHTINGS_A_TICK; i++) {
      deliver(sightings.poll());
      deliver(traffic.poll());
    }
    deliver(zones.getAndSet(null));
    deliver(solved.getAndSet(null));
    if (!stopDelivered && stopReason.get() != null) {
      stopDelivered = true;
      deliver(stamp(new Input.Stop()));
    }
    long now = timing.nanos();
    deliver(new Arrival<>(now, clock.read(now)));
  }

  private void keep(TargetSource.Sighting sighting) {
    Arrival<Input.Target> arrival = stamp(new Input.Target(sighting));
    var queue = sighting.aircraft() == TargetSource.Sighting.TARGET ? sightings : traffic;
    while (!queue.offer(arrival)) {
      queue.poll();
    }
  }

  private void deliver(@Nullable Arrival<?> arrival) {
    if (arrival == null) {
      return;
    }
    tell(listener -> listener.onInput(arrival.nanos() / 1e9, arrival.input()));
    for (Output output : controller.accept(arrival.input())) {
      act(output);
      tell(listener -> listener.onOutput(output));
      if (output instanceof Output.Finished) {
        release();
        ended.complete(String.valueOf(stopReason.get()));
      }
    }
  }

  private void act(Output output) {
    if (output instanceof Output.Command command) {
      autopilot.send(command.setpoint());
    } else if (output instanceof Output.PlanRequest request) {
      Budget budget = timing.budget(request.allowance());
      timing.solver().execute(() -> solved.set(stamp(solver.solve(request, budget))));
    } else if (output instanceof Output.Aim aim) {
      autopilot.aim(aim.camera());
    } else if (output instanceof Output.Silence) {
      autopilot.stopCommanding();
    } else if (output instanceof Output.ModeRequest request) {
      autopilot.request(request.mode());
    } else if (output instanceof Output.Transition transition) {
      autopilot.announce("Standoff " + transition.status().text());
    }
  }

  private void tell(Consumer<FlightListener> news) {
    listeners.removeIf(listener -> failsOn(news, listener));
  }

  private static boolean failsOn(Consumer<FlightListener> news, FlightListener listener) {
    try {
      news.accept(listener);
      return false;
    } catch (RuntimeException e) {
      LOG.warn("A listener has failed and hears no more of this flight: {}", e.toString());
      LOG.debug("The listener failed", e);
      return true;
    }
  }

  private void fail(Throwable defect) {
    release();
    ended.completeExceptionally(defect);
  }

  /** Shares its lock with {@link #tick}, so that no setpoint can follow it. */
  private synchronized void release() {
    if (!subscriptions.isDisposed()) {
      autopilot.stopCommanding();
      autopilot.aim(null);
      subscriptions.dispose();
      timing.shutdown();
    }
  }

  private <T extends Input> Arrival<T> stamp(T input) {
    return new Arrival<>(timing.nanos(), input);
  }
}
