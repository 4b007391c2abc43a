package dev.standoff.control;

import dev.standoff.config.Settings;
import dev.standoff.geo.Vec3;
import dev.standoff.optim.Budget;
import dev.standoff.plan.FlightPlanner;
import dev.standoff.predict.Observation;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The controller on a bench: a test sets these fields, and lets time pass. */
final class Bench {
  static final double TICK = 0.05;

  final List<Output> outputs = new ArrayList<>();
  double time = 100;
  Vec3 position = new Vec3(0, 0, 41);
  Vec3 velocity = Vec3.ZERO;
  double yaw;
  boolean valid = true;
  boolean armed = true;
  boolean airborne = true;
  boolean failsafe;
  Telemetry.Check check = Telemetry.Check.PASSED;
  boolean linkUp = true;
  FlightMode mode = FlightMode.OFFBOARD;
  double battery = 1;
  @Nullable Vec3 target = new Vec3(30, 0, 30);

  /** Another aircraft, which is reported between the target's sightings. */
  @Nullable Vec3 other;

  int otherNumber = TargetSource.Sighting.TARGET;
  TargetSource.Frame frame = TargetSource.Frame.MISSION;

  /** Ticks by which the solver's answers are held up. */
  int solverDelay;

  private final Controller controller;
  private final Solver solver;
  private Output.@Nullable PlanRequest open;
  private int openFor;
  private double silence;

  Bench(boolean engage, @Nullable FlightPlanner planner, String... overrides) {
    Settings settings = Settings.profile("px4", overrides);
    controller =
        new Controller(new Setup(settings.mission(), settings.predictor(), settings.supervisor()));
    solver = new Solver(planner == null ? new PlainFollower(settings.mission()) : planner);
    give(new Input.Start(Vec3.ZERO, engage));
  }

  /** A vehicle that is ours from the first tick. */
  Bench(String... overrides) {
    this(true, null, overrides);
  }

  void give(Input input) {
    for (Output output : controller.accept(input)) {
      outputs.add(output);
      if (output instanceof Output.PlanRequest request) {
        open = request;
        openFor = 0;
      } else if (output instanceof Output.Command command && mode == FlightMode.OFFBOARD) {
        velocity = command.setpoint().motion().velocity();
      }
    }
  }

  /** In offboard the vehicle flies the commanded velocity exactly; otherwise it keeps its own. */
  Bench run(double seconds) {
    for (long i = Math.round(seconds / TICK); i > 0; i--) {
      time += TICK;
      position = position.plusScaled(velocity, TICK);
      silence = linkUp ? 0 : silence + TICK;
      if (linkUp) {
        give(
            new Input.Vehicle(
                new Telemetry(
                    time, position, velocity, yaw, valid, armed, mode, battery, airborne, null,
                    failsafe, check)));
      }
      if (target != null && Math.round(time / TICK) % 4 == 1) {
        give(new Input.Target(new TargetSource.Sighting(Observation.of(time, target), frame)));
      }
      if (other != null && Math.round(time / TICK) % 4 == 3) {
        give(
            new Input.Target(
                new TargetSource.Sighting(Observation.of(time, other), frame, otherNumber)));
      }
      Output.PlanRequest request = open;
      if (request != null && openFor++ >= solverDelay) {
        open = null;
        give(solver.solve(request, Budget.UNLIMITED));
      }
      give(new Input.Tick(time, silence));
    }
    return this;
  }

  <T extends Output> List<T> all(Class<T> type) {
    return outputs.stream().filter(type::isInstance).map(type::cast).toList();
  }

  <T extends Output> T last(Class<T> type) {
    List<T> all = all(type);
    return all.get(all.size() - 1);
  }

  Status status() {
    return last(Output.Transition.class).status();
  }

  Setpoint setpoint() {
    return last(Output.Command.class).setpoint();
  }

  boolean commanding() {
    return all(Output.Command.class).stream().anyMatch(command -> command.time() == time);
  }

  List<FlightMode> requests() {
    return all(Output.ModeRequest.class).stream().map(Output.ModeRequest::mode).toList();
  }
}
