package dev.standoff.predict;

import java.util.List;

/**
 * One way of flying, as a law for the acceleration: {@code a' = -a / memory - braking v + jerk},
 * where the jerk is white noise.
 *
 * @param memory seconds in which an acceleration fades to 1/e
 * @param braking in 1/s²; pulls the velocity to zero
 * @param turns whether the acceleration swings round with the velocity
 * @param jerkAlong density of the jerk along the track, in m/s³ · √s
 * @param jerkAcross the same across the track
 * @param dwell mean seconds for which the mode lasts
 */
record Mode(
    double memory,
    double braking,
    boolean turns,
    double jerkAlong,
    double jerkAcross,
    double dwell) {

  static final List<Mode> HORIZONTAL =
      List.of(
          new Mode(0.5, 0, false, 0.5, 0.5, 8),
          new Mode(10, 0, false, 0.7, 0.7, 8),
          new Mode(1.5, 0, true, 4, 4, 3),
          new Mode(0.5, 1, false, 4, 2, 2));

  static final List<Mode> VERTICAL =
      List.of(new Mode(0.5, 0.2, false, 0.3, 0.3, 15), new Mode(1, 0.1, false, 2, 2, 4));
}
