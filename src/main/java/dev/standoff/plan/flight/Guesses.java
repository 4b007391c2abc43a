package dev.standoff.plan.flight;

import static dev.standoff.plan.terms.Kinematics.X;
import static dev.standoff.plan.terms.Kinematics.Y;
import static dev.standoff.plan.terms.Kinematics.Z;
import static dev.standoff.plan.terms.Kinematics.length;

import dev.standoff.model.Limits;
import dev.standoff.model.Mission;
import dev.standoff.optim.Chain;
import dev.standoff.plan.terms.Kinematics;

/** Where a solve starts. Hover and level flight are stationary points, so some start must move. */
final class Guesses {
  /** A turn uses this share of the acceleration limit, which leaves the rest to gain speed with. */
  private static final double TURN_EFFORT = 0.7;

  private final Mission mission;
  private final Kinematics motion;
  private final StageForecast forecast;
  private final Chain chain;
  private final double[] lastSteps;

  Guesses(Mission mission, Kinematics motion, StageForecast forecast) {
    this.mission = mission;
    this.motion = motion;
    this.forecast = forecast;
    chain = motion.chain;
    lastSteps = new double[3 * forecast.stages];
  }

  /** Keeps a plan for {@link #lastPlan}. */
  void remember(double[] points) {
    for (int i = 0; i < points.length; i++) {
      lastSteps[i] = points[i] - chain.at(points, i / 3 - 1, i % 3);
    }
  }

  /** The last plan's remaining steps, taken from the new lead-in and then straight on. */
  void lastPlan(int slotsSince, double[] points) {
    for (int t = 0; t < forecast.stages; t++) {
      int old = Math.min(t + slotsSince, forecast.stages - 1);
      for (int axis = X; axis <= Z; axis++) {
        points[3 * t + axis] = chain.at(points, t - 1, axis) + lastSteps[3 * old + axis];
      }
    }
  }

  /** With no last plan: the target's own moves, which keep to the monitor's side of it. */
  void alongside(double[] points) {
    for (int t = 0; t < forecast.stages; t++) {
      points[3 * t + X] = chain.at(points, t - 1, X) + mission.slot() * forecast.vx[t];
      points[3 * t + Y] = chain.at(points, t - 1, Y) + mission.slot() * forecast.vy[t];
      points[3 * t + Z] = chain.at(points, t - 1, Z);
    }
  }

  /** A steady turn at a plan's heights; {@code side} is 1 for left and −1 for right. */
  void turn(double side, double[] plan, double[] points) {
    double slot = mission.slot();
    double effort = TURN_EFFORT * mission.limits().acceleration();
    double top =
        Math.min(mission.limits().speed(), Math.sqrt(effort * mission.tracking().maxRange()));
    double vx = motion.velocity(plan, -1, X);
    double vy = motion.velocity(plan, -1, Y);
    double speed = length(vx, vy);
    // From a hover it sets off round the target.
    double heading =
        speed > effort * slot
            ? StrictMath.atan2(vy, vx)
            : StrictMath.atan2(side * forecast.awayX[0], -side * forecast.awayY[0]);
    for (int t = 0; t < forecast.stages; t++) {
      speed = Math.max(speed, Math.min(top, speed + effort * slot));
      heading += side * slot * effort / top;
      points[3 * t + X] = chain.at(points, t - 1, X) + slot * speed * StrictMath.cos(heading);
      points[3 * t + Y] = chain.at(points, t - 1, Y) + slot * speed * StrictMath.sin(heading);
      points[3 * t + Z] = plan[3 * t + Z];
    }
  }

  /**
   * Whether the reward for changing height can pay for the climb. At the limits c and d, a cycle up
   * and down earns μ2·δ²·(c + d) for each metre climbed, and costs the weight.
   */
  boolean bobbingPays() {
    Limits limits = mission.limits();
    double slot = mission.slot();
    return mission.disguise().altitudeWeight() * slot * slot * (limits.climb() + limits.descent())
        > mission.airframe().weight();
  }

  /** Up and down again at the limits, over a plan's ground path. */
  void bob(double[] plan, double[] points) {
    Limits limits = mission.limits();
    double rising = forecast.stages * limits.descent() / (limits.climb() + limits.descent());
    System.arraycopy(plan, 0, points, 0, plan.length);
    for (int t = 0; t < forecast.stages; t++) {
      points[3 * t + Z] =
          chain.at(points, t - 1, Z)
              + mission.slot() * (t < rising ? limits.climb() : -limits.descent());
    }
  }
}
