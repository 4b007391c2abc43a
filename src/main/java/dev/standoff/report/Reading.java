package dev.standoff.report;

import dev.standoff.geo.Attitude;
import dev.standoff.geo.Vec3;
import dev.standoff.model.Camera;
import dev.standoff.model.Mission;
import org.jspecify.annotations.Nullable;

/**
 * A frame, and what follows from it and the one before. What is unknown is NaN.
 *
 * @param power watts drawn over the slot that ends here
 * @param travel the monitor's mean velocity over that slot
 * @param targetTravel the target's, where both ends are known
 * @param spot where the target is in the picture
 */
record Reading(
    Frame frame, double power, Vec3 travel, @Nullable Vec3 targetTravel, Camera.Spot spot) {
  /** A target that is slower over the ground, in m/s, has no heading worth the name. */
  private static final double MOVING_SPEED = 1;

  static Reading of(Mission mission, @Nullable Frame before, Frame frame) {
    if (before == null) {
      return new Reading(frame, Double.NaN, Vec3.ZERO, null, spotIn(mission, frame));
    }
    double rate = 1 / mission.slot();
    Vec3 acceleration = frame.velocity().minus(before.velocity()).times(rate);
    Vec3 target = frame.target();
    Vec3 targetBefore = before.target();
    return new Reading(
        frame,
        mission.airframe().power(frame.velocity().minus(frame.wind().withZ(0)), acceleration),
        frame.position().minus(before.position()).times(rate),
        target == null || targetBefore == null ? null : target.minus(targetBefore).times(rate),
        spotIn(mission, frame));
  }

  private static Camera.Spot spotIn(Mission mission, Frame frame) {
    Attitude camera = frame.camera();
    Vec3 target = frame.target();
    return camera == null || target == null
        ? new Camera.Spot(Double.NaN, Double.NaN)
        : mission.camera().project(camera, target.minus(frame.position()));
  }

  /** From the target to the monitor. */
  Vec3 offset() {
    Vec3 target = frame.target();
    return target == null ? Frame.UNKNOWN : frame.position().minus(target);
  }

  double distance() {
    return offset().norm();
  }

  double groundDistance() {
    return offset().horizontalNorm();
  }

  /** The target's direction of travel, while it moves. */
  double targetHeading() {
    return targetTravel != null && targetTravel.horizontalNorm() > MOVING_SPEED
        ? targetTravel.heading()
        : Double.NaN;
  }

  double solveMs() {
    Frame.Thinking thinking = frame.thinking();
    return thinking == null ? Double.NaN : thinking.solveMs();
  }

  boolean deadlineMissed() {
    Frame.Thinking thinking = frame.thinking();
    return thinking != null && thinking.deadlineMissed();
  }
}
