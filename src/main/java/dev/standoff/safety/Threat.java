package dev.standoff.safety;

import dev.standoff.geo.Vec3;

/** An aircraft to keep clear of, as of its newest sighting. Its velocity is over the ground. */
public record Threat(Vec3 position, Vec3 velocity, Envelope envelope) {
  /**
   * The same aircraft, for a sensor whose ranges are to be lengthened by one share, and may then
   * still have a steady scale of 1 ± ε. In height it is put as near as it may be. Over the ground,
   * where the monitor may come to be on any side of it, its errors grow: by ε times its offset, and
   * by ε times the relative speed, taken as twice its own.
   */
  public Threat rescaled(Vec3 sensor, double correction, double scaleError) {
    Vec3 offset = position.minus(sensor).times(1 + correction);
    return new Threat(
        sensor.plus(offset.withZ(offset.z() / (1 + scaleError))),
        velocity,
        envelope.blurred(
            scaleError * offset.horizontalNorm(), 2 * scaleError * envelope.speed(), 0));
  }
}
