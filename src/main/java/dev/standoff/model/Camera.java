package dev.standoff.model;

import dev.standoff.Released;
import dev.standoff.geo.Angles;
import dev.standoff.geo.Attitude;
import dev.standoff.geo.Vec3;
import dev.standoff.input.Setting;
import org.jspecify.annotations.Nullable;

/** The camera: a pinhole with square pixels, its mount, and how well its detector measures. */
@Released
public record Camera(
    @Setting(key = "fov_deg", doc = "Horizontal field of view.", min = 1, max = 160) double fovDeg,
    @Setting(
            key = "aspect_ratio",
            doc = "The picture's width over its height.",
            min = 0.25,
            max = 4)
        double aspectRatio,
    @Setting(key = "gimbal", doc = "none: a fixed mount. mavlink: a gimbal that Standoff points.")
        Gimbal gimbal,
    @Setting(
            key = "mount_pitch_deg",
            doc = "Of a fixed mount, which faces forward; up is positive.",
            min = -90,
            max = 45)
        double mountPitchDeg,
    @Setting(
            key = "keep_in_frame",
            doc = "Plan for the fixed mount even with no detector; with one, that is always done.")
        boolean keepInFrame,
    @Setting(
            key = "cruise_tilt_deg",
            doc = "How far the vehicle leans in steady flight at limits.speed_m_s.",
            max = 60)
        double cruiseTiltDeg,
    @Setting(key = "least_pitch_deg", doc = "The gimbal's lowest pitch.", min = -90, max = 0)
        double leastPitchDeg,
    @Setting(key = "most_pitch_deg", doc = "Its highest pitch.", max = 90) double mostPitchDeg,
    @Setting(
            key = "most_yaw_deg",
            doc = "How far it turns to either side of the nose; 180 for no stop.",
            max = 180)
        double mostYawDeg,
    @Setting(key = "rate_deg_s", doc = "How fast it turns about each axis.", min = 1, max = 1000)
        double rateDeg,
    @Setting(
            key = "target_width_m",
            doc = "The width that the detector's box spans, which gives the range.",
            min = 0.02,
            max = 50)
        double targetWidth,
    @Setting(
            key = "latency_s",
            doc = "From a frame to its report, where the report does not say.",
            max = 3)
        double latency,
    @Setting(
            key = "bearing_noise_deg",
            doc = "Standard deviation of a direction in the picture.",
            min = 0.001,
            max = 10)
        double bearingNoiseDeg,
    @Setting(
            key = "range_noise",
            doc = "Standard deviation of a range from the box, as a share of it.",
            min = 0.001,
            max = 0.25)
        double rangeNoise,
    @Setting(
            key = "scale_error",
            doc =
                "The greatest steady error of such ranges, as a share: how wrong the width may be.",
            max = 0.5)
        double scaleError,
    @Setting(
            key = "search_s",
            doc = "How long the camera looks for a lost target before the monitor holds.",
            max = 300)
        double search) {

  /** As the {@code px4} profile has it. */
  public static final Camera STOCK =
      new Camera(
          70, 1.778, Gimbal.NONE, -25, false, 14, -90, 30, 180, 90, 0.35, 0.1, 0.2, 0.1, 0.1, 15);

  /** What points the camera. */
  @Released
  public enum Gimbal {
    NONE,
    MAVLINK
  }

  /** A place in the picture, from (0, 0) at the top left to (1, 1) at the bottom right. */
  public record Spot(double x, double y) {
    public boolean inFrame() {
      return x >= 0 && x <= 1 && y >= 0 && y <= 1;
    }
  }

  public boolean hasGimbal() {
    return gimbal == Gimbal.MAVLINK;
  }

  /** Whether the settings alone show that the camera matters to the flight. */
  public boolean isDeclared() {
    return hasGimbal() || keepInFrame;
  }

  /** In radians. */
  public double verticalFov() {
    return 2 * StrictMath.atan(halfWidth() / aspectRatio);
  }

  /** The camera's attitude, given the body's and the gimbal's; null if the one it needs is. */
  public @Nullable Attitude attitude(@Nullable Attitude body, @Nullable Attitude ofGimbal) {
    if (hasGimbal()) {
      return ofGimbal;
    }
    return body == null ? null : body.pitchedBy(Math.toRadians(mountPitchDeg));
  }

  /** The nearest that the gimbal can come to an attitude, with the nose at this yaw. */
  public Attitude withinStops(Attitude wanted, double nose) {
    return new Attitude(
        Angles.turnToward(nose, wanted.yaw(), Math.toRadians(mostYawDeg)),
        Math.max(
            Math.toRadians(leastPitchDeg), Math.min(Math.toRadians(mostPitchDeg), wanted.pitch())),
        0);
  }

  /**
   * Where the gimbal is after turning toward an attitude for some seconds, never through a stop.
   */
  public Attitude turn(Attitude from, Attitude wanted, double nose, double seconds) {
    Attitude goal = withinStops(wanted, nose);
    double most = Math.toRadians(rateDeg) * seconds;
    double yaw =
        mostYawDeg < 180
            ? Angles.wrap(goal.yaw() - nose) - Angles.wrap(from.yaw() - nose)
            : Angles.wrap(goal.yaw() - from.yaw());
    return withinStops(
        new Attitude(
            from.yaw() + Math.max(-most, Math.min(most, yaw)),
            Angles.turnToward(from.pitch(), goal.pitch(), most),
            0),
        nose);
  }

  /** Where something at this offset from the camera appears; NaN if it is behind. */
  public Spot project(Attitude camera, Vec3 offset) {
    Vec3 own = camera.toOwn(offset);
    double width = own.x() > 0 ? 2 * halfWidth() * own.x() : Double.NaN;
    return new Spot(0.5 - own.y() / width, 0.5 - own.z() * aspectRatio / width);
  }

  /** The offset of what appears at a spot, for each metre of its depth along the camera's axis. */
  public Vec3 ray(Attitude camera, Spot spot) {
    double width = 2 * halfWidth();
    return camera.toWorld(
        new Vec3(1, (0.5 - spot.x()) * width, (0.5 - spot.y()) * width / aspectRatio));
  }

  private double halfWidth() {
    return StrictMath.tan(Math.toRadians(fovDeg) / 2);
  }
}
