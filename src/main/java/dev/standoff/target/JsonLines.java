package dev.standoff.target;

import dev.standoff.target.Parsed.Refusal;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;
import java.util.function.IntPredicate;

/** Splits text into lines of JSON, in bounded memory. */
final class JsonLines {
  static final int LONGEST_LINE = 4096;

  private static final char BYTE_ORDER_MARK = 0xFEFF;
  private static final Refusal OVERSIZED =
      new Refusal(Drop.OVERSIZED, "a line is longer than " + LONGEST_LINE + " characters");

  private JsonLines() {}

  /** A datagram holds whole lines, and the last needs no line end. */
  static void parse(byte[] datagram, Consumer<Parsed> out) {
    try {
      read(new ByteArrayInputStream(datagram), length -> true, out);
    } catch (IOException e) {
      throw new UncheckedIOException("an array cannot fail to be read", e);
    }
  }

  /**
   * Passes on each line as soon as it ends, until the stream does.
   *
   * @param affordable is given each line's length, and says whether to parse it
   */
  static void read(InputStream in, IntPredicate affordable, Consumer<Parsed> out)
      throws IOException {
    Reader text = decode(in);
    StringBuilder line = new StringBuilder();
    char[] chunk = new char[1024];
    for (int count = text.read(chunk); count >= 0; count = text.read(chunk)) {
      for (int i = 0; i < count; i++) {
        if (chunk[i] == '\n' || chunk[i] == '\r' || chunk[i] == 0) {
          finish(line, affordable, out);
        } else if (chunk[i] != BYTE_ORDER_MARK && line.length() <= LONGEST_LINE) {
          line.append(chunk[i]);
        }
      }
    }
    finish(line, affordable, out);
  }

  private static void finish(StringBuilder line, IntPredicate affordable, Consumer<Parsed> out) {
    String text = line.toString();
    line.setLength(0);
    if (text.length() > LONGEST_LINE) {
      out.accept(OVERSIZED);
    } else if (!text.isBlank() && affordable.test(text.length())) {
      out.accept(JsonReport.parse(text));
    }
  }

  /** UTF-8, unless a byte-order mark or a zero byte shows UTF-16, as from a Windows pipe. */
  private static Reader decode(InputStream in) throws IOException {
    PushbackInputStream stream = new PushbackInputStream(in, 2);
    byte[] head = stream.readNBytes(2);
    stream.unread(head);
    Charset charset = StandardCharsets.UTF_8;
    if (head.length == 2 && (head[0] == 0 || head[0] == (byte) 0xFE)) {
      charset = StandardCharsets.UTF_16BE;
    } else if (head.length == 2 && (head[1] == 0 || head[0] == (byte) 0xFF)) {
      charset = StandardCharsets.UTF_16LE;
    }
    return new InputStreamReader(stream, charset);
  }
}
