package dev.standoff.predict;

import dev.standoff.geo.Track;
import dev.standoff.geo.Vec3;
import java.util.Random;
import java.util.function.DoubleFunction;

/** Generated target flights. */
final class Flights {
  private static final double STEP = 0.05;

  private Flights() {}

  static Track paper() {
    return Track.sampled(t -> new Vec3(10 * t, 100 * Math.sin(t / 5), 100), STEP, 600);
  }

  /** A flight that has this velocity at each time. */
  static Track withVelocity(double seconds, DoubleFunction<Vec3> velocity) {
    Track.Builder track = new Track.Builder();
    Vec3 position = new Vec3(0, 0, 30);
    for (int i = 0; i * STEP <= seconds; i++) {
      track.add(i * STEP, position);
      position = position.plusScaled(velocity.apply((i + 0.5) * STEP), STEP);
    }
    return track.build();
  }

  /** Eastward, changing from one speed to another at 5 m/s² from t = 10 s. */
  static Track changingSpeed(double from, double to) {
    return withVelocity(
        25,
        t -> {
          double change = Math.min(Math.abs(to - from), 5 * Math.max(0, t - 10));
          return new Vec3(from + Math.copySign(change, to - from), 0, 0);
        });
  }

  /** Eastward at 10 m/s, then circling at 5 m/s² from t = 10 s. */
  static Track turning() {
    return withVelocity(25, t -> Vec3.polar(10, 0.5 * Math.max(0, t - 10)));
  }

  /** Two minutes of a pilot who stops, turns, circles and climbs at whim, at up to 5 m/s². */
  static Track piloted(long seed) {
    Random random = new Random(seed);
    Track.Builder track = new Track.Builder();
    Vec3 position = new Vec3(0, 0, 100);
    Vec3 velocity = Vec3.ZERO;
    double heading = 0;
    for (int i = 0; i * STEP < 120; ) {
      double speed = random.nextInt(5) == 0 ? 0 : random.nextDouble(3, 12);
      double turnRate = random.nextInt(4) == 0 ? random.nextDouble(-0.4, 0.4) : 0;
      double climb = random.nextInt(3) == 0 ? random.nextDouble(-2, 2) : 0;
      heading += random.nextGaussian();
      for (int end = i + random.nextInt(60, 300); i < end; i++) {
        track.add(i * STEP, position);
        heading += turnRate * STEP;
        Vec3 push = Vec3.polar(speed, heading).withZ(climb).minus(velocity).times(2);
        velocity = velocity.plusScaled(push, STEP * 5 / Math.max(5, push.norm()));
        position = position.plusScaled(velocity, STEP);
      }
    }
    return track.build();
  }

  static Vec3 velocity(Track track, double time) {
    return track.at(time + STEP).minus(track.at(time - STEP)).times(0.5 / STEP);
  }

  static Vec3 noise(Random random, double deviation) {
    return new Vec3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian())
        .times(deviation);
  }
}
