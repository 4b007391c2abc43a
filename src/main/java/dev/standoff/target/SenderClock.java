package dev.standoff.target;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.OptionalDouble;

/**
 * Works out how old one sender's reports are, without a shared clock.
 *
 * <p>Arrival minus stamp is the offset between the clocks plus a delay that is never negative, so
 * its lower envelope is the offset, and what lies above is each report's extra delay. The envelope
 * rises slowly, which lets the clocks drift, and faster while every report lies above it.
 *
 * <p>The envelope cannot show a delay that all reports share. A UTC stamp can, against this
 * computer's calendar, unless the two are so far apart that one of them must be wrong.
 */
final class SenderClock {
  /** Seconds a second. Far more than any crystal needs: simulators under load run this unevenly. */
  private static final double DRIFT = 0.05;

  /** Seconds in which a lateness that all reports share is put down to the clocks. */
  private static final double CATCH_UP_S = 4;

  /** A stamp this far out of line is a glitch, or else the sender's clock has stepped. */
  private static final double STEP_S = 2;

  private static final int REPORTS_TO_BELIEVE_A_STEP = 3;

  /** Stamps are rounded, and may lead a true calendar by this much. */
  private static final double MOST_AHEAD_S = 0.1;

  /** A date from another computer that trails ours by more shows a wrong clock, not a delay. */
  private static final double LONGEST_LATENCY_S = 2.5;

  /** The same for Remote ID, whose stamps come from satellites and whose receivers can be slow. */
  private static final double LONGEST_BROADCAST_LATENCY_S = 10;

  /** Once the calendars have agreed, this much more is a delay that has grown. */
  private static final double GROWTH_S = 10;

  /** A fix may come again over another radio, with this many others between. */
  private static final int STAMPS_KEPT = 8;

  private static final double HOUR_S = 3600;

  private final double latency;
  private boolean started;
  private double offset;
  private double lastArrival;
  private final Deque<Double> stamps = new ArrayDeque<>();
  private boolean calendarsAgree;
  private double lastReading;
  private double lastDelay;
  private int outOfLine;

  /** {@code latency} is the age of the quickest reports, which stamps alone cannot reveal. */
  SenderClock(double latency) {
    this.latency = latency;
  }

  /**
   * The report's age in seconds; empty if it repeats a recent stamp.
   *
   * @param arrival on the autopilot's clock
   * @param utc seconds since 1970 on this computer's calendar, which may be wrong
   */
  OptionalDouble age(Stamp stamp, double arrival, double utc) {
    if (!stamp.isReading()) {
      calendarsAgree = false;
      return OptionalDouble.of(stamp.seconds() + latency);
    }
    if (stamps.contains(stamp.seconds())) {
      return OptionalDouble.empty();
    }
    stamps.addLast(stamp.seconds());
    if (stamps.size() > STAMPS_KEPT) {
      stamps.removeFirst();
    }
    double reading =
        stamp.base() == Stamp.Base.HOUR
            ? utc - Math.IEEEremainder(utc - stamp.seconds(), HOUR_S)
            : stamp.seconds();
    double delay = extraDelay(reading, arrival);
    double quickest = utc - reading - delay;
    double longest =
        (stamp.base() == Stamp.Base.HOUR ? LONGEST_BROADCAST_LATENCY_S : LONGEST_LATENCY_S)
            + (calendarsAgree ? GROWTH_S : 0);
    calendarsAgree = stamp.isUtc() && quickest >= -MOST_AHEAD_S && quickest <= longest;
    return OptionalDouble.of(calendarsAgree ? Math.max(0, delay + quickest) : delay + latency);
  }

  /** Whether the last age was read off the calendar, and so owes nothing to an assumed latency. */
  boolean calendarsAgree() {
    return calendarsAgree;
  }

  private double extraDelay(double reading, double arrival) {
    double lag = arrival - reading;
    if (started && (lag < offset - STEP_S || reading < lastReading - STEP_S)) {
      outOfLine++;
      if (outOfLine < REPORTS_TO_BELIEVE_A_STEP) {
        return Math.max(0, lag - offset);
      }
      started = false;
    }
    double rate = DRIFT + Math.max(0, Math.min(lastDelay, lag - offset)) / CATCH_UP_S;
    double drift = rate * Math.min(STEP_S, Math.max(0, arrival - lastArrival));
    offset = started ? Math.min(lag, offset + drift) : lag;
    started = true;
    outOfLine = 0;
    lastArrival = arrival;
    lastReading = reading;
    lastDelay = lag - offset;
    return lastDelay;
  }
}
