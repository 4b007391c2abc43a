package dev.standoff.report;

import dev.standoff.Released;
import dev.standoff.control.FlightState;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The figures of one run, in seconds, metres and joules. A figure that the run does not define,
 * such as a distance to a target that was never seen, is NaN. docs/report.md defines each.
 *
 * @param slots frames less one
 * @param finalBattery joules left in the last frame
 * @param maxRange the camera's range, by which {@code inRangeFraction} is judged
 * @param minSeparation the nearest that the monitor came to the target
 * @param separationLimit the distance that it should never have closed within
 * @param targetPathEnergy what the same time on the target's own path would have taken
 * @param givingWaySlots those in which the safety filter acted
 * @param stateSeconds the time spent in every state
 * @param doubt null if the figures rest on the target's true path, or on none
 * @param picture null for a flight with no camera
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
    String endReason,
    @Nullable Doubt doubt,
    double targetPathEnergy,
    long givingWaySlots,
    @Nullable Picture picture) {

  /** A run whose target's true path is known. */
  public Summary(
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
    this(
        slots,
        duration,
        objective,
        energy,
        harvest,
        finalBattery,
        maxRange,
        inRangeFraction,
        longestOutOfRange,
        meanGroundDistance,
        minSeparation,
        separationLimit,
        maxDistance,
        covertness,
        solveMs,
        deadlineMisses,
        stateSeconds,
        endReason,
        null,
        Double.NaN,
        0,
        null);
  }

  /** The shares of the slots with the target in frame, and with it both in frame and in range. */
  public record Picture(double inFrameFraction, double filmedFraction) {}

  /**
   * How far the figures may be out when they rest on an estimate of the target's path. The bounds
   * move every slot's distance by two standard deviations.
   *
   * @param horizontal the estimate's standard deviation on each axis: the root mean square
   * @param vertical the same in height
   */
  public record Doubt(
      double horizontal,
      double vertical,
      double leastInRangeFraction,
      double mostInRangeFraction,
      double leastSeparation) {}

  /**
   * How much the monitor looks like a follower, from the target.
   *
   * @param alignedFraction share of the target's moving slots in which both fly the same way,
   *     within 10°
   * @param looselyAlignedFraction the same within 30°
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
      double heightSpread,
      double looselyAlignedFraction) {

    /** Figures that lack the share within 30°. */
    public Covertness(
        double alignedFraction,
        double velocityCorrelation,
        double bearingSpreadDeg,
        double altitudeActivity,
        double heightSpread) {
      this(
          alignedFraction,
          velocityCorrelation,
          bearingSpreadDeg,
          altitudeActivity,
          heightSpread,
          Double.NaN);
    }
  }

  /** Wall-clock milliseconds, over {@code count} solves. */
  @Released
  public record SolveTimes(long count, double median, double p99, double max) {}

  /** Joules less than the target's own path would have taken; negative if more. */
  double energySaved() {
    return targetPathEnergy - energy;
  }

  /** How much longer that keeps the monitor in the air, at this run's mean power. */
  double minutesSaved() {
    return energySaved() / (energy / duration) / 60;
  }

  /** A few lines for the terminal, the verdict first, with no line break at the end. */
  public String text() {
    return SummaryText.of(this);
  }
}
