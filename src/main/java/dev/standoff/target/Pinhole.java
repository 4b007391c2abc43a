package dev.standoff.target;

import dev.standoff.control.Sightline;
import dev.standoff.control.Sightline.Ranging;
import dev.standoff.control.Telemetry;
import dev.standoff.geo.Attitude;
import dev.standoff.geo.Vec3;
import dev.standoff.model.Camera;
import dev.standoff.predict.Observation;
import dev.standoff.target.Parsed.Refusal;

/** Places what is in the picture: its direction from the box's centre, and then its range. */
final class Pinhole {
  private static final Refusal NO_GIMBAL =
      new Refusal(
          Drop.NO_ATTITUDE,
          "camera.gimbal is mavlink, and the gimbal's attitude at the time of its frame is not known; for a fixed mount, set camera.gimbal to none");
  private static final Refusal NO_BODY =
      new Refusal(
          Drop.NO_ATTITUDE, "the autopilot has not given its attitude at the time of the frame");
  private static final Refusal NO_RANGE =
      new Refusal(
          Drop.NO_RANGE,
          "a point gives no range; send a box, or a rangefinder's \"range\" with it");
  private static final Refusal CUT_OFF =
      new Refusal(
          Drop.CUT_OFF, "its box reaches the edge of the picture, so its width gives no range");
  private static final String BEYOND =
      "the rangefinder reads far more than the box's width gives, as if it had hit what lies behind, so the box is used; check camera.target_width_m";
  private static final String SHORT =
      "the rangefinder reads far less than the box's width gives, and is used as the nearer; check camera.target_width_m";
  private static final String OTHER_SHAPE =
      "the picture's shape is not camera.aspect_ratio, which the planner goes by; set that, and send the size of the camera's own picture, not of a stretched one";

  /** Seen from another side, an aircraft's width differs by less than this factor. */
  private static final double LEAST_DISAGREEMENT = 2;

  /** Aspect ratios this near, as a share, are one that has been rounded. */
  private static final double SAME_SHAPE = 0.02;

  private final Camera camera;

  /** The factor between a rangefinder and a box beyond which one of them is wrong. */
  private final double disagreement;

  /** A box gives as little as (1 − scale error)(1 − 3σ) of the true range. */
  Pinhole(Camera camera) {
    this.camera = camera;
    disagreement =
        Math.max(
            LEAST_DISAGREEMENT, 1 / ((1 - camera.scaleError()) * (1 - 3 * camera.rangeNoise())));
  }

  /**
   * A target W wide that fills a share w of a picture, which spans s at a depth of one, lies at a
   * depth of W / (w s) along the axis. Off the axis its range is more, by the length of its ray. A
   * box that is cut is too narrow, so it only bounds the range from above.
   *
   * @param then the vehicle at {@code time}, which is the frame's
   */
  Sighted place(Place.InPicture seen, Optics optics, Telemetry then, double time) {
    Attitude attitude = camera.attitude(then.attitude(), then.gimbal());
    if (attitude == null || !attitude.isFinite()) {
      return new Sighted.Nowhere(camera.hasGimbal() ? NO_GIMBAL : NO_BODY);
    }
    Box box = seen.box();
    Vec3 ray = camera.ray(attitude, optics.asSet(camera, box.centre()));
    double byWidth = ray.norm() * camera.targetWidth() / (box.width() * optics.width(camera));
    boolean measured = seen.range() <= disagreement * byWidth;
    if (!measured && (box.width() == 0 || box.isCut())) {
      return new Sighted.Nowhere(box.width() == 0 ? NO_RANGE : CUT_OFF);
    }
    double range = measured ? seen.range() : byWidth;
    Sightline line =
        new Sightline(
            ray.times(range / ray.norm()), measured ? Ranging.RANGEFINDER : Ranging.WIDTH);
    Observation observation =
        new Observation(time, then.position().plus(line.offset()), null, line.noise(camera, range));
    return new Sighted.At(Fix.along(line, observation), doubt(seen, optics, byWidth));
  }

  private String doubt(Place.InPicture seen, Optics optics, double byWidth) {
    if (seen.range() > disagreement * byWidth) {
      return BEYOND;
    }
    if (seen.box().width() > 0 && !seen.box().isCut() && seen.range() < byWidth / disagreement) {
      return SHORT;
    }
    return Math.abs(optics.aspectRatio() / camera.aspectRatio() - 1) > SAME_SHAPE
        ? OTHER_SHAPE
        : "";
  }
}
