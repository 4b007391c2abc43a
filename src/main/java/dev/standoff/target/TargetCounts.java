package dev.standoff.target;

import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * What a feed has done with its input so far.
 *
 * @param dropped by reason, such as {@code malformed}; only the reasons that have occurred
 * @param lockedId printable; empty before the lock, and for a target without an id
 */
public record TargetCounts(long accepted, Map<String, Long> dropped, Optional<String> lockedId) {
  public TargetCounts {
    dropped = Collections.unmodifiableMap(new TreeMap<>(dropped));
  }

  /** With those of a second source. */
  TargetCounts plus(TargetCounts other) {
    Map<String, Long> sum = new TreeMap<>(dropped);
    other.dropped.forEach((reason, count) -> sum.merge(reason, count, Long::sum));
    return new TargetCounts(accepted + other.accepted, sum, lockedId.or(other::lockedId));
  }

  /** For people: {@code id 2: 310 reports, dropped 4 malformed, 12 other target}. */
  public String describe() {
    String reasons =
        dropped.entrySet().stream()
            .map(entry -> entry.getValue() + " " + entry.getKey().replace('_', ' '))
            .collect(Collectors.joining(", "));
    return lockedId.map(id -> "id " + id + ": ").orElse("")
        + accepted
        + (accepted == 1 ? " report" : " reports")
        + (reasons.isEmpty() ? "" : ", dropped " + reasons);
  }
}
