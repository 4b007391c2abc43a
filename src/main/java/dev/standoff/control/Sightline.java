package dev.standoff.control;

import dev.standoff.geo.Covariance;
import dev.standoff.geo.Vec3;
import dev.standoff.model.Camera;

/**
 * The line along which a sensor on board saw an aircraft.
 *
 * @param offset from the sensor to the aircraft, as measured: east, north, up
 */
public record Sightline(Vec3 offset, Ranging ranging) {
  /**
   * A rangefinder's standard deviation, in metres. It allows for the beam's place on the target.
   */
  private static final double RANGEFINDER_M = 0.5;

  /** Beyond these ranges, in metres, a line has no direction or its noise overflows. */
  private static final double NEAREST_M = 0.01;

  private static final double FARTHEST_M = 1e6;

  /** Where the length of the offset came from. */
  public enum Ranging {
    /** The width of a box in the picture, so it is noisy and may have a steady scale. */
    WIDTH,
    /** A rangefinder, with the direction from the picture. */
    RANGEFINDER,
    /** The sender worked out the place itself, and the observation's accuracy is all we know. */
    STATED
  }

  /** Whether the direction came from a place in the picture. */
  public boolean fromPicture() {
    return ranging != Ranging.STATED;
  }

  boolean isSound() {
    return offset.norm() >= NEAREST_M && offset.norm() <= FARTHEST_M;
  }

  /** The greatest steady error of its length, as a share. */
  public double scaleError(Camera camera) {
    return ranging == Ranging.WIDTH ? camera.scaleError() : 0;
  }

  /** The noise of a sighting from the picture, at this range. The steady scale is not in it. */
  public Covariance noise(Camera camera, double range) {
    return Covariance.alongLine(
        offset.times(1 / offset.norm()), along(camera, range), across(camera, range));
  }

  /** Its standard deviations in metres: along the line, and across it. */
  double along(Camera camera, double range) {
    return ranging == Ranging.WIDTH ? camera.rangeNoise() * range : RANGEFINDER_M;
  }

  double across(Camera camera, double range) {
    return Math.toRadians(camera.bearingNoiseDeg()) * range;
  }
}
