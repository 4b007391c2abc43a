package dev.standoff.target;

import java.util.OptionalDouble;

/**
 * Works out how old one sender's reports are, without a shared clock.
 *
 * <p>Arrival minus stamp is the offset between the clocks plus a delay that is never negative, so
 * its lower envelope is the offset, and what lies above is each report's extra delay. The envelope
 * rises slowly, which lets the clocks drift, and faster while every report lies above it.
 */
final class SenderClock {
  /** Seconds a second. Far more than any crystal needs: simulators under load run this unevenly. */
  private static final double DRIFT = 0.05;

  /** Seconds in which a lateness that all reports share is put down to the clocks. */
  private static final double CATCH_UP_S = 4;

  /** A stamp this far out of line is a glitch, or else the sender's clock has stepped. */
  private static final double STEP_S = 2;

  private static final int REPORTS_TO_BELIEVE_A_STEP = 3;

  /** A UTC stamp that trails our calendar by more than this shows a wrong clock, not a delay. */
  private static final double LONGEST_LATENCY_S = 1;

  private static final double HOUR_S = 3600;

  private final double latency;
  private boolean started;
  private double offset;
  private double lastArrival;
  private double lastStamp = Double.NaN;
  private double lastReading;
  private double lastDelay;
  private int outOfLine;

  /** {@code latency} is the age of the quickest reports, which stamps alone cannot reveal. */
  SenderClock(double latency) {
    this.latency = latency;
  }

  /**
   * The report's age in seconds; empty if it repeats the stamp before it.
   *
   * @param arrival on the autopilot's clock
   * @param utc seconds since 1970 on this computer's calendar, which may be wrong
   */
  OptionalDouble age(Stamp stamp, double arrival, double utc) {
    if (stamp.base() == Stamp.Base.AGE) {
      return OptionalDouble.of(stamp.seconds() + latency);
    }
    if (stamp.seconds() == lastStamp) {
      return OptionalDouble.empty();
    }
    lastStamp = stamp.seconds();
    double reading =
        stamp.base() == Stamp.Base.HOUR
            ? utc - Math.IEEEremainder(utc - stamp.seconds(), HOUR_S)
            : stamp.seconds();
    double delay = extraDelay(reading, arrival);
    double quickest = utc - reading - delay;
    boolean calendarsAgree =
        stamp.base() != Stamp.Base.SENDER && quickest >= 0 && quickest <= LONGEST_LATENCY_S;
    return OptionalDouble.of(delay + (calendarsAgree ? quickest : latency));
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
