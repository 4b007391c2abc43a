package dev.standoff.report;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BinaryOperator;

/**
 * An even digest of a stream of unknown length. Each entry stands for the same number of items,
 * which doubles whenever the digest is full.
 */
final class Thinned<T> {
  private final int capacity;
  private final BinaryOperator<T> merge;
  private final List<T> entries = new ArrayList<>();
  private long stride = 1;
  private long count;

  /**
   * Starts an empty digest.
   *
   * @param capacity an even number of entries
   * @param merge makes one entry of an earlier and a later one
   */
  Thinned(int capacity, BinaryOperator<T> merge) {
    this.capacity = capacity;
    this.merge = merge;
  }

  void add(T item) {
    if (count == capacity * stride) {
      halve();
    }
    if (count % stride == 0) {
      entries.add(item);
    } else {
      int last = entries.size() - 1;
      entries.set(last, merge.apply(entries.get(last), item));
    }
    count++;
  }

  private void halve() {
    for (int i = 0; i < capacity / 2; i++) {
      entries.set(i, merge.apply(entries.get(2 * i), entries.get(2 * i + 1)));
    }
    entries.subList(capacity / 2, capacity).clear();
    stride *= 2;
  }

  List<T> entries() {
    return Collections.unmodifiableList(entries);
  }

  /** How many items an entry stands for. */
  long stride() {
    return stride;
  }
}
