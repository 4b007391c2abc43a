package dev.standoff.px4;

import java.util.Locale;

/**
 * One line of the preflight check.
 *
 * @param text what was found and, unless all is well, what to change
 */
public record Finding(Level level, String subject, String text) {
  /** A warning leaves the decision to the operator; a failure forbids the flight. */
  public enum Level {
    OK,
    WARN,
    FAIL
  }

  /** A finding whose text is a {@link String#format} pattern. */
  public static Finding of(Level level, String subject, String pattern, Object... values) {
    return new Finding(level, subject, String.format(Locale.ROOT, pattern, values));
  }

  public boolean fails() {
    return level == Level.FAIL;
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT, "%-4s  %-16s  %s", level == Level.OK ? "ok" : level, subject, text);
  }
}
