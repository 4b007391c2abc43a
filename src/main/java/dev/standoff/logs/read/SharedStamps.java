package dev.standoff.logs.read;

import dev.standoff.geo.Vec3;
import dev.standoff.logs.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * Gives each sample a time of its own. Where a logger stamps whole seconds, the samples of a second
 * are spread evenly over it. Of any others that share a time, the first is kept.
 */
final class SharedStamps {
  private static final int MOST_A_SECOND = 2000;

  /**
   * In a second, one aircraft's path is no longer than this many times its chord, plus what it can
   * fly there and back. Rows that alternate between two aircraft give a longer one.
   */
  private static final double CHORDS = 3;

  private static final double THERE_AND_BACK_M = 20;

  private record Stamp(double time, List<Vec3> positions) {
    static final Stamp NONE = new Stamp(Double.NaN, List.of());

    int size() {
      return positions.size();
    }
  }

  private final LogFiles.Samples samples;
  private Stamp before = Stamp.NONE;
  private Stamp middle = Stamp.NONE;
  private Stamp after = Stamp.NONE;
  private long spread;
  private long repeats;

  SharedStamps(LogFiles.Samples samples) {
    this.samples = samples;
  }

  /** Takes samples in order of time. */
  void add(double time, Vec3 position) {
    if (time != after.time) {
      advance(new Stamp(time, new ArrayList<>()));
    }
    if (after.size() < MOST_A_SECOND) {
      after.positions.add(position);
    } else {
      repeats++;
    }
  }

  void finish(Consumer<String> notes) {
    advance(Stamp.NONE);
    advance(Stamp.NONE);
    if (spread > 0) {
      notes.accept(
          "Spread %s that share whole-second stamps evenly over their seconds."
              .formatted(Text.count(spread, "sample")));
    }
    if (repeats > 0) {
      notes.accept("Left out " + Text.count(repeats, "sample") + " whose time repeats.");
    }
  }

  private void advance(Stamp next) {
    boolean shared = middle.size() > 1 || (startsStretch() && after.size() > 2);
    if (shared && inWholeSeconds() && !isCopies() && isOnePath()) {
      spreadOut();
    } else if (middle.size() > 0) {
      samples.accept(middle.time, middle.positions.get(0));
      repeats += middle.size() - 1;
    }
    before = middle;
    middle = after;
    after = next;
  }

  private boolean startsStretch() {
    return middle.time - before.time != 1 && after.time - middle.time == 1;
  }

  private boolean inWholeSeconds() {
    return !(Math.abs(before.time % 1) > 0 || middle.time % 1 != 0 || Math.abs(after.time % 1) > 0);
  }

  /** A row written twice, as against a hover logged several times a second. */
  private boolean isCopies() {
    return before.size() <= 1
        && after.size() <= 1
        && middle.positions.stream().allMatch(middle.positions.get(0)::equals);
  }

  private boolean isOnePath() {
    Vec3 end = after.size() > 0 ? after.positions.get(0) : middle.positions.get(middle.size() - 1);
    Vec3 at = end;
    double path = 0;
    for (int i = middle.size() - 1; i >= 0; i--) {
      path += at.distanceTo(middle.positions.get(i));
      at = middle.positions.get(i);
    }
    return path <= CHORDS * at.distanceTo(end) + THERE_AND_BACK_M;
  }

  /** The second that starts or ends a stretch is seldom full: it takes its neighbour's rate. */
  private void spreadOut() {
    boolean starts = startsStretch();
    boolean ends = middle.time - before.time == 1 && after.time - middle.time != 1;
    int rate = Math.max(middle.size(), starts ? after.size() : ends ? before.size() : 0);
    int missed = starts ? rate - middle.size() : 0;
    for (int i = 0; i < middle.size(); i++) {
      samples.accept(middle.time + (double) (missed + i) / rate, middle.positions.get(i));
    }
    spread += middle.size();
  }
}
