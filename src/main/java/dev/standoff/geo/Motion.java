package dev.standoff.geo;

import dev.standoff.Released;

/** Position, velocity and acceleration at one instant. */
@Released
public record Motion(Vec3 position, Vec3 velocity, Vec3 acceleration) {
  public static Motion atRest(Vec3 position) {
    return new Motion(position, Vec3.ZERO, Vec3.ZERO);
  }

  /** The same motion, displaced. */
  public Motion shiftedBy(Vec3 offset) {
    return new Motion(position.plus(offset), velocity, acceleration);
  }

  public boolean isFinite() {
    return position.isFinite() && velocity.isFinite() && acceleration.isFinite();
  }
}
