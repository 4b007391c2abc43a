package dev.standoff.input;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

/** Tells the encoding of a text file from its first bytes. */
public final class Encoding {
  public static final char BYTE_ORDER_MARK = '\uFEFF';

  private Encoding() {}

  /** The characters of a file's first bytes, without a byte-order mark. */
  public static String decode(byte[] head) {
    String text = new String(head, of(head));
    return text.indexOf(BYTE_ORDER_MARK) == 0 ? text.substring(1) : text;
  }

  /** Without a byte-order mark, wide encodings show by the zero bytes of their first letter. */
  public static Charset of(byte[] head) {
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
}
