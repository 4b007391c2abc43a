package dev.standoff.target;

import dev.standoff.model.Camera.Spot;

/** A detector's box, in shares of the picture from its top left. A point is one with no size. */
record Box(double left, double top, double right, double bottom) {
  /** Detectors clip a box to the last pixel, which is this share of a picture 200 across. */
  private static final double EDGE = 0.005;

  static Box around(double x, double y, double width, double height) {
    return new Box(x - width / 2, y - height / 2, x + width / 2, y + height / 2);
  }

  /** In shares, if this is in the pixels of a picture of this size. */
  Box over(double width, double height) {
    return new Box(left / width, top / height, right / width, bottom / height);
  }

  Spot centre() {
    return new Spot((left + right) / 2, (top + bottom) / 2);
  }

  double width() {
    return right - left;
  }

  boolean isOrdered() {
    return left <= right && top <= bottom;
  }

  boolean isInPicture() {
    return centre().inFrame();
  }

  /** Whether it reaches an edge of the picture, so that it may span only part of the target. */
  boolean isCut() {
    return Math.min(left, top) < EDGE || Math.max(right, bottom) > 1 - EDGE;
  }
}
