package dev.standoff.sim;

import dev.standoff.config.Settings;
import dev.standoff.control.FlightListener;
import dev.standoff.control.FlightState;
import dev.standoff.control.Input;
import dev.standoff.control.Output;
import dev.standoff.control.PlainFollower;
import dev.standoff.control.Setup;
import dev.standoff.geo.Track;
import dev.standoff.geo.Vec3;
import dev.standoff.plan.FlightPlanner;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A simulated flight that is over, with all that happened in it. */
final class Flown implements FlightListener {
  static final Settings SETTINGS = Settings.profile("px4");

  /** Forty seconds eastward at 6 m/s. */
  static final Track EASTWARD = Track.sampled(t -> new Vec3(6 * t, 0, 30), 0.2, 200);

  final List<Input> inputs = new ArrayList<>();
  final List<Output> outputs = new ArrayList<>();
  final Findings findings;
  private final List<Truth> truths = new ArrayList<>();
  private final Simulation flight;

  Flown(Settings settings, FlightPlanner planner, Scenario scenario) {
    flight = new Simulation(setup(settings), planner, scenario);
    flight.listen(this).run();
    findings = flight.findings();
  }

  Flown(Settings settings, Scenario scenario) {
    this(settings, new PlainFollower(settings.mission()), scenario);
  }

  static Flown eastward(String... faults) {
    return new Flown(SETTINGS, scenario(EASTWARD, faults));
  }

  static Scenario scenario(Track target, String... faults) {
    return Scenario.of(target, SETTINGS.sim(), 1)
        .withFaults(Arrays.stream(faults).map(Fault::parse).toList());
  }

  static Setup setup(Settings settings) {
    return new Setup(settings.mission(), settings.predictor(), settings.supervisor());
  }

  @Override
  public void onInput(double arrival, Input input) {
    inputs.add(input);
  }

  @Override
  public void onOutput(Output output) {
    outputs.add(output);
    if (output instanceof Output.Slot) {
      truths.add(flight.truth());
    }
  }

  <T extends Output> List<T> all(Class<T> type) {
    return outputs.stream().filter(type::isInstance).map(type::cast).toList();
  }

  /** The states in the order in which they came. */
  List<FlightState> states() {
    List<FlightState> states = new ArrayList<>();
    for (Output.Transition change : all(Output.Transition.class)) {
      if (states.isEmpty() || states.get(states.size() - 1) != change.status().state()) {
        states.add(change.status().state());
      }
    }
    return states;
  }

  List<Output.Command> commandsBetween(double from, double to) {
    return all(Output.Command.class).stream()
        .filter(c -> c.time() > from && c.time() < to)
        .toList();
  }

  Output.Slot slotAt(double time) {
    return all(Output.Slot.class).get(index(time));
  }

  Truth truthAt(double time) {
    return truths.get(index(time));
  }

  private static int index(double time) {
    return (int) Math.round(time / SETTINGS.mpc().slot());
  }
}
