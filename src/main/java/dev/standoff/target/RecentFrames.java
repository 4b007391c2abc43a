package dev.standoff.target;

import dev.standoff.target.Freshness.Age;
import dev.standoff.target.Parsed.Report;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Tells a detection that is sent again from a new one. The same box is no sign of a repeat, as a
 * still target gives that; nor is the same time, as a frame may show several things.
 */
final class RecentFrames {
  /** In seconds: less than lies between the frames of a camera that takes 30 each second. */
  private static final double SAME_FRAME_S = 0.02;

  private static final int KEPT = 16;

  private record Dated(Report report, double arrival, Age age) {}

  private final Deque<Dated> recent = new ArrayDeque<>();

  /**
   * Empty for a repeat.
   *
   * @param ofNewFrame dates a report that belongs to no recent frame
   */
  Optional<Age> ageOf(Report report, double now, Supplier<Optional<Age>> ofNewFrame) {
    if (recent.stream().anyMatch(before -> repeats(before, report, now))) {
      return Optional.empty();
    }
    Optional<Age> age = withinFrame(report, now).or(ofNewFrame);
    age.ifPresent(known -> recent.addLast(new Dated(report, now, known)));
    if (recent.size() > KEPT) {
      recent.removeFirst();
    }
    return age;
  }

  /** The age of a further detection in a frame whose first has only just come. */
  private Optional<Age> withinFrame(Report report, double now) {
    return recent.stream()
        .filter(it -> report.stamp().isReading() && it.report().stamp().equals(report.stamp()))
        .findFirst()
        .filter(first -> Math.abs(now - first.arrival()) <= SAME_FRAME_S)
        .map(
            first ->
                new Age(
                    first.age().seconds() + Math.max(0, now - first.arrival()),
                    0,
                    first.age().byCalendar()));
  }

  private static boolean repeats(Dated before, Report report, double now) {
    Stamp earlier = before.report().stamp();
    if (!before.report().place().equals(report.place())) {
      return false;
    }
    if (report.place() instanceof Place.InPicture seen && !seen.frame().isEmpty()) {
      return true;
    }
    return report.stamp().isReading()
        ? report.stamp().equals(earlier)
        : Math.abs(now - report.stamp().seconds() - (before.arrival() - earlier.seconds()))
            <= SAME_FRAME_S;
  }
}
