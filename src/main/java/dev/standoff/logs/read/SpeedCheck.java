package dev.standoff.logs.read;

import dev.standoff.geo.Vec3;
import dev.standoff.logs.Text;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;

/** Watches a track for motion, along the ground or upward, that no drone is capable of. */
final class SpeedCheck {
  private static final double FASTEST_MPS = 100;
  private static final double FASTEST_CLIMB_MPS = 50;

  /** Rounding and a receiver's noise can put two samples this far apart, however close in time. */
  private static final double NOISE_M = 3;

  /** Loggers repeat a position until the next arrives, for up to this long. */
  private static final double LONGEST_HOLD_S = 2;

  private final String verb;
  private final ToDoubleFunction<Vec3> length;
  private final double fastest;
  private final Mark previous = new Mark();
  private final Mark secondAgo = new Mark();
  private double changed;
  private double lastHold;
  private long faults;
  private double worst;
  private double worstTime;

  private static final class Mark {
    private double time = Double.NaN;
    private Vec3 position = Vec3.ZERO;

    void set(double newTime, Vec3 newPosition) {
      time = newTime;
      position = newPosition;
    }
  }

  private SpeedCheck(String verb, ToDoubleFunction<Vec3> length, double fastest) {
    this.verb = verb;
    this.length = length;
    this.fastest = fastest;
  }

  static SpeedCheck horizontal() {
    return new SpeedCheck("moves", Vec3::horizontalNorm, FASTEST_MPS);
  }

  static SpeedCheck vertical() {
    return new SpeedCheck("climbs or sinks", step -> Math.abs(step.z()), FASTEST_CLIMB_MPS);
  }

  static boolean isPossible(Vec3 step, double seconds) {
    return step.horizontalNorm() <= NOISE_M + FASTEST_MPS * seconds
        && Math.abs(step.z()) <= NOISE_M + FASTEST_CLIMB_MPS * seconds;
  }

  /** Takes samples at increasing times from zero. */
  void add(double time, Vec3 position) {
    double step = length.applyAsDouble(position.minus(previous.position));
    if (time == 0) {
      secondAgo.set(time, position);
    } else if (step > 0) {
      double hold = time - changed;
      double took =
          Math.max(time - previous.time, Math.min(Math.min(hold, lastHold), LONGEST_HOLD_S));
      lastHold = hold;
      changed = time;
      if (check(time, step, took)) {
        secondAgo.set(time, position);
      }
    }
    // At a high rate every step may hide in the noise, and only their sum tells.
    if (time - secondAgo.time >= 1) {
      double stride = length.applyAsDouble(position.minus(secondAgo.position));
      check(time, stride, time - secondAgo.time + Math.min(lastHold, LONGEST_HOLD_S));
      secondAgo.set(time, position);
    }
    previous.set(time, position);
  }

  private boolean check(double time, double metres, double seconds) {
    boolean impossible = metres > NOISE_M + fastest * seconds;
    if (impossible) {
      faults++;
      if (metres / seconds > worst) {
        worst = metres / seconds;
        worstTime = time;
      }
    }
    return impossible;
  }

  void finish(Consumer<String> notes) {
    if (faults > 0) {
      notes.accept(
          ("The track %s too fast for a drone in %s, at worst %s m/s at t = %s s; kept as logged."
                  + " If that is no glitch, check the units of time and position.")
              .formatted(
                  verb, Text.count(faults, "place"), Math.round(worst), Text.brief(worstTime)));
    }
  }
}
