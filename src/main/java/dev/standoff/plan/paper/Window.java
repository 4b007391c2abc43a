package dev.standoff.plan.paper;

import dev.standoff.geo.Forecast;
import dev.standoff.geo.Vec3;

/** The numbers of one solve of the paper's problem. Mutable, so that a solve allocates nothing. */
public final class Window {
  final int slots;

  /** The monitor's waypoint as the window opens, and the step that brought it there. */
  public final double[] start = new double[3];

  public final double[] lastStep = new double[3];

  /** Joules in the battery. */
  public double stored;

  /** The target as the window opens, and then at each slot. */
  private final double[] target;

  Window(int slots) {
    this.slots = slots;
    target = new double[3 * (slots + 1)];
  }

  /** One axis of the target at a stage, where stage −1 is the opening. */
  double target(int stage, int axis) {
    return target[3 * (stage + 1) + axis];
  }

  /** One axis of the target's step into a stage. */
  double targetStep(int stage, int axis) {
    return target(stage, axis) - target(stage - 1, axis);
  }

  /** Takes the target from a forecast, moved {@code margin} to the west and as far to the south. */
  public void setTarget(Forecast forecast, double margin) {
    for (int i = 0; i <= slots; i++) {
      Vec3 position = forecast.points().get(i).position();
      target[3 * i] = position.x() - margin;
      target[3 * i + 1] = position.y() - margin;
      target[3 * i + 2] = position.z();
    }
  }

  /** One axis of the monitor's waypoint at a stage, from −2 on. */
  double monitor(double[] points, int stage, int axis) {
    return stage >= 0 ? points[3 * stage + axis] : start[axis] + (stage + 1) * lastStep[axis];
  }
}
