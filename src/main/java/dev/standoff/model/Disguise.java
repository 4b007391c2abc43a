package dev.standoff.model;

import dev.standoff.Released;
import dev.standoff.input.Setting;

/** What it is worth, in watts, not to look like a follower. */
@Released
public record Disguise(
    @Setting(
            key = "distance_weight",
            doc =
                "mu1: watts a square metre of ground distance squared; in flight, as at a 20 m range.",
            max = 100)
        double distanceWeight,
    @Setting(
            key = "altitude_weight",
            doc = "mu2: watts a square metre of the change of altitude in a slot, squared.",
            max = 1000)
        double altitudeWeight,
    @Setting(
            key = "heading_weight",
            doc = "Flight: watts for each m/s short of the heading angle, as at a 12 m/s limit.",
            max = 1000)
        double headingWeight,
    @Setting(
            key = "heading_angle_deg",
            doc = "Angle between the two headings: a rule in the mdr scheme, else an aim.",
            min = 1,
            max = 60)
        double headingAngleDeg) {

  /** The paper's f: the reward for one slot's ground distance and change of altitude. */
  public double reward(double groundDistance, double altitudeChange) {
    return distanceWeight * groundDistance * groundDistance
        + altitudeWeight * altitudeChange * altitudeChange;
  }
}
