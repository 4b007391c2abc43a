package dev.standoff.logs;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.Month;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Turns the times of a text log, one after another, into seconds. A stamp of zero stays zero, and
 * the others lose their whole multiples of some three days in decimal arithmetic, so that epoch
 * times keep their nanoseconds as doubles.
 */
public final class LogClock {
  private static final int LONGEST = 64;
  private static final long DAY_S = 86_400;
  private static final BigDecimal ERA_S = BigDecimal.valueOf(1 << 18);

  /** A date and time of nothing but zeros. */
  private static final Pattern UNSET = Pattern.compile("(?i)0+[-/.]0+[-/.]0+[T ][0:.,]++Z?");

  private static final String SECONDS = "(?<s>\\d{1,2}(?:[.,]\\d{1,9})?)";
  private static final Pattern CLOCK =
      Pattern.compile(
          "(?:(?<date>\\S.{4,28}?)(?:T|,? +|_))?(?:(?<h>\\d{1,3}):)?(?<m>\\d{1,3}):"
              + SECONDS
              + " ?(?<half>[AP]M)? ?(?:Z|UTC|GMT)? ?(?:(?<zh>[+-]\\d\\d):?(?<zm>\\d\\d)?)?");
  private static final Pattern SPELLED =
      Pattern.compile("(?:(?<h>\\d{1,3})H ?)?(?<m>\\d{1,4})M ?" + SECONDS + "S");
  private static final Pattern DATE_PART = Pattern.compile("\\d{1,4}|[A-Z]{3,}");

  private final Numerals numerals;
  private @Nullable BigDecimal secondsPerUnit;
  private @Nullable BigDecimal origin;
  private double previous = Double.NaN;
  private boolean numeric;
  private String firstDate = "";
  private long midnights;

  /** With no unit, plain numbers are seconds, unless their size marks a finer epoch time. */
  public LogClock(Numerals numerals, @Nullable BigDecimal secondsPerUnit) {
    this.numerals = numerals;
    this.secondsPerUnit = secondsPerUnit;
  }

  /** The next time, which may lie before the last. */
  public double next(Cell cell) {
    BigDecimal number = numerals.orNull(cell);
    if (number == null ? UNSET.matcher(cell.text()).matches() : number.signum() == 0) {
      return 0;
    }
    BigDecimal time = number == null ? written(cell) : scaled(number);
    if (origin == null) {
      BigDecimal eras = time.divide(ERA_S, 0, RoundingMode.FLOOR).subtract(BigDecimal.ONE);
      origin = eras.max(BigDecimal.ZERO).multiply(ERA_S);
      numeric = number != null;
    }
    if (numeric != (number != null)) {
      throw cell.refused("is not written like the first time. Write all times the same way.");
    }
    return time.subtract(origin).doubleValue();
  }

  private BigDecimal scaled(BigDecimal number) {
    if (secondsPerUnit == null) {
      double size = number.doubleValue();
      int digits = size >= 1e17 ? 9 : size >= 1e14 ? 6 : size >= 1e11 ? 3 : 0;
      secondsPerUnit = BigDecimal.ONE.movePointLeft(digits);
    }
    BigDecimal seconds = number.multiply(secondsPerUnit);
    // A spreadsheet's days hold milliseconds; their further digits are rounding error.
    return secondsPerUnit.longValue() == DAY_S
        ? seconds.setScale(3, RoundingMode.HALF_UP)
        : seconds;
  }

  private BigDecimal written(Cell cell) {
    String text = cell.text().length() > LONGEST ? "" : cell.text().toUpperCase(Locale.ROOT);
    Matcher spelled = SPELLED.matcher(text);
    if (spelled.matches()) {
      return seconds(spelled, whole(spelled.group("h")));
    }
    Matcher clock = CLOCK.matcher(text.replaceAll("\\h", " "));
    if (!clock.matches()) {
      throw cell.refused("is not a finite number or a time. Correct or remove that line.");
    }
    String date = clock.group("date");
    String half = clock.group("half");
    if (clock.group("h") == null && (date != null || half != null)) {
      throw cell.refused("has no seconds. Export the times with seconds.");
    }
    long hours = whole(clock.group("h"));
    BigDecimal time =
        seconds(clock, half == null ? hours : hours % 12 + (half.equals("PM") ? 12 : 0))
            .subtract(BigDecimal.valueOf(zoneOffset(clock)));
    if (date != null) {
      return time.add(BigDecimal.valueOf(DAY_S * daysSinceFirst(date, cell)));
    }
    double step = time.doubleValue() - previous;
    previous = time.doubleValue();
    if (step < -DAY_S / 2.0) {
      midnights++;
    } else if (step > DAY_S / 2.0 && midnights > 0) {
      midnights--;
    }
    return time.add(BigDecimal.valueOf(DAY_S * midnights));
  }

  private static BigDecimal seconds(Matcher time, long hours) {
    return new BigDecimal(time.group("s").replace(',', '.'))
        .add(BigDecimal.valueOf(3600 * hours + 60 * whole(time.group("m"))));
  }

  private static long zoneOffset(Matcher clock) {
    String hours = clock.group("zh");
    long size = 3600 * Math.abs(whole(hours)) + 60 * whole(clock.group("zm"));
    return hours != null && hours.startsWith("-") ? -size : size;
  }

  private static long whole(@Nullable String digits) {
    return digits == null ? 0 : Long.parseLong(digits);
  }

  /**
   * Only differences matter, so 01/02/2024 needs no verdict until the date changes. A flight then
   * went over midnight, and the order of day and month that gives the shorter step is the true one.
   */
  private long daysSinceFirst(String date, Cell cell) {
    firstDate = firstDate.isEmpty() ? date : firstDate;
    Long shortest = null;
    for (boolean dayFirst : new boolean[] {true, false}) {
      LocalDate from = date(firstDate, dayFirst);
      LocalDate to = date(date, dayFirst);
      if (from != null && to != null) {
        long days = to.toEpochDay() - from.toEpochDay();
        shortest = shortest == null || Math.abs(days) < Math.abs(shortest) ? days : shortest;
      }
    }
    if (shortest == null) {
      throw cell.refused("has no date that Standoff knows. Write it like 2024-05-17T09:30:00.2Z.");
    }
    return shortest;
  }

  private static @Nullable LocalDate date(String text, boolean dayFirst) {
    List<Integer> parts = new ArrayList<>();
    for (Matcher part = DATE_PART.matcher(text); part.find(); ) {
      if (Character.isDigit(part.group().charAt(0))) {
        parts.add(Integer.parseInt(part.group()));
      }
      for (Month month : Month.values()) {
        if (month.name().startsWith(part.group())) {
          parts.add(month.getValue());
        }
      }
    }
    if (parts.size() != 3) {
      return null;
    }
    try {
      return parts.get(0) > 31
          ? LocalDate.of(parts.get(0), parts.get(1), parts.get(2))
          : LocalDate.of(parts.get(2), parts.get(dayFirst ? 1 : 0), parts.get(dayFirst ? 0 : 1));
    } catch (DateTimeException e) {
      return null;
    }
  }
}
