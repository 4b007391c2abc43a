package dev.standoff.input;

import java.util.regex.Pattern;

/** Text that may come from anyone: a file's name or content, or a flight record. */
public final class Untrusted {
  private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]");

  private Untrusted() {}

  /** The text on one line, with a question mark for anything that a terminal might obey. */
  public static String printable(String text) {
    return UNPRINTABLE.matcher(text).replaceAll("?");
  }
}
