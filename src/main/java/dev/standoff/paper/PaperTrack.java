package dev.standoff.paper;

import dev.standoff.geo.Track;
import dev.standoff.geo.Vec3;

/**
 * The paper's target: 10 m/s east while it swings 100 m north and south, at an altitude of 100 m.
 */
public final class PaperTrack {
  /** The length of the paper's mission. */
  public static final double SECONDS = 30;

  private PaperTrack() {}

  /** The track for this long, with a sample in each slot. */
  public static Track of(double seconds, double slot) {
    return Track.sampled(
        t -> new Vec3(10 * t, 100 * StrictMath.sin(t / 5), 100),
        slot,
        (int) Math.round(seconds / slot));
  }
}
