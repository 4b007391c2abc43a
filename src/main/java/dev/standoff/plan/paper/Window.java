package dev.standoff.plan.paper;

import dev.standoff.geo.Forecast;
import dev.standoff.geo.Vec3;
import dev.standoff.model.Airframe;

/** The numbers of one solve of the paper's problem. Mutable, so that a solve allocates nothing. */
public final class Window {
  final int slots;

  /** Whether the flight goes on after the window, which then moves up a slot at a time. */
  final boolean recedes;

  /** The monitor's waypoint as the window opens, and the step that brought it there. */
  public final double[] start = new double[3];

  public final double[] lastStep = new double[3];

  /** Joules in the battery. */
  public double stored;

  /** The target as the window opens, and then at each slot. */
  private final double[] target;

  private Window(int slots, boolean recedes) {
    this.slots = slots;
    this.recedes = recedes;
    target = new double[3 * (slots + 1)];
  }

  /** A window that ends where the flight does. */
  static Window whole(int slots) {
    return new Window(slots, false);
  }

  /** A window on the next slots of a longer flight. */
  static Window receding(int slots) {
    return new Window(slots, true);
  }

  /**
   * Joules that each metre of height is worth at the window's end. Where descent charges the
   * battery, a flight that goes on can still cash its height in. Without this terminal value every
   * plan would end in a dive, which each later slot would inherit and have to undo.
   */
  double worthOfHeight(Airframe airframe) {
    return recedes && airframe.descentCharges() ? airframe.weight() : 0;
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

  /** Opens at one stage of a window's plan. */
  void openAt(Window planned, double[] plan, int stage) {
    for (int axis = 0; axis < 3; axis++) {
      lastStep[axis] = plan[3 * stage + axis] - planned.monitor(plan, stage - 1, axis);
      start[axis] = plan[3 * stage + axis];
    }
  }

  /** Becomes what is left of a longer window, once its plan's first slots are flown. */
  void setToRestOf(Window longer, double[] plan) {
    int flown = longer.slots - slots;
    openAt(longer, plan, flown - 1);
    System.arraycopy(longer.target, 3 * flown, target, 0, target.length);
  }

  /** One axis of the monitor's waypoint at a stage, from −2 on. */
  double monitor(double[] points, int stage, int axis) {
    return stage >= 0 ? points[3 * stage + axis] : start[axis] + (stage + 1) * lastStep[axis];
  }
}
