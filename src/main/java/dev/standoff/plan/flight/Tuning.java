package dev.standoff.plan.flight;

/**
 * Every constant of the flown problem that is chosen rather than derived. None has a unit but
 * seconds, so they hold for any range and airframe. A price is in multiples of the hover power.
 */
final class Tuning {
  /** The share of what a target gains by bolting that the range's margin covers. */
  static final double BOLT_COVERED = 0.6;

  /** That takes at most this share of the room between the monitor's height and the range. */
  static final double ROOM_GIVEN = 0.22;

  /** A change of the target's velocity that is over in this time is no manoeuvre. */
  static final double FLEETING_S = 1.3;

  /** The opening rate that the look-ahead is sized for, as a share of the monitor's top speed. */
  static final double OPENING = 0.65;

  /** A stage counts half when its forecast's standard deviation is this many range margins. */
  static final double HALF_TRUST = 2;

  /**
   * The price of being too far or too high by one range margin, or too near by the whole radius.
   */
  static final double RANGE_PRICE = 2.5;

  /** The price of being ahead of the sector by the whole usable range. */
  static final double BEHIND_PRICE = 0.5;

  /** Too near is within this share of the radius that the range leaves over the ground. */
  static final double NEAR = 0.8;

  /**
   * Height that is not needed is kept while it costs no more than this share of the ground
   * distance.
   */
  static final double HEIGHT_COST = 0.025;

  /**
   * Plans keep this share of the sightings' error bounds from where the safety filter would act.
   */
  static final double JITTER = 0.65;

  /** Jerk costs as much as the acceleration that it builds up in this time. */
  static final double JERK_S = 0.3;

  /** Another start must save this share of the hover power to replace the plan. */
  static final double SWITCH = 0.005;

  /**
   * Plans use this share of a fixed camera's field of view, and leave the rest for PX4's
   * corrections.
   */
  static final double VIEW_USED = 0.7;

  /**
   * The range allows for this share of a camera's greatest scale error, which covers nine cameras
   * in ten. The separation allows for all of it.
   */
  static final double SCALE_ALLOWED = 0.8;

  private Tuning() {}
}
