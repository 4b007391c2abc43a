package dev.standoff.plan;

import dev.standoff.Released;
import dev.standoff.model.Disguise;
import dev.standoff.model.Mission;
import dev.standoff.plan.terms.Variant;
import java.util.Locale;

/** The proposed method, and what it is compared with. */
@Released
public enum Scheme {
  /** Least energy, with every kind of disguise. */
  PROPOSED,
  /** Distance keeping only: μ2 = 0. */
  DKO,
  /** Altitude changing only: μ1 = 0. */
  ACO,
  /** No disguise: μ1 = μ2 = 0. */
  NDP,
  /** As proposed, and the monitor's heading differs from the target's by a least angle. */
  MDR,
  /** As proposed, but distance flown stands in for the propulsion model. */
  DST,
  /** A plain follower at a fixed offset behind the target. Flight only. */
  TAIL;

  /** The mission with the disguise weights that this scheme keeps. */
  public Mission applyTo(Mission mission) {
    Disguise full = mission.disguise();
    boolean none = this == NDP || this == TAIL;
    return mission.withDisguise(
        new Disguise(
            none || this == ACO ? 0 : full.distanceWeight(),
            none || this == DKO ? 0 : full.altitudeWeight(),
            none || this == ACO || this == DKO ? 0 : full.headingWeight(),
            full.headingAngleDeg()));
  }

  Variant variant() {
    return switch (this) {
      case MDR -> Variant.HEADING_RULE;
      case DST -> Variant.DISTANCE_MODEL;
      case TAIL -> Variant.FOLLOWER;
      case PROPOSED, DKO, ACO, NDP -> Variant.PLAIN;
    };
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
