package dev.standoff.predict;

import java.util.List;

/**
 * One way of flying. The figures were fitted to logged and generated multirotor flights, for the
 * least forecast error and the most likely covariance, and then rounded; the optimum is flat.
 *
 * @param jerk the white noise that drives the acceleration, in m/s³ · √s
 * @param unrest the same for a forecast, which must allow for manoeuvres that have not begun
 * @param dwell mean seconds for which the mode lasts
 * @param appeal how likely the mode is to be entered, relative to the others
 */
record Mode(MotionModel model, Spread jerk, Spread unrest, double dwell, double appeal) {
  private static final Mode STEADY =
      new Mode(MotionModel.fading(0.15), Spread.even(0.3), Spread.even(1.8), 3, 3);
  private static final Mode ACCELERATING =
      new Mode(MotionModel.fading(30), Spread.even(0.7), Spread.even(1.5), 30, 0.05);
  private static final Mode TURNING =
      new Mode(MotionModel.turning(10), Spread.even(0.7), new Spread(2, 2.5), 5, 0.5);
  private static final Mode STOPPING =
      new Mode(MotionModel.braking(0.4, 4.5), new Spread(0.7, 1), new Spread(2, 1.5), 3, 2);
  private static final Mode DARTING =
      new Mode(MotionModel.turning(0.8), Spread.even(5), new Spread(2.5, 3), 2, 3);

  private static final Mode LEVEL =
      new Mode(MotionModel.braking(0.2, 2), Spread.even(0.3), Spread.even(0.7), 10, 1);
  private static final Mode CLIMBING =
      new Mode(MotionModel.fading(0.2), Spread.even(0.3), Spread.even(0.6), 5, 1);
  private static final Mode BOBBING =
      new Mode(MotionModel.fading(0.4), Spread.even(4), Spread.even(1), 1.5, 0.5);

  static final List<Mode> HORIZONTAL = List.of(STEADY, ACCELERATING, TURNING, STOPPING, DARTING);
  static final List<Mode> VERTICAL = List.of(LEVEL, CLIMBING, BOBBING);
}
