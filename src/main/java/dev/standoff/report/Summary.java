package dev.standoff.report;

import dev.standoff.Released;
import dev.standoff.control.FlightState;
import java.util.Map;

/**
 * The figures of one run, in seconds, metres and joules. A figure that the run does not define,
 * such as a distance to a target that was never seen, is NaN. docs/report.md defines each.
 *
 * @param slots frames less one
 * @param finalBattery joules left in the last frame
 * @param maxRange the camera's range, by which {@code inRangeFraction} is judged
 * @param minSeparation the nearest that the monitor came to the target
 * @param separationLimit the distance that it should never have closed within
 * @param stateSeconds the time spent in every state
 */
@Released
public record Summary(
    long slots,
    double duration,
    double objective,
    double energy,
    double harvest,
    double finalBattery,
    double maxRange,
    double inRangeFraction,
    double longestOutOfRange,
    double meanGroundDistance,
    double minSeparation,
    double separationLimit,
    double maxDistance,
    Covertness covertness,
    SolveTimes solveMs,
    long deadlineMisses,
    Map<FlightState, Double> stateSeconds,
    String endReason) {

  /**
   * How much the monitor looks like a follower, from the target.
   *
   * @param alignedFraction share of the target's moving slots in which both fly the same way
   * @param velocityCorrelation of the two horizontal velocities, from -1 to 1
   * @param bearingSpreadDeg circular standard deviation of the bearing off the target's nose
   * @param altitudeActivity the monitor's mean vertical speed, up or down
   * @param heightSpread standard deviation of the height above the target
   */
  @Released
  public record Covertness(
      double alignedFraction,
      double velocityCorrelation,
      double bearingSpreadDeg,
      double altitudeActivity,
      double heightSpread) {}

  /** Wall-clock milliseconds, over {@code count} solves. */
  @Released
  public record SolveTimes(long count, double median, double p99, double max) {}

  /** A few lines for the terminal, the verdict first, with no line break at the end. */
  public String text() {
    return SummaryText.of(this);
  }
}
