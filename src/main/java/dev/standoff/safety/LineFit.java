package dev.standoff.safety;

import dev.standoff.geo.Vec3;

/** A least-squares straight line through sightings, at times counted back from the newest. */
final class LineFit {
  private int count;
  private double sumT;
  private double sumTT;
  private double sumTTT;
  private Vec3 sum = Vec3.ZERO;
  private Vec3 moment = Vec3.ZERO;

  /** Adds a position from {@code time} seconds after the newest, so zero or less. */
  void add(double time, Vec3 position) {
    count++;
    sumT += time;
    sumTT += time * time;
    sumTTT += time * time * time;
    sum = sum.plus(position);
    moment = moment.plusScaled(position, time);
  }

  int count() {
    return count;
  }

  /** The sightings' mean age. */
  double lag() {
    return -sumT / count;
  }

  Vec3 mean() {
    return sum.times(1.0 / count);
  }

  /** The slope; it takes two sightings. */
  Vec3 velocity() {
    return moment.plusScaled(sum, lag()).times(1 / spread());
  }

  /** The line at the time of the newest sighting. */
  Vec3 position() {
    return mean().plusScaled(velocity(), lag());
  }

  /** The standard deviation of {@link #velocity} for each metre of a sighting's. */
  double velocityNoise() {
    return 1 / Math.sqrt(spread());
  }

  /** The same for {@link #position}. */
  double positionNoise() {
    return Math.sqrt(1.0 / count + lag() * lag() / spread());
  }

  /**
   * The most by which {@link #velocity} can be wrong for each m/s² of acceleration. A steady one is
   * the worst, so this is the slope that the fit gives to t²/2, whose true slope is zero.
   */
  double velocityBias() {
    return -(sumTTT + lag() * sumTT) / (2 * spread());
  }

  /** The same for {@link #position}. */
  double positionBias() {
    return Math.abs(sumTT / (2 * count) - velocityBias() * lag());
  }

  private double spread() {
    return sumTT - sumT * sumT / count;
  }
}
