package dev.standoff.target;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;

/**
 * One source's place in its feed. With no {@code target.id} the target is the first aircraft that
 * either source hears, so the two share one claim to it: a camera's link may also carry an
 * airliner.
 */
final class Pairing {
  private static final int NOBODY = -1;
  private static final int A_TRACK = -2;

  private final int index;
  private final int sources;
  private final AtomicInteger claimant;

  private Pairing(int index, int sources, AtomicInteger claimant) {
    this.index = index;
    this.sources = sources;
    this.claimant = claimant;
  }

  /** One for each source. A played track is the target from the start. */
  static List<Pairing> of(int sources, boolean playsTrack) {
    AtomicInteger claimant = new AtomicInteger(playsTrack ? A_TRACK : NOBODY);
    return IntStream.range(0, sources).mapToObj(i -> new Pairing(i, sources, claimant)).toList();
  }

  boolean isPaired() {
    return sources > 1;
  }

  /** The least number that this source gives to another aircraft, if each needs so many. */
  int firstNumber(int each) {
    return 1 + index * each;
  }

  boolean mayClaim() {
    return claimant.get() == NOBODY || claimant.get() == index;
  }

  /** False if the other source was first. */
  boolean claim() {
    return claimant.compareAndSet(NOBODY, index) || claimant.get() == index;
  }

  void release() {
    claimant.compareAndSet(index, NOBODY);
  }
}
