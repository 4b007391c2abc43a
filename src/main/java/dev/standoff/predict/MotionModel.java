package dev.standoff.predict;

/**
 * How an acceleration evolves when left alone: {@code a' = (-braking v/|v| - a) / memory + ω a⊥},
 * where ω is the rate at which the velocity turns. Braking ends at rest: no model reverses a
 * target, and only observations can.
 *
 * @param memory seconds in which an acceleration fades to 1/e
 * @param braking the deceleration that it settles to, in m/s²
 * @param turns whether the acceleration swings round with the velocity
 */
record MotionModel(double memory, double braking, boolean turns) {
  /** Below about this speed in m/s, the direction of flight means little. */
  static final double SLOW = 1;

  /** The longest step, in seconds, over which {@link #change} is accurate. */
  static final double LONGEST_STEP_S = 0.25;

  /**
   * Over one step the acceleration changes by {@code ofAcceleration a + ofVelocity v + turn a⊥}.
   */
  record Change(double ofAcceleration, double ofVelocity, double turn) {}

  static MotionModel fading(double memory) {
    return new MotionModel(memory, 0, false);
  }

  static MotionModel turning(double memory) {
    return new MotionModel(memory, 0, true);
  }

  static MotionModel braking(double memory, double deceleration) {
    return new MotionModel(memory, deceleration, false);
  }

  /** The square of the speed, kept away from zero. */
  static double softSpeedSquared(double vx, double vy) {
    return vx * vx + vy * vy + SLOW * SLOW;
  }

  Change change(double vx, double vy, double ax, double ay, double dt) {
    double speedSquared = softSpeedSquared(vx, vy);
    double fade = dt / (memory + dt / 2);
    double brake = braking > 0 ? fade * braking / Math.sqrt(speedSquared) : 0;
    double turn = turns ? dt * (vx * ay - vy * ax) / speedSquared : 0;
    boolean comesToRest = vx * (vx + ax * dt) + vy * (vy + ay * dt) < 0;
    double kept = comesToRest ? 0 : 1 - fade;
    // The rotation is in Cayley's form, which keeps the acceleration's size at any angle.
    double scale = kept / (1 + turn * turn / 4);
    return new Change(scale * (1 - turn * turn / 4) - 1, -brake, scale * turn);
  }
}
