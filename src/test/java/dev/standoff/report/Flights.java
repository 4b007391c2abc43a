package dev.standoff.report;

import dev.standoff.config.Settings;
import dev.standoff.control.FlightState;
import dev.standoff.geo.Vec3;
import dev.standoff.model.Mission;
import dev.standoff.model.Region;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Generated frames, whose figures can be worked out by hand. */
final class Flights {
  static final Mission MISSION = Settings.profile("px4").mission();
  static final double SLOT = MISSION.slot();

  private Flights() {}

  /** Tracking frames along two paths. The target's may give null. */
  static List<Frame> along(int slots, DoubleFunction<Vec3> monitor, DoubleFunction<Vec3> target) {
    return IntStream.rangeClosed(0, slots)
        .mapToObj(i -> frame(i * SLOT, monitor, target, FlightState.TRACKING, null))
        .toList();
  }

  /** A hovering monitor at each of these distances east of the target; NaN for no target. */
  static List<Frame> atDistances(double... distances) {
    return along(
        distances.length - 1,
        t -> Vec3.ZERO,
        t -> {
          double distance = distances[(int) Math.round(t / SLOT)];
          return Double.isNaN(distance) ? null : new Vec3(-distance, 0, 0);
        });
  }

  static Frame hover(double time, FlightState state, Frame.Thinking thinking) {
    return frame(time, t -> new Vec3(10, 0, 30), t -> new Vec3(0, 0, 30), state, thinking);
  }

  static Frame.Thinking solved(double solveMs, boolean missed) {
    return new Frame.Thinking(
        List.of(), List.of(), new Region(Vec3.ZERO, 0, 1, 18), solveMs, missed);
  }

  /** A weaving flight with plans, a wait, a loss of the target and a missed deadline. */
  static Stream<Frame> eventful(int slots) {
    return IntStream.rangeClosed(0, slots).mapToObj(Flights::eventfulFrame);
  }

  private static Frame eventfulFrame(int slot) {
    double time = slot * SLOT;
    if (slot < 10) {
      return frame(time, Flights::monitor, t -> null, FlightState.WAITING, null);
    }
    if (slot >= 400 && slot < 430) {
      return frame(time, Flights::monitor, Flights::target, FlightState.HOLDING, null);
    }
    Frame.Thinking thinking =
        new Frame.Thinking(
            ahead(time, Flights::target),
            ahead(time, Flights::monitor),
            new Region(target(time), heading(time), 1.3, 18),
            slot == 300 ? 250 : 0.05 + 0.01 * (slot % 7),
            slot == 300);
    return frame(time, Flights::monitor, Flights::target, FlightState.TRACKING, thinking);
  }

  private static List<Vec3> ahead(double time, DoubleFunction<Vec3> path) {
    return IntStream.rangeClosed(0, 25).mapToObj(i -> path.apply(time + i * SLOT)).toList();
  }

  private static Vec3 target(double t) {
    return new Vec3(140 * Math.sin(t / 21), 70 * Math.sin(t / 11), 35 + 4 * Math.sin(t / 15));
  }

  private static double heading(double t) {
    return target(t + SLOT).minus(target(t)).heading();
  }

  private static Vec3 monitor(double t) {
    return target(t)
        .minus(Vec3.polar(15.5 + 3.5 * Math.sin(t / 9), heading(t) + 0.8 * Math.sin(t / 4)))
        .plus(new Vec3(0, 0, 5.5 + 2 * Math.sin(t / 2.5)));
  }

  private static Frame frame(
      double time,
      DoubleFunction<Vec3> monitor,
      DoubleFunction<Vec3> target,
      FlightState state,
      Frame.Thinking thinking) {
    Vec3 position = monitor.apply(time);
    Vec3 velocity = position.minus(monitor.apply(time - SLOT)).times(1 / SLOT);
    return new Frame(
        time, position, velocity, target.apply(time), null, state, 8e5 - 100 * time, thinking);
  }

  static Summary score(List<Frame> frames) {
    Scorecard card = new Scorecard(MISSION);
    frames.forEach(card::add);
    return card.summary("done");
  }

  static Summary write(Path folder, String title, Stream<Frame> frames) {
    try (RunWriter run = RunWriter.open(folder, title, MISSION)) {
      frames.forEach(run::add);
      return run.finish("done", Map.of());
    }
  }
}
