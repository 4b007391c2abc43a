package dev.standoff.logs.dataflash;

import dev.standoff.logs.ByteWindow;
import dev.standoff.logs.Content;
import dev.standoff.logs.Text;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Walks a binary DataFlash log. A message is two magic bytes, a type, and little-endian fields
 * whose length an earlier FMT message gave. There is no checksum, so a message is believed only if
 * another, or the end of the file, follows it.
 */
final class BinaryMessages {
  private static final int MAGIC_1 = 0xA3;
  private static final int MAGIC_2 = 0x95;
  private static final int HEADER = 3;
  private static final int FMT = 0x80;
  private static final int FMT_LENGTH = 89;
  private static final int LONGEST_PREAMBLE = 1024;

  private record Wanted(DataflashFormat format, List<Integer> offsets) {}

  private final ByteWindow window;
  private final Set<String> names;
  private final int[] lengths = new int[256];
  private final @Nullable Wanted[] wanted = new Wanted[256];

  private BinaryMessages(InputStream in, Set<String> names) {
    this.window = new ByteWindow(in);
    this.names = names;
    lengths[FMT] = FMT_LENGTH;
  }

  /** A log that was downloaded through a terminal has a few lines of text before its first FMT. */
  static boolean recognises(byte[] head) {
    String start =
        new String(head, 0, Math.min(head.length, LONGEST_PREAMBLE), StandardCharsets.ISO_8859_1);
    return start.startsWith("\243\225") || start.contains("\243\225\200\200YFMT");
  }

  /** A {@link DataflashReader}. */
  static List<String> scan(Content content, Set<String> names, Consumer<DataflashMessage> each)
      throws IOException {
    try (InputStream in = content.open()) {
      return new BinaryMessages(in, names).walk(each);
    }
  }

  private List<String> walk(Consumer<DataflashMessage> each) throws IOException {
    long damaged = 0;
    boolean lost = false;
    while (window.has(HEADER)) {
      int type = window.uint8(2);
      int length = startsMessage(0) ? lengths[type] : 0;
      if (length > 0 && !lost && !window.has(length)) {
        break;
      }
      lost = length == 0 || !window.has(length) || !startsMessage(length);
      if (lost) {
        damaged++;
        window.skip(1);
        continue;
      }
      Wanted kind = wanted[type];
      if (type == FMT) {
        define(window.copy(HEADER, length - HEADER));
      } else if (kind != null) {
        ByteBuffer bytes = window.copy(HEADER, length - HEADER);
        each.accept(
            new DataflashMessage(
                kind.format,
                i -> value(kind.format.types().charAt(i), bytes, kind.offsets.get(i))));
      }
      window.skip(length);
    }
    return Text.damage(!lost && window.has(1), damaged);
  }

  /** Whether the magic bytes are here, as far as the file goes. */
  private boolean startsMessage(int at) throws IOException {
    return (!window.has(at + 1) || window.uint8(at) == MAGIC_1)
        && (!window.has(at + 2) || window.uint8(at + 1) == MAGIC_2);
  }

  /** FMT holds a type, a length, and text of 4, 16 and 64 bytes: name, types and field names. */
  private void define(ByteBuffer bytes) {
    int type = Byte.toUnsignedInt(bytes.get(0));
    int length = Byte.toUnsignedInt(bytes.get(1));
    if (type == FMT || length < HEADER) {
      return;
    }
    DataflashFormat format =
        DataflashFormat.of(text(bytes, 2, 4), text(bytes, 6, 16), text(bytes, 22, 64));
    int[] offsets = new int[format.types().length() + 1];
    for (int i = 1; i < offsets.length; i++) {
      offsets[i] = offsets[i - 1] + size(format.types().charAt(i - 1));
    }
    boolean fits = offsets[offsets.length - 1] == length - HEADER;
    lengths[type] = length;
    wanted[type] =
        fits && names.contains(format.name())
            ? new Wanted(format, Arrays.stream(offsets).boxed().toList())
            : null;
  }

  private static String text(ByteBuffer bytes, int at, int length) {
    String padded = StandardCharsets.ISO_8859_1.decode(bytes.slice(at, length)) + "\0";
    return padded.substring(0, padded.indexOf(0));
  }

  /** A type that is not known gets a size that fits no message. */
  private static int size(char type) {
    return switch (type) {
      case 'b', 'B', 'M' -> 1;
      case 'h', 'H', 'c', 'C', 'g' -> 2;
      case 'i', 'I', 'e', 'E', 'L', 'f', 'n' -> 4;
      case 'q', 'Q', 'd' -> 8;
      case 'N' -> 16;
      case 'Z', 'a' -> 64;
      default -> 256;
    };
  }

  private static double value(char type, ByteBuffer bytes, int at) {
    return switch (type) {
      case 'b' -> bytes.get(at);
      case 'B', 'M' -> Byte.toUnsignedInt(bytes.get(at));
      case 'h' -> bytes.getShort(at);
      case 'H' -> Short.toUnsignedInt(bytes.getShort(at));
      case 'i' -> bytes.getInt(at);
      case 'I' -> (double) Integer.toUnsignedLong(bytes.getInt(at));
      case 'q', 'Q' -> (double) bytes.getLong(at);
      case 'f' -> bytes.getFloat(at);
      case 'd' -> bytes.getDouble(at);
      case 'c' -> value('h', bytes, at) / 100;
      case 'C' -> value('H', bytes, at) / 100;
      case 'e' -> value('i', bytes, at) / 100;
      case 'E' -> value('I', bytes, at) / 100;
      case 'L' -> value('i', bytes, at) / 1e7;
      default -> Double.NaN;
    };
  }
}
