package dev.standoff.report;

import dev.standoff.geo.Vec3;
import dev.standoff.model.Mission;
import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Measures the power that the monitor would draw on the target's own path, in the same wind. The
 * path is differenced over whole seconds, so that a log's noise is not charged as manoeuvring.
 */
final class TargetPathMeter {
  private static final double SPAN_S = 1;

  private final Mission mission;
  private final int span;
  private final Deque<Vec3> positions = new ArrayDeque<>();
  private final Deque<Vec3> velocities = new ArrayDeque<>();
  private double watts;
  private long slots;

  TargetPathMeter(Mission mission) {
    this.mission = mission;
    span = (int) Math.max(1, Math.round(SPAN_S / mission.slot()));
  }

  void add(Frame frame) {
    Vec3 target = frame.target();
    if (target == null) {
      positions.clear();
      velocities.clear();
      return;
    }
    positions.addLast(target);
    if (positions.size() <= span) {
      return;
    }
    double rate = 1 / (span * mission.slot());
    Vec3 velocity = target.minus(positions.removeFirst()).times(rate);
    velocities.addLast(velocity);
    if (velocities.size() > span) {
      Vec3 acceleration = velocity.minus(velocities.removeFirst()).times(rate);
      watts += mission.airframe().power(velocity.minus(frame.wind().withZ(0)), acceleration);
      slots++;
    }
  }

  /** The mean; NaN if the target was not known for long enough. */
  double power() {
    return watts / slots;
  }
}
