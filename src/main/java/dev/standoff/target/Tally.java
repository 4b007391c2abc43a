package dev.standoff.target;

import dev.standoff.target.Parsed.Refusal;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Counts a feed's input. Any thread may read it without waiting. */
final class Tally {
  private static final Logger LOG = LoggerFactory.getLogger(Tally.class);

  private final AtomicLong accepted = new AtomicLong();
  private final Map<String, Long> dropped = new ConcurrentHashMap<>();
  private volatile String id = "";

  void accept(String lockedId) {
    id = lockedId;
    accepted.incrementAndGet();
  }

  /** Counts a refusal, and explains the first of each reason. */
  void drop(Refusal refusal) {
    if (dropped.merge(refusal.reason().key(), 1L, Long::sum) == 1) {
      LOG.warn(
          "Dropped a target report: {}. More of the kind are only counted, as \"{}\".",
          refusal.cause(),
          refusal.reason().key());
    }
  }

  TargetCounts counts() {
    return new TargetCounts(accepted.get(), dropped, Optional.of(id).filter(s -> !s.isEmpty()));
  }
}
