package dev.standoff.logs;

import dev.standoff.input.Encoding;
import dev.standoff.input.Untrusted;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;

/** Decodes text files as people save them, and words what they hold for messages. */
public final class Text {
  private static final int SAMPLE_BYTES = 1 << 16;
  private static final int LONGEST_QUOTE = 40;

  private Text() {}

  /** The file's characters, after any byte-order mark. */
  public static BufferedReader open(Content content) throws IOException {
    Charset charset = Encoding.of(content.head(SAMPLE_BYTES));
    BufferedReader reader = new BufferedReader(new InputStreamReader(content.open(), charset));
    reader.mark(1);
    if (reader.read() != Encoding.BYTE_ORDER_MARK) {
      reader.reset();
    }
    return reader;
  }

  public static boolean looksBinary(String text) {
    long controls = text.chars().filter(c -> c < ' ' && !Character.isWhitespace(c)).count();
    return controls > 1 + text.length() / 50;
  }

  /** A value from a file, in quotes: short, and with nothing that a terminal would obey. */
  public static String quote(String value) {
    boolean cut = value.length() > LONGEST_QUOTE;
    return '"' + Untrusted.printable(cut ? value.substring(0, LONGEST_QUOTE) + "..." : value) + '"';
  }

  /** A finite number to at most three decimals. */
  public static String brief(double value) {
    return Math.abs(value) > 1e15
        ? Double.toString(value)
        : BigDecimal.valueOf(value)
            .setScale(3, RoundingMode.HALF_EVEN)
            .stripTrailingZeros()
            .toPlainString();
  }

  /** The notes on a log that was cut short or has damaged bytes. */
  public static List<String> damage(boolean cut, long damagedBytes) {
    List<String> notes = new ArrayList<>();
    if (cut) {
      notes.add("The log was cut short; all its whole messages were read.");
    }
    if (damagedBytes > 0) {
      notes.add("Passed over " + count(damagedBytes, "damaged byte") + ".");
    }
    return notes;
  }

  /** As in "1 row" and "2 rows". */
  public static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }
}
