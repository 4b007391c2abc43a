package dev.standoff.report;

import static dev.standoff.report.Decimals.brief;
import static dev.standoff.report.Decimals.percent;
import static dev.standoff.report.Decimals.quantity;

import dev.standoff.control.FlightState;

/**
 * A run in two sentences, and its doubt if it has one. Separation is judged first, because it is
 * the safety limit.
 */
record Verdict(Grade grade, String headline, String detail) {
  private static final double GOOD_SHARE = 0.95;
  private static final double POOR_SHARE = 0.5;

  /** How a figure, or a whole run, went. */
  enum Grade {
    GOOD,
    MIXED,
    BAD,
    NEUTRAL
  }

  static Verdict of(Summary summary) {
    Verdict plain = ofFigures(summary);
    Summary.Doubt doubt = summary.doubt();
    return doubt == null
        ? plain
        : new Verdict(plain.grade, plain.headline, plain.detail + " " + caveat(doubt));
  }

  private static String caveat(Summary.Doubt doubt) {
    return ("This rests on an estimate of the target's path, with a standard deviation of %s over"
            + " the ground and %s in height. The true share may be %s to %s, and the nearest %s.")
        .formatted(
            quantity(doubt.horizontal(), 1, " m"),
            quantity(doubt.vertical(), 1, " m"),
            percent(doubt.leastInRangeFraction()),
            percent(doubt.mostInRangeFraction()),
            quantity(Math.floor(10 * doubt.leastSeparation()) / 10, 1, " m"));
  }

  private static Verdict ofFigures(Summary summary) {
    if (ofSeparation(summary) == Grade.BAD) {
      return new Verdict(
          Grade.BAD,
          "Came too close to the target",
          "Nearest approach %s, inside the %s m limit.%s"
              .formatted(
                  nearest(summary, 2),
                  brief(summary.separationLimit()),
                  engaged(summary) ? " " + rangeKept(summary) + "." : " It never tracked."));
    }
    if (summary.slots() == 0) {
      return new Verdict(
          Grade.NEUTRAL, "Nothing was flown", "The run ended before its first slot.");
    }
    if (Double.isNaN(summary.inRangeFraction())) {
      return new Verdict(Grade.NEUTRAL, "Never saw the target", "No slot has a position for it.");
    }
    if (!engaged(summary)) {
      return new Verdict(
          Grade.NEUTRAL,
          "Never engaged",
          "The target was known, but no slot was spent tracking it.");
    }
    return ofTracking(summary);
  }

  private static Verdict ofTracking(Summary summary) {
    Grade grade = ofRange(summary);
    String headline =
        switch (grade) {
          case GOOD -> "Kept the target in range";
          case MIXED -> "Lost range for part of the run";
          default -> "Out of range for most of the run";
        };
    return new Verdict(
        grade,
        headline,
        "%s, and never nearer than %s.".formatted(rangeKept(summary), nearest(summary, 1)));
  }

  static Grade ofRange(Summary summary) {
    double share = summary.inRangeFraction();
    if (Double.isNaN(share) || !engaged(summary)) {
      return Grade.NEUTRAL;
    }
    if (share >= GOOD_SHARE) {
      return Grade.GOOD;
    }
    return share >= POOR_SHARE ? Grade.MIXED : Grade.BAD;
  }

  static Grade ofSeparation(Summary summary) {
    if (Double.isNaN(summary.minSeparation()) || summary.separationLimit() == 0) {
      return Grade.NEUTRAL;
    }
    boolean kept = summary.minSeparation() >= summary.separationLimit() - RangeMeter.TOLERANCE;
    return kept ? Grade.GOOD : Grade.BAD;
  }

  /** The nearest approach, rounded down so that it never flatters. */
  static String nearest(Summary summary, int places) {
    double unit = Math.pow(10, -places);
    double units = Math.floor((summary.minSeparation() + RangeMeter.TOLERANCE) / unit);
    return quantity(units * unit, places, " m");
  }

  private static boolean engaged(Summary summary) {
    return summary.stateSeconds().getOrDefault(FlightState.TRACKING, 0.0) > 0
        || summary.stateSeconds().getOrDefault(FlightState.COASTING, 0.0) > 0;
  }

  private static String rangeKept(Summary summary) {
    return "Within %s m for %s of the time"
        .formatted(brief(summary.maxRange()), percent(summary.inRangeFraction()));
  }
}
