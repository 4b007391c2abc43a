package dev.standoff.predict;

import dev.standoff.geo.Covariance;
import java.util.ArrayList;
import java.util.List;

/** The recent estimates of one track, kept so that a late observation can take its proper place. */
final class History {
  private static final double SPAN_S = 2;
  private static final int CAPACITY = 64;

  /** Observations this close in time are one observation, heard twice. */
  private static final double SAME_TIME_S = 1e-3;

  /** After a silence this long, the old motion says nothing of the new. */
  private static final double LONGEST_GAP_S = 5;

  /** In order of time, and never empty. */
  private final List<Estimate> estimates = new ArrayList<>();

  History(Observation first, Covariance noise) {
    estimates.add(Estimate.first(first, noise));
  }

  Estimate newest() {
    return estimates.get(estimates.size() - 1);
  }

  int size() {
    return estimates.size();
  }

  double span() {
    return newest().time() - estimates.get(0).time();
  }

  boolean holds(double time) {
    int before = indexBefore(time + SAME_TIME_S);
    return before >= 0 && estimates.get(before).time() > time - SAME_TIME_S;
  }

  boolean endedBefore(double time) {
    return time - newest().time() > LONGEST_GAP_S;
  }

  /** Takes the observation in, unless it is implausible or outside this history's reach. */
  boolean add(Observation seen, Covariance noise) {
    int before = indexBefore(seen.time());
    if (before < 0 || endedBefore(seen.time())) {
      return false;
    }
    Estimate estimate = estimates.get(before).then(seen, noise);
    if (!estimate.isPlausible()) {
      return false;
    }
    estimates.add(before + 1, estimate);
    for (int i = before + 2; i < estimates.size(); i++) {
      Estimate stale = estimates.get(i);
      estimates.set(i, estimates.get(i - 1).then(stale.seen(), stale.noise()));
    }
    while (size() > CAPACITY
        || (size() > 3 && estimates.get(1).time() < newest().time() - SPAN_S)) {
      estimates.remove(0);
    }
    return true;
  }

  private int indexBefore(double time) {
    int index = estimates.size() - 1;
    while (index >= 0 && estimates.get(index).time() >= time) {
      index--;
    }
    return index;
  }
}
