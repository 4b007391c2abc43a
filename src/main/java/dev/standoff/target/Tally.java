package dev.standoff.target;

import dev.standoff.target.Parsed.Refusal;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;

/** Counts a feed's input. Any thread may read it without waiting. */
final class Tally {
  private final AtomicLong accepted = new AtomicLong();
  private final Map<String, Long> dropped = new ConcurrentHashMap<>();
  private final Set<String> said = ConcurrentHashMap.newKeySet();
  private final Consumer<String> notes;
  private volatile String id = "";
  private volatile String onLock = "";

  /** {@code notes} takes sentences for the user. */
  Tally(Consumer<String> notes) {
    this.notes = notes;
  }

  void accept(String lockedId) {
    id = lockedId;
    if (!onLock.isEmpty()) {
      sayOnce(onLock);
    }
    accept();
  }

  /** Counts a sighting that says nothing of which aircraft is locked on. */
  void accept() {
    accepted.incrementAndGet();
  }

  /** Counts a refusal, and explains the first of each reason. */
  void drop(Refusal refusal) {
    if (dropped.merge(refusal.reason().key(), 1L, Long::sum) == 1) {
      notes.accept(
          "Dropped a target report: %s. More of the kind are only counted, as \"%s\"."
              .formatted(refusal.cause(), refusal.reason().key()));
    }
  }

  /** Tells the user one of a few fixed sentences, unless it has been said. */
  void sayOnce(String sentence) {
    if (said.add(sentence)) {
      notes.accept(sentence);
    }
  }

  /** Keeps a sentence until an aircraft is locked on, which a camera alone never does. */
  void sayOnLock(String sentence) {
    onLock = sentence;
  }

  TargetCounts counts() {
    return new TargetCounts(accepted.get(), dropped, Optional.of(id).filter(s -> !s.isEmpty()));
  }
}
