package dev.standoff.logs;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

/** Decodes text files as people save them, and words what they hold for messages. */
final class Text {
  private static final int SAMPLE_BYTES = 1 << 16;
  private static final int LONGEST_QUOTE = 40;
  private static final char BYTE_ORDER_MARK = '\uFEFF';

  private Text() {}

  /** The file's characters, after any byte-order mark. */
  static BufferedReader open(Content content) throws IOException {
    Charset charset = charsetOf(content.head(SAMPLE_BYTES));
    BufferedReader reader = new BufferedReader(new InputStreamReader(content.open(), charset));
    reader.mark(1);
    if (reader.read() != BYTE_ORDER_MARK) {
      reader.reset();
    }
    return reader;
  }

  /** The characters of a file's first bytes. */
  static String decode(byte[] head) {
    String text = new String(head, charsetOf(head));
    return text.indexOf(BYTE_ORDER_MARK) == 0 ? text.substring(1) : text;
  }

  static boolean looksBinary(String text) {
    long controls = text.chars().filter(c -> c < ' ' && !Character.isWhitespace(c)).count();
    return controls > 1 + text.length() / 50;
  }

  /** Without a byte-order mark, wide encodings show by the zero bytes of their first letter. */
  private static Charset charsetOf(byte[] head) {
    int first = head.length < Integer.BYTES ? -1 : ByteBuffer.wrap(head).getInt();
    if (first == 0xFFFE0000 || (first & 0x00FFFFFF) == 0) {
      return Charset.forName("UTF-32LE");
    }
    if (first >>> 16 == 0) {
      return Charset.forName("UTF-32BE");
    }
    if (first >>> 16 == 0xFFFE || (first & 0x00FF0000) == 0) {
      return StandardCharsets.UTF_16LE;
    }
    if (first >>> 16 == 0xFEFF || first >>> 24 == 0) {
      return StandardCharsets.UTF_16BE;
    }
    boolean legacy =
        first >>> 8 != 0xEFBBBF
            && StandardCharsets.UTF_8
                .newDecoder()
                .decode(ByteBuffer.wrap(head), CharBuffer.allocate(head.length), false)
                .isError();
    return legacy ? Charset.forName("windows-1252") : StandardCharsets.UTF_8;
  }

  /** A value from a file, in quotes: short, and with nothing that a terminal would obey. */
  static String quote(String value) {
    boolean cut = value.length() > LONGEST_QUOTE;
    return '"' + printable(cut ? value.substring(0, LONGEST_QUOTE) + "..." : value) + '"';
  }

  static String printable(String text) {
    return text.replaceAll("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]", "?");
  }

  /** A finite number to at most three decimals. */
  static String brief(double value) {
    return Math.abs(value) > 1e15
        ? Double.toString(value)
        : BigDecimal.valueOf(value)
            .setScale(3, RoundingMode.HALF_EVEN)
            .stripTrailingZeros()
            .toPlainString();
  }

  /** As in "1 row" and "2 rows". */
  static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }
}
