package dev.standoff.logs.read;

import dev.standoff.geo.Vec3;
import dev.standoff.logs.Text;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Leaves out a lone sample that lies out of reach of both its neighbours, which agree. */
final class Spikes {
  /** A logger that rounds its angles to four decimals makes steps of up to 16 m. */
  private static final double LEAST_M = 20;

  /** Neighbours agree if they are this many times nearer to each other than to the sample. */
  private static final double AGREEMENT = 4;

  private record Sample(double time, Vec3 position) {
    double distanceTo(Sample other) {
      return position.distanceTo(other.position);
    }

    boolean reaches(Sample later) {
      return SpeedCheck.isPossible(later.position.minus(position), later.time - time);
    }
  }

  private final LogFiles.Samples samples;
  private @Nullable Sample before;
  private @Nullable Sample middle;
  private long spikes;

  Spikes(LogFiles.Samples samples) {
    this.samples = samples;
  }

  /** Takes samples at increasing times. */
  void add(double time, Vec3 position) {
    Sample after = new Sample(time, position);
    if (before != null && middle != null && isSpike(before, middle, after)) {
      spikes++;
    } else {
      passMiddle();
    }
    middle = after;
  }

  private static boolean isSpike(Sample before, Sample middle, Sample after) {
    double least = Math.max(LEAST_M, AGREEMENT * before.distanceTo(after));
    return middle.distanceTo(before) > least
        && !before.reaches(middle)
        && !middle.reaches(after)
        && before.reaches(after);
  }

  private void passMiddle() {
    if (middle != null) {
      samples.accept(middle.time, middle.position);
      before = middle;
    }
  }

  void finish(Consumer<String> notes) {
    passMiddle();
    if (spikes > 0) {
      notes.accept(
          "Left out %s with an impossible speed or climb, there and back: too fast for a drone."
              .formatted(Text.count(spikes, "lone sample")));
    }
  }
}
