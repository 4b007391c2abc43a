package dev.standoff.predict;

import static dev.standoff.predict.Gaussian.ACCELERATION;
import static dev.standoff.predict.Gaussian.POSITION;
import static dev.standoff.predict.Gaussian.VELOCITY;

import dev.standoff.geo.Covariance;
import dev.standoff.geo.Forecast;
import dev.standoff.geo.Vec3;

/** A mixture flown forward with no further observations. One axis comes out as x. */
final class Rollout {
  private static final double LONGEST_STEP_S = 0.25;
  private final Gaussian belief;
  private final double memory;
  private final double jerk;
  private Vec3 position;
  private Vec3 velocity;
  private Vec3 acceleration;
  private double elapsed;

  Rollout(Mixture mixture) {
    belief = mixture.combined();
    position = part(POSITION);
    velocity = part(VELOCITY);
    acceleration = part(ACCELERATION);
    double rate = 0;
    double variance = 0;
    for (int i = 0; i < mixture.modes().size(); i++) {
      Mode mode = mixture.modes().get(i);
      rate += mixture.probability(i) / mode.memory();
      variance += mixture.probability(i) * mode.jerkAlong() * mode.jerkAlong();
    }
    memory = 1 / rate + 0.5;
    jerk = variance;
  }

  /** The point this long after the estimate. Times must not decrease from call to call. */
  Forecast.Point at(double seconds) {
    int steps = (int) Math.min(40, Math.ceil((seconds - elapsed) / LONGEST_STEP_S));
    for (int i = 0; i < steps; i++) {
      double dt = (seconds - elapsed) / steps;
      Vec3 next = velocity.plusScaled(acceleration, dt * memory / (memory + dt / 2));
      if (next.dot(velocity) < 0) {
        next = Vec3.ZERO;
        acceleration = Vec3.ZERO;
      }
      position = position.plusScaled(velocity.plus(next), dt / 2);
      velocity = next;
      acceleration = acceleration.times(memory / (memory + dt));
    }
    elapsed = Math.max(elapsed, seconds);
    double t = elapsed;
    double reach = t * t * memory / (2 * memory + t);
    double drift = jerk * t * t * t * t * t / (20 + 6 * t * t);
    return new Forecast.Point(
        position.plusScaled(velocity, seconds - elapsed),
        velocity,
        new Covariance(
            belief.covariance(0, 0, t, reach) + drift,
            belief.covariance(0, 1, t, reach),
            belief.covariance(1, 1, t, reach) + drift,
            0));
  }

  private Vec3 part(int order) {
    return new Vec3(belief.mean(order, 0), belief.mean(order, 1), 0);
  }
}
