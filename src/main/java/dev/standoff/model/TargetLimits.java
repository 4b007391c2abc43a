package dev.standoff.model;

import dev.standoff.Released;

/**
 * What the target is taken to be able to do, in metres and seconds. The separation is kept from any
 * target that stays within these.
 *
 * @param climb its greatest rate of climb or descent
 * @param manoeuvre how long it may go on closing in a way that the monitor cannot match
 */
@Released
public record TargetLimits(double speed, double acceleration, double climb, double manoeuvre) {
  /** A stock PX4, as in the {@code px4} profile. */
  public static final TargetLimits STOCK = new TargetLimits(12, 5, 3, 4);
}
