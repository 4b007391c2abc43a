package dev.standoff.report;

import static dev.standoff.report.Decimals.brief;
import static dev.standoff.report.Decimals.percent;
import static dev.standoff.report.Decimals.quantity;

import dev.standoff.report.Verdict.Grade;
import java.util.List;

/** A figure as the report's reader gets it: named, rounded, and put in context. */
record KeyFigure(String label, String value, String context, Grade grade) {
  private KeyFigure(String label, String value, String context) {
    this(label, value, context, Grade.NEUTRAL);
  }

  static List<KeyFigure> headline(Summary summary) {
    return List.of(
        new KeyFigure(
            "Within %s m".formatted(brief(summary.maxRange())),
            percent(summary.inRangeFraction()),
            summary.longestOutOfRange() > 0
                ? "longest gap " + quantity(summary.longestOutOfRange(), 1, " s")
                : "of the time",
            Verdict.ofRange(summary)),
        new KeyFigure(
            "Nearest approach",
            Verdict.nearest(summary, 1),
            summary.separationLimit() > 0
                ? "limit %s m".formatted(brief(summary.separationLimit()))
                : "no limit set",
            Verdict.ofSeparation(summary)),
        new KeyFigure(
            "Ground distance", quantity(summary.meanGroundDistance(), 1, " m"), "on average"),
        new KeyFigure(
            "Energy",
            threeDigits(summary.energy() / 1000, " kJ"),
            quantity(summary.energy() / summary.duration(), 0, " W on average")),
        saving(summary),
        solver(summary));
  }

  private static KeyFigure saving(Summary summary) {
    double saved = summary.energySaved();
    return new KeyFigure(
        saved < 0 ? "Extra energy" : "Energy saved",
        percent(Math.abs(saved) / summary.targetPathEnergy()),
        "on the target's path: %s, or %s of battery"
            .formatted(
                threeDigits(Math.abs(saved) / 1000, " kJ"),
                quantity(Math.abs(summary.minutesSaved()), 1, " min")));
  }

  private static KeyFigure solver(Summary summary) {
    Summary.SolveTimes times = summary.solveMs();
    String median = threeDigits(times.median(), " ms");
    if (summary.deadlineMisses() > 0) {
      return new KeyFigure(
          "Median solve", median, "deadlines missed: " + summary.deadlineMisses(), Grade.MIXED);
    }
    return times.count() > 1
        ? new KeyFigure("Median solve", median, "no deadline missed")
        : new KeyFigure("Solve time", median, times.count() == 1 ? "one solve" : "no solve timed");
  }

  private static String threeDigits(double value, String unit) {
    if (value >= 100) {
      return quantity(value, 0, unit);
    }
    return quantity(value, value >= 10 ? 1 : 2, unit);
  }

  static List<KeyFigure> covertness(Summary summary) {
    Summary.Covertness covertness = summary.covertness();
    return List.of(
        new KeyFigure(
            "Ground distance",
            quantity(summary.meanGroundDistance(), 1, " m"),
            "The mean. Farther off is harder to notice."),
        new KeyFigure(
            "Same heading",
            percent(covertness.alignedFraction()),
            "Time within 10° of the moving target's heading; %s within 30°. A follower's is high."
                .formatted(percent(covertness.looselyAlignedFraction()))),
        new KeyFigure(
            "Velocity correlation",
            quantity(covertness.velocityCorrelation(), 2, ""),
            "1 if the monitor copies every move, 0 if the two are unrelated."),
        new KeyFigure(
            "Bearing spread",
            quantity(covertness.bearingSpreadDeg(), 0, "°"),
            "How far the monitor wanders around the target. 0° is one fixed spot."),
        new KeyFigure(
            "Altitude activity",
            quantity(covertness.altitudeActivity(), 2, " m/s"),
            "The monitor's mean rate of climb or descent."),
        new KeyFigure(
            "Height spread",
            quantity(covertness.heightSpread(), 1, " m"),
            "How much its height above the target varies."));
  }
}
