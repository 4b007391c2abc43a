package dev.standoff.px4;

import dev.standoff.geo.Angles;
import dev.standoff.geo.Attitude;
import dev.standoff.geo.Vec3;

/** A vector in PX4's axes, and the turns between its conventions and ours. */
record Ned(float north, float east, float down) {
  /** Radians from the vertical, within which the rounding of a quaternion would decide the yaw. */
  private static final double PLUMB = 1e-3;

  static Ned of(Vec3 vector) {
    return new Ned((float) vector.y(), (float) vector.x(), (float) -vector.z());
  }

  Vec3 toEnu() {
    return new Vec3(east, north, -down);
  }

  /** Degrees clockwise from north, for a yaw in radians anticlockwise from east. */
  static float compassDegrees(double yaw) {
    return (float) Math.toDegrees(Angles.wrap(Math.PI / 2 - yaw));
  }

  /**
   * For a quaternion, of any length, that turns forward-right-down into north-east-down. It is not
   * finite if that is zero. Straight up or down, where yaw and roll are one, the roll is zero.
   */
  static Attitude attitude(double w, double x, double y, double z) {
    double scale = 2 / (w * w + x * x + y * y + z * z);
    Vec3 forward =
        new Vec3(scale * (x * y + w * z), 1 - scale * (y * y + z * z), scale * (w * y - x * z));
    Vec3 left =
        new Vec3(scale * (x * x + z * z) - 1, scale * (w * z - x * y), scale * (y * z + w * x));
    Attitude upright = Attitude.facing(forward);
    if (forward.horizontalNorm() < PLUMB) {
      return new Attitude(Angles.wrap(left.heading() - Math.PI / 2), upright.pitch(), 0);
    }
    Vec3 rolled = upright.toOwn(left);
    return new Attitude(upright.yaw(), upright.pitch(), Math.atan2(rolled.z(), rolled.y()));
  }

  /** The inverse of {@link #attitude}: w, x, y and z. */
  static double[] quaternion(Attitude attitude) {
    double heading = Math.PI / 2 - attitude.yaw();
    double cy = Math.cos(heading / 2);
    double sy = Math.sin(heading / 2);
    double cp = Math.cos(attitude.pitch() / 2);
    double sp = Math.sin(attitude.pitch() / 2);
    double cr = Math.cos(attitude.roll() / 2);
    double sr = Math.sin(attitude.roll() / 2);
    return new double[] {
      cr * cp * cy + sr * sp * sy,
      sr * cp * cy - cr * sp * sy,
      cr * sp * cy + sr * cp * sy,
      cr * cp * sy - sr * sp * cy
    };
  }
}
