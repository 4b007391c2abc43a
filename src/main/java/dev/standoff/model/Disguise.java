package dev.standoff.model;

import dev.standoff.input.Setting;

/** What it is worth, in watts, not to look like a follower. */
public record Disguise(
    @Setting(
            key = "distance_weight",
            doc = "mu1: watts for each square metre of ground distance squared.",
            max = 1000)
        double distanceWeight,
    @Setting(
            key = "altitude_weight",
            doc = "mu2: watts for each square metre of altitude change a slot, squared.",
            max = 1e5)
        double altitudeWeight,
    @Setting(
            key = "heading_angle_deg",
            doc = "Least angle between the two headings in the mdr scheme.",
            min = 1,
            max = 60)
        double headingAngleDeg) {

  /** The paper's f: the reward for one slot's ground distance and change of altitude. */
  public double reward(double groundDistance, double altitudeChange) {
    return distanceWeight * groundDistance * groundDistance
        + altitudeWeight * altitudeChange * altitudeChange;
  }
}
