package dev.standoff.geo;

/**
 * Which way a body or a camera faces, in radians. Its own axes are x forward, y left and z up.
 *
 * @param yaw anticlockwise from east
 * @param pitch positive with the nose up
 * @param roll positive with the right side down
 */
public record Attitude(double yaw, double pitch, double roll) {
  /** Upright, and facing along this vector. */
  public static Attitude facing(Vec3 direction) {
    return new Attitude(
        direction.heading(), StrictMath.atan2(direction.z(), direction.horizontalNorm()), 0);
  }

  /** A multirotor whose thrust points along this vector. */
  public static Attitude ofThrust(double yaw, Vec3 thrust) {
    double ahead = thrust.dot(Vec3.polar(1, yaw));
    double right = thrust.dot(Vec3.polar(1, yaw - Math.PI / 2));
    return new Attitude(
        yaw,
        -StrictMath.atan2(ahead, thrust.z()),
        StrictMath.atan2(right, StrictMath.hypot(ahead, thrust.z())));
  }

  /** The unit vector along its own x. */
  public Vec3 forward() {
    return Vec3.polar(StrictMath.cos(pitch), yaw).withZ(StrictMath.sin(pitch));
  }

  /** A vector in its own axes, as east, north and up. */
  public Vec3 toWorld(Vec3 own) {
    double cos = StrictMath.cos(roll);
    double sin = StrictMath.sin(roll);
    return forward()
        .times(own.x())
        .plusScaled(levelLeft(), cos * own.y() - sin * own.z())
        .plusScaled(unrolledUp(), sin * own.y() + cos * own.z());
  }

  /** The inverse of {@link #toWorld}. */
  public Vec3 toOwn(Vec3 world) {
    double cos = StrictMath.cos(roll);
    double sin = StrictMath.sin(roll);
    double left = world.dot(levelLeft());
    double up = world.dot(unrolledUp());
    return new Vec3(world.dot(forward()), cos * left + sin * up, cos * up - sin * left);
  }

  /** The attitude of something that is fixed to this body, pitched up by an angle. */
  public Attitude pitchedBy(double angle) {
    Attitude upright = facing(toWorld(new Vec3(StrictMath.cos(angle), 0, StrictMath.sin(angle))));
    Vec3 left = upright.toOwn(toWorld(new Vec3(0, 1, 0)));
    return new Attitude(upright.yaw, upright.pitch, StrictMath.atan2(left.z(), left.y()));
  }

  /** The attitude that lies {@code share} of the way to another, each angle the short way round. */
  public Attitude toward(Attitude other, double share) {
    return new Attitude(
        Angles.wrap(yaw + share * Angles.wrap(other.yaw - yaw)),
        pitch + share * (other.pitch - pitch),
        Angles.wrap(roll + share * Angles.wrap(other.roll - roll)));
  }

  public boolean isFinite() {
    return Double.isFinite(yaw + pitch + roll);
  }

  private Vec3 levelLeft() {
    return Vec3.polar(1, yaw + Math.PI / 2);
  }

  private Vec3 unrolledUp() {
    return Vec3.polar(-StrictMath.sin(pitch), yaw).withZ(StrictMath.cos(pitch));
  }
}
