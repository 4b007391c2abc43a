package dev.standoff.sim;

import dev.standoff.Released;
import dev.standoff.input.InputException;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Something that goes wrong in a simulated flight.
 *
 * @param start seconds into the flight
 * @param duration seconds; infinite for the rest of the flight
 */
@Released
public record Fault(Kind kind, double start, double duration) {
  private static final String NUMBER = "(\\d{1,9}(?:\\.\\d{0,9})?|\\.\\d{1,9})";
  private static final Pattern SPEC =
      Pattern.compile("([^@]+)@" + NUMBER + "(?:\\+" + NUMBER + ")?");

  /** Keeps a fault that begins or ends on a tick from slipping to the next by rounding. */
  private static final double ROUNDING_S = 1e-9;

  /** What goes wrong. */
  @Released
  public enum Kind {
    /** No sensor reports anything. */
    TARGET_LOSS,
    /** Some of the sensor's reports are far off. */
    OUTLIERS,
    /** No telemetry arrives. */
    TELEMETRY_LOSS,
    /** The position estimate jumps, once. */
    ESTIMATOR_RESET,
    /** A solve does not return. */
    SOLVER_STALL,
    /** The pilot takes over, and afterwards selects Hold. */
    PILOT,
    /** The battery falls to its reserve, for good. */
    BATTERY,
    /** A solve's deadline falls within its first steps. */
    SOLVER_CUT,
    /** The target leaves its track and makes for the monitor, at its declared limits. */
    CHARGE,
    /** The camera sees nothing, and the beacon goes on. */
    CAMERA_LOSS,
    /** The beacon is not heard, and the camera goes on. */
    BEACON_LOSS;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  /** Reads {@code KIND@START} or {@code KIND@START+SECONDS}. */
  public static Fault parse(String spec) {
    Matcher parts = SPEC.matcher(spec.strip());
    if (!parts.matches()) {
      throw new InputException(
          ("--fault %s is not KIND@START or KIND@START+SECONDS, with times in seconds from 0 up."
                  + " For example: target-loss@30+5.")
              .formatted(spec));
    }
    double duration =
        parts.group(3) == null ? Double.POSITIVE_INFINITY : Double.parseDouble(parts.group(3));
    if (duration == 0) {
      throw new InputException("--fault " + spec + " lasts no time. Give more than 0 seconds.");
    }
    return new Fault(kind(parts.group(1), spec), Double.parseDouble(parts.group(2)), duration);
  }

  private static Kind kind(String name, String spec) {
    for (Kind kind : Kind.values()) {
      if (kind.toString().equalsIgnoreCase(name)) {
        return kind;
      }
    }
    throw new InputException(
        "--fault %s names no known kind. The kinds are %s."
            .formatted(
                spec,
                Arrays.stream(Kind.values())
                    .map(Kind::toString)
                    .collect(Collectors.joining(", "))));
  }

  /** Whether one of these faults is of this kind and in force at this time. */
  static boolean any(List<Fault> faults, Kind kind, double time) {
    for (Fault fault : faults) {
      if (fault.kind == kind && fault.begunBy(time) && !fault.endedBy(time)) {
        return true;
      }
    }
    return false;
  }

  boolean begunBy(double time) {
    return time + ROUNDING_S >= start;
  }

  boolean endedBy(double time) {
    return time + ROUNDING_S >= start + duration;
  }

  /** As {@link #parse} reads it. */
  @Override
  public String toString() {
    return kind + "@" + plain(start) + (Double.isFinite(duration) ? "+" + plain(duration) : "");
  }

  private static String plain(double seconds) {
    return BigDecimal.valueOf(seconds).stripTrailingZeros().toPlainString();
  }
}
