package dev.standoff.sim;

import dev.standoff.geo.Vec3;
import java.util.Random;
import java.util.SplittableRandom;

/** Seeded randomness that is the same on every Java platform, in a stream for each purpose. */
final class RandomStream {
  /** Separate streams, so that a fault or a setting does not change what it does not touch. */
  enum Purpose {
    TARGET(1),
    SENSOR(2),
    OUTLIERS(3),
    WIND(4),
    RESET(5),
    TRIAL(6),
    WIND_ESTIMATE(7),
    SENSOR_BIAS(8),
    DEADLINES(9),
    CAMERA(10),
    ZONES(11);

    private final long salt;

    Purpose(long salt) {
      this.salt = salt;
    }
  }

  private final Random random;

  RandomStream(long seed, Purpose purpose) {
    // Random alone would give neighbouring seeds nearly the same first draws.
    long mixed = new SplittableRandom(seed).nextLong();
    random = new Random(new SplittableRandom(mixed + purpose.salt).nextLong());
  }

  double between(double low, double high) {
    return low + (high - low) * random.nextDouble();
  }

  boolean chance(double probability) {
    return random.nextDouble() < probability;
  }

  <T> T oneOf(T[] choices) {
    return choices[random.nextInt(choices.length)];
  }

  double angle() {
    return between(-Math.PI, Math.PI);
  }

  /** Independent normal deviates on the three axes. */
  Vec3 normal(double deviation) {
    return new Vec3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian())
        .times(deviation);
  }
}
