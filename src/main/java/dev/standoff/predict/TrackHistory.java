package dev.standoff.predict;

import java.util.ArrayList;
import java.util.List;

/** The recent estimates of one track, kept so that a late observation can take its proper place. */
final class TrackHistory {
  private static final double SPAN_S = 2;
  private static final int CAPACITY = 64;

  /** Observations this close in time are one observation, heard twice. */
  private static final double SAME_TIME_S = 1e-3;

  /** After a silence this long, the old motion says nothing of the new. */
  private static final double LONGEST_GAP_S = 5;

  private static final int CONFIRMING_OBSERVATIONS = 3;
  private static final double CONFIRMING_S = 0.35;

  /** In order of time, and never empty. */
  private final List<Estimate> estimates = new ArrayList<>();

  private final double began;

  TrackHistory(Measurement first) {
    estimates.add(Estimate.first(first));
    began = first.time();
  }

  Estimate newest() {
    return estimates.get(estimates.size() - 1);
  }

  /** Whether enough observations agree, for long enough, that they cannot be chance outliers. */
  boolean isConfirmed() {
    return estimates.size() >= CONFIRMING_OBSERVATIONS && newest().time() - began >= CONFIRMING_S;
  }

  boolean holds(double time) {
    int before = indexBefore(time + SAME_TIME_S);
    return before >= 0 && estimates.get(before).time() > time - SAME_TIME_S;
  }

  boolean endedBefore(double time) {
    return time - newest().time() > LONGEST_GAP_S;
  }

  /** Takes the observation in, unless it is implausible or outside this history's reach. */
  boolean add(Measurement seen) {
    int before = indexBefore(seen.time());
    if (before < 0 || endedBefore(seen.time())) {
      return false;
    }
    Estimate estimate = estimates.get(before).then(seen);
    if (!estimate.isPlausible() && seen.velocity() != null) {
      estimate = estimates.get(before).then(seen.withoutVelocity());
    }
    if (!estimate.isPlausible()) {
      return false;
    }
    estimates.add(before + 1, estimate);
    for (int i = before + 2; i < estimates.size(); i++) {
      estimates.set(i, estimates.get(i - 1).then(estimates.get(i).measurement()));
    }
    while (estimates.size() > CAPACITY || hasExpired()) {
      estimates.remove(0);
    }
    return true;
  }

  /** The oldest estimate is needed while an observation within the span could follow it. */
  private boolean hasExpired() {
    return estimates.size() > CONFIRMING_OBSERVATIONS
        && estimates.get(1).time() < newest().time() - SPAN_S;
  }

  private int indexBefore(double time) {
    int index = estimates.size() - 1;
    while (index >= 0 && estimates.get(index).time() >= time) {
      index--;
    }
    return index;
  }
}
