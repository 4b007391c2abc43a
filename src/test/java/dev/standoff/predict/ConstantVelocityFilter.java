package dev.standoff.predict;

import dev.standoff.geo.Vec3;

/** The yardstick: a textbook Kalman filter with white acceleration, the same on each axis. */
final class ConstantVelocityFilter {
  private final double q;
  private final double r;
  private double time;
  private Vec3 position;
  private Vec3 velocity = Vec3.ZERO;
  private double pp;
  private double pv;
  private double vv = 64;

  ConstantVelocityFilter(double density, double noise, Observation first) {
    q = density;
    r = noise * noise;
    pp = r;
    time = first.time();
    position = first.position();
  }

  void observe(Observation seen) {
    double dt = seen.time() - time;
    pp += 2 * dt * pv + dt * dt * vv + q * dt * dt * dt / 3;
    pv += dt * vv + q * dt * dt / 2;
    vv += q * dt;
    Vec3 expected = at(seen.time());
    Vec3 innovation = seen.position().minus(expected);
    double s = pp + r;
    position = expected.plusScaled(innovation, pp / s);
    velocity = velocity.plusScaled(innovation, pv / s);
    vv -= pv * pv / s;
    pv *= r / s;
    pp *= r / s;
    time = seen.time();
  }

  Vec3 at(double when) {
    return position.plusScaled(velocity, when - time);
  }
}
