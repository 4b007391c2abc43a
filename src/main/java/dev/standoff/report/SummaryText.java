package dev.standoff.report;

import static dev.standoff.report.Decimals.percent;
import static dev.standoff.report.Decimals.quantity;

import dev.standoff.input.Untrusted;
import java.util.ArrayList;
import java.util.List;

/** The summary for a terminal. It leaves out the lines that a run has no figures for. */
final class SummaryText {
  private final List<String> lines = new ArrayList<>();

  private SummaryText() {}

  static String of(Summary summary) {
    Verdict verdict = Verdict.of(summary);
    SummaryText text = new SummaryText();
    text.lines.add(verdict.headline() + ". " + verdict.detail());
    text.line(
        "run",
        "%s in %s slots; ended: %s"
            .formatted(
                quantity(summary.duration(), 1, " s"),
                summary.slots(),
                Untrusted.printable(summary.endReason())));
    if (!Double.isNaN(summary.meanGroundDistance())) {
      text.line(
          "distance",
          "%s over the ground on average; %s to %s in a straight line"
              .formatted(
                  quantity(summary.meanGroundDistance(), 1, " m"),
                  Verdict.nearest(summary, 1),
                  quantity(summary.maxDistance(), 1, " m")));
    }
    Summary.Picture picture = summary.picture();
    if (picture != null) {
      text.line(
          "camera",
          "in frame for %s of the time, and in range too for %s"
              .formatted(percent(picture.inFrameFraction()), percent(picture.filmedFraction())));
    }
    text.line(
        "energy",
        "%s; objective %s"
            .formatted(
                quantity(summary.energy(), 1, " J"), quantity(summary.objective(), 1, " J")));
    text.saving(summary);
    if (summary.givingWaySlots() > 0) {
      text.line(
          "separation",
          "gave way in %s of the slots"
              .formatted(percent((double) summary.givingWaySlots() / summary.slots())));
    }
    text.covertness(summary.covertness());
    text.solver(summary.solveMs(), summary.deadlineMisses());
    return String.join(System.lineSeparator(), text.lines);
  }

  private void saving(Summary summary) {
    double saved = summary.energySaved();
    if (Double.isFinite(saved)) {
      line(
          "saving",
          "%s (%s) %s than flying the target's own path, which is %s of battery"
              .formatted(
                  quantity(Math.abs(saved), 0, " J"),
                  percent(Math.abs(saved) / summary.targetPathEnergy()),
                  saved >= 0 ? "less" : "more",
                  quantity(Math.abs(summary.minutesSaved()), 1, " minutes")));
    }
  }

  private void covertness(Summary.Covertness covertness) {
    if (!Double.isNaN(covertness.alignedFraction())) {
      line(
          "covertness",
          "on the target's heading %s of the time, %s within 30 deg; bearing spread %s"
              .formatted(
                  percent(covertness.alignedFraction()),
                  percent(covertness.looselyAlignedFraction()),
                  quantity(covertness.bearingSpreadDeg(), 0, " deg")));
    }
  }

  private void solver(Summary.SolveTimes times, long misses) {
    if (times.count() == 1) {
      line("solver", "one solve of %s".formatted(quantity(times.max(), 3, " ms")));
    } else if (times.count() > 1) {
      line(
          "solver",
          "median %s, p99 %s, slowest %s; deadlines missed: %s"
              .formatted(
                  quantity(times.median(), 3, " ms"),
                  quantity(times.p99(), 3, " ms"),
                  quantity(times.max(), 3, " ms"),
                  misses));
    }
  }

  private void line(String label, String text) {
    lines.add("  %-12s%s".formatted(label, text));
  }
}
