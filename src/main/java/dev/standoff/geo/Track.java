package dev.standoff.geo;

import dev.standoff.Released;
import java.util.Arrays;
import java.util.function.DoubleFunction;

/** Positions at strictly increasing times, joined by straight lines. Immutable. */
@Released
public final class Track {
  private static final int FIELDS = 4;
  private static final double LEAST_GAP_S = 1;
  private static final double GAP_IN_MEDIAN_INTERVALS = 5;

  /** Time, x, y and z of each sample in turn; a log may hold millions. */
  private final double[] samples;

  private final double longestInterval;

  private Track(double[] samples) {
    this.samples = samples;
    double[] intervals = new double[size() - 1];
    Arrays.setAll(intervals, i -> time(i + 1) - time(i));
    Arrays.sort(intervals);
    double median = intervals.length == 0 ? 0 : intervals[(intervals.length - 1) / 2];
    longestInterval = Math.max(LEAST_GAP_S, GAP_IN_MEDIAN_INTERVALS * median);
  }

  /** Samples a path at {@code 0, step, ... steps * step} seconds. */
  public static Track sampled(DoubleFunction<Vec3> path, double step, int steps) {
    Builder builder = new Builder();
    for (int i = 0; i <= steps; i++) {
      builder.add(i * step, path.apply(i * step));
    }
    return builder.build();
  }

  public int size() {
    return samples.length / FIELDS;
  }

  public double time(int index) {
    return samples[FIELDS * index];
  }

  public Vec3 position(int index) {
    int at = FIELDS * index;
    return new Vec3(samples[at + 1], samples[at + 2], samples[at + 3]);
  }

  public double start() {
    return time(0);
  }

  public double end() {
    return time(size() - 1);
  }

  public double duration() {
    return end() - start();
  }

  /** The position at this time; the track stands still before its start and after its end. */
  public Vec3 at(double time) {
    int i = indexAtOrBefore(time);
    if (time <= time(i) || i == size() - 1) {
      return position(i);
    }
    return position(i).toward(position(i + 1), (time - time(i)) / (time(i + 1) - time(i)));
  }

  /**
   * Whether the log says where the aircraft was at this time: not outside its span, and not in a
   * gap, which is a silence of more than a second and more than five median intervals.
   */
  public boolean covers(double time) {
    if (time < start() || time > end()) {
      return false;
    }
    int i = indexAtOrBefore(time);
    return time == time(i) || time(i + 1) - time(i) <= longestInterval;
  }

  /** The same track, later by {@code delay} and displaced by {@code offset}. */
  public Track shifted(double delay, Vec3 offset) {
    Builder builder = new Builder();
    for (int i = 0; i < size(); i++) {
      builder.add(time(i) + delay, position(i).plus(offset));
    }
    return builder.build();
  }

  private int indexAtOrBefore(double time) {
    int low = 0;
    int high = size() - 1;
    while (low < high) {
      int middle = (low + high + 1) >>> 1;
      if (time(middle) <= time) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low;
  }

  /** Collects finite samples in order of time. */
  public static final class Builder {
    private double[] samples = new double[FIELDS * 256];
    private int length;

    public Builder add(double time, Vec3 position) {
      boolean inOrder = length == 0 || time > samples[length - FIELDS];
      if (!inOrder || !Double.isFinite(time) || !position.isFinite()) {
        throw new IllegalArgumentException("sample out of order or not finite at t = " + time);
      }
      if (length == samples.length) {
        samples = Arrays.copyOf(samples, 2 * length);
      }
      samples[length++] = time;
      samples[length++] = position.x();
      samples[length++] = position.y();
      samples[length++] = position.z();
      return this;
    }

    public int size() {
      return length / FIELDS;
    }

    public Track build() {
      if (length == 0) {
        throw new IllegalStateException("a track needs a sample");
      }
      return new Track(Arrays.copyOf(samples, length));
    }
  }
}
