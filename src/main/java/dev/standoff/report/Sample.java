package dev.standoff.report;

import dev.standoff.control.FlightState;
import dev.standoff.geo.Vec3;
import dev.standoff.model.Camera;
import dev.standoff.model.Region;
import java.util.Objects;

/**
 * One point of the report's charts. In a long run it stands for several slots: it has the first
 * one's positions, the mean of their power, and the worst of everything that has a limit. What is
 * unknown is NaN.
 */
record Sample(
    double time,
    Vec3 position,
    double speed,
    Vec3 target,
    double targetHeading,
    Camera.Spot spot,
    Region region,
    FlightState state,
    double battery,
    double nearest,
    double farthest,
    double power,
    double solveMs,
    boolean deadlineMissed,
    long slots) {

  private static final Region NO_REGION =
      new Region(Frame.UNKNOWN, Double.NaN, Double.NaN, Double.NaN);

  static Sample of(Reading reading) {
    Frame frame = reading.frame();
    Frame.Thinking thinking = frame.thinking();
    return new Sample(
        frame.time(),
        frame.position(),
        frame.velocity().horizontalNorm(),
        Objects.requireNonNullElse(frame.target(), Frame.UNKNOWN),
        reading.targetHeading(),
        reading.spot(),
        thinking == null ? NO_REGION : thinking.region(),
        frame.state(),
        frame.battery(),
        reading.distance(),
        reading.distance(),
        reading.power(),
        reading.solveMs(),
        reading.deadlineMissed(),
        1);
  }

  Sample merge(Sample later) {
    double meanPower = (power * slots + later.power * later.slots) / (slots + later.slots);
    return new Sample(
        time,
        position,
        speed,
        target,
        targetHeading,
        spot,
        region,
        state,
        battery,
        known(Math.min(nearest, later.nearest), nearest, later.nearest),
        known(Math.max(farthest, later.farthest), farthest, later.farthest),
        known(meanPower, power, later.power),
        known(Math.max(solveMs, later.solveMs), solveMs, later.solveMs),
        deadlineMissed || later.deadlineMissed,
        slots + later.slots);
  }

  /** What two values combine to, or the one of them that is known. */
  private static double known(double combined, double first, double second) {
    if (Double.isNaN(first)) {
      return second;
    }
    return Double.isNaN(second) ? first : combined;
  }
}
