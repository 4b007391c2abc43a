package dev.standoff.geo;

import dev.standoff.Released;

/** A position, velocity or acceleration: x east, y north, z up. */
@Released
public record Vec3(double x, double y, double z) {
  public static final Vec3 ZERO = new Vec3(0, 0, 0);

  /** The horizontal vector of this length that points along {@code heading}. */
  public static Vec3 polar(double length, double heading) {
    return new Vec3(length * StrictMath.cos(heading), length * StrictMath.sin(heading), 0);
  }

  public Vec3 plus(Vec3 other) {
    return new Vec3(x + other.x, y + other.y, z + other.z);
  }

  public Vec3 minus(Vec3 other) {
    return new Vec3(x - other.x, y - other.y, z - other.z);
  }

  public Vec3 times(double factor) {
    return new Vec3(x * factor, y * factor, z * factor);
  }

  /** This plus {@code factor} times {@code other}. */
  public Vec3 plusScaled(Vec3 other, double factor) {
    return new Vec3(x + factor * other.x, y + factor * other.y, z + factor * other.z);
  }

  /** The point that lies {@code share} of the way from this to {@code other}. */
  public Vec3 toward(Vec3 other, double share) {
    return plusScaled(other.minus(this), share);
  }

  public Vec3 withZ(double newZ) {
    return new Vec3(x, y, newZ);
  }

  public double dot(Vec3 other) {
    return x * other.x + y * other.y + z * other.z;
  }

  public double norm() {
    return Math.sqrt(dot(this));
  }

  public double horizontalNorm() {
    return Math.sqrt(x * x + y * y);
  }

  public double distanceTo(Vec3 other) {
    return minus(other).norm();
  }

  /** Radians anticlockwise from east. */
  public double heading() {
    return StrictMath.atan2(y, x);
  }

  public boolean isFinite() {
    return Double.isFinite(x) && Double.isFinite(y) && Double.isFinite(z);
  }
}
