package dev.standoff.target;

import dev.standoff.geo.Vec3;
import dev.standoff.target.Parsed.Report;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** Tells one aircraft's new fixes, in one kind of message, from repeats, and dates them. */
final class Freshness {
  /** A stamp that stands for this many seconds while the aircraft moves comes from no clock. */
  private static final double STUCK_S = 2;

  /** Remote ID arrives up to about 2 s old, so the error of taking it as new is about this. */
  private static final double UNDATED_DEVIATION_S = 1;

  /** The same when the user has stated the latency. */
  private static final double JITTER_S = 0.5;

  /** In m/s. Anything faster is never at the same place twice running. */
  private static final double MOVING = 1;

  /**
   * How old a fix was on arrival.
   *
   * @param deviation the standard deviation of that, in seconds
   * @param byCalendar whether a UTC stamp gave it
   */
  record Age(double seconds, double deviation, boolean byCalendar) {}

  private final double latency;
  private final SenderClock clock;
  private @Nullable Report last;
  private double stampSince;

  Freshness(double latency) {
    this.latency = latency;
    clock = new SenderClock(latency);
  }

  /** Empty for a repeat. The times are as in {@link SenderClock#age}. */
  Optional<Age> of(Report report, double arrival, double utc) {
    if (report.kind() == Parsed.Kind.PICTURE && report.stamp().base() == Stamp.Base.AGE) {
      // The camera's latency counts from the frame, and so does this.
      return Optional.of(new Age(report.stamp().seconds(), 0, false));
    }
    Report before = last;
    last = report;
    if (before == null || !before.stamp().equals(report.stamp())) {
      stampSince = arrival;
    }
    boolean stuck =
        before != null
            && report.stamp().isReading()
            && arrival - stampSince > STUCK_S
            && !before.place().equals(report.place());
    OptionalDouble age = clock.age(stuck ? Stamp.NONE : report.stamp(), arrival, utc);
    if (age.isEmpty() || (before != null && repeatsWhileMoving(before, report))) {
      return Optional.empty();
    }
    double deviation = report.stamp().deviation();
    if (report.kind() == Parsed.Kind.REMOTE_ID && !clock.calendarsAgree()) {
      deviation = Math.max(deviation, latency > 0 ? JITTER_S : UNDATED_DEVIATION_S);
    }
    return Optional.of(new Age(age.getAsDouble(), deviation, clock.calendarsAgree()));
  }

  /** Beacons and receivers send their last fix again, with no stamp or with a new one. */
  private static boolean repeatsWhileMoving(Report before, Report report) {
    Vec3 velocity = report.velocity();
    if (velocity == null
        || velocity.horizontalNorm() <= MOVING
        || !(report.place() instanceof Place.Global here)
        || !(before.place() instanceof Place.Global there)) {
      return false;
    }
    return report.kind().isBroadcast()
        ? here.isOver(there)
        : !report.stamp().isReading() && here.equals(there);
  }
}
