package dev.standoff.report;

import org.jspecify.annotations.Nullable;

/** Measures, slot by slot, how often the camera has the target. */
final class PictureMeter {
  private final double maxRange;
  private long judged;
  private long inFrame;
  private long filmed;

  PictureMeter(double maxRange) {
    this.maxRange = maxRange;
  }

  /**
   * Once camera and target have been known, a slot in which either is not counts as out of frame.
   */
  void add(Reading reading) {
    if (judged == 0 && (reading.frame().camera() == null || reading.frame().target() == null)) {
      return;
    }
    judged++;
    if (reading.spot().inFrame()) {
      inFrame++;
      filmed += reading.distance() <= maxRange + RangeMeter.TOLERANCE ? 1 : 0;
    }
  }

  Summary.@Nullable Picture result() {
    return judged == 0
        ? null
        : new Summary.Picture((double) inFrame / judged, (double) filmed / judged);
  }
}
