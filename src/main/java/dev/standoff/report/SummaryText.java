package dev.standoff.report;

import static dev.standoff.report.Decimals.percent;
import static dev.standoff.report.Decimals.quantity;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** The summary for a terminal. It leaves out the lines that a run has no figures for. */
final class SummaryText {
  private static final Pattern CONTROLS = Pattern.compile("[\\p{Cc}\\p{Cf}]");

  private final List<String> lines = new ArrayList<>();

  private SummaryText() {}

  static String of(Summary summary) {
    Verdict verdict = Verdict.of(summary);
    SummaryText text = new SummaryText();
    text.lines.add(verdict.headline() + ". " + verdict.detail());
    text.line(
        "run",
        "%s in %d slots; ended: %s",
        quantity(summary.duration(), 1, " s"),
        summary.slots(),
        CONTROLS.matcher(summary.endReason()).replaceAll("?"));
    if (!Double.isNaN(summary.meanGroundDistance())) {
      text.line(
          "distance",
          "%s over the ground on average; %s to %s in a straight line",
          quantity(summary.meanGroundDistance(), 1, " m"),
          quantity(summary.minSeparation(), 1, " m"),
          quantity(summary.maxDistance(), 1, " m"));
    }
    text.line(
        "energy",
        "%s; objective %s",
        quantity(summary.energy(), 1, " J"),
        quantity(summary.objective(), 1, " J"));
    text.covertness(summary.covertness());
    text.solver(summary.solveMs(), summary.deadlineMisses());
    return String.join(System.lineSeparator(), text.lines);
  }

  private void covertness(Summary.Covertness covertness) {
    if (!Double.isNaN(covertness.alignedFraction())) {
      line(
          "covertness",
          "on the target's heading %s of the time; bearing spread %s",
          percent(covertness.alignedFraction()),
          quantity(covertness.bearingSpreadDeg(), 0, " deg"));
    }
  }

  private void solver(Summary.SolveTimes times, long misses) {
    if (times.count() == 1) {
      line("solver", "one solve of %s", quantity(times.max(), 3, " ms"));
    } else if (times.count() > 1) {
      line(
          "solver",
          "median %s, p99 %s, slowest %s; deadlines missed: %d",
          quantity(times.median(), 3, " ms"),
          quantity(times.p99(), 3, " ms"),
          quantity(times.max(), 3, " ms"),
          misses);
    }
  }

  @SuppressWarnings("AnnotateFormatMethod") // Error Prone's annotations are not a dependency.
  private void line(String label, String format, Object... values) {
    lines.add("  %-12s".formatted(label) + String.format(Locale.ROOT, format, values));
  }
}
