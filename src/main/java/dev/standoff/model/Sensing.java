package dev.standoff.model;

/**
 * What the way in which the target is seen asks of a plan.
 *
 * @param framed whether to keep the target in the picture of the mission's fixed camera
 * @param detected whether a detector gives sightings, which end when the target is out of range
 * @param scaleError the share by which the target may be nearer or farther than it seems
 */
public record Sensing(boolean framed, boolean detected, double scaleError) {
  /** Its position is reported, wherever it is. */
  public static final Sensing REPORTED = new Sensing(false, false, 0);
}
