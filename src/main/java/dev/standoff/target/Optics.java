package dev.standoff.target;

import dev.standoff.model.Camera;
import dev.standoff.model.Camera.Spot;

/**
 * What a report says of the lens and the picture, in place of the settings. NaN leaves one as set.
 *
 * @param fovDeg horizontal
 * @param aspectRatio the picture's width over its height
 */
record Optics(double fovDeg, double aspectRatio) {
  static final Optics AS_SET = new Optics(Double.NaN, Double.NaN);
  static final int NARROWEST_DEG = 1;
  static final int WIDEST_DEG = 160;

  /** From both fields of view in degrees, of which the vertical may be unknown. */
  static Optics ofFields(double horizontal, double vertical) {
    boolean known = vertical > 0 && vertical < 180;
    return new Optics(horizontal, known ? span(horizontal) / span(vertical) : Double.NaN);
  }

  /** The metres that the picture spans at a depth of one. */
  double width(Camera camera) {
    return span(Double.isNaN(fovDeg) ? camera.fovDeg() : fovDeg);
  }

  /** Where the camera of the settings would show what these optics show at a spot. */
  Spot asSet(Camera camera, Spot spot) {
    double across = width(camera) / span(camera.fovDeg());
    double down = Double.isNaN(aspectRatio) ? across : across * camera.aspectRatio() / aspectRatio;
    return new Spot(0.5 + (spot.x() - 0.5) * across, 0.5 + (spot.y() - 0.5) * down);
  }

  private static double span(double degrees) {
    return 2 * Math.tan(Math.toRadians(degrees) / 2);
  }
}
