package dev.standoff.logs.ulog;

import dev.standoff.input.InputException;
import dev.standoff.logs.ByteWindow;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Reads a ULog stream message by message, in constant memory. A stream that is cut or damaged still
 * yields its whole messages; {@link #wasCut} and {@link #damagedBytes} tell afterwards. The caller
 * closes the stream.
 */
public final class UlogReader {
  private static final byte[] MAGIC = {'U', 'L', 'o', 'g', 0x01, 0x12, 0x35};
  private static final long SYNC_MAGIC = 0x12BB0C252013732FL;
  private static final int FILE_HEADER = 16;
  private static final int HEADER = 3;
  private static final int FLAG_BYTES = 40;
  private static final long DATA_APPENDED = 1;
  private static final int LONGEST_TOPIC_NAME = 255;

  private record Subscription(String topic, int instance, Layout layout, boolean wanted) {}

  private final ByteWindow window;
  private final Predicate<String> wanted;
  private final Formats formats = new Formats();
  private final Map<Integer, Subscription> subscriptions = new HashMap<>();
  private final Queue<Long> appendedAt = new PriorityQueue<>();
  private boolean lost;
  private boolean cut;
  private long damagedBytes;

  /** Reads the file header. Data of topics that are not {@code wanted} is passed over. */
  public UlogReader(InputStream in, Predicate<String> wanted) throws IOException {
    this.window = new ByteWindow(in);
    this.wanted = wanted;
    if (!window.has(MAGIC.length) || !window.copy(0, MAGIC.length).equals(ByteBuffer.wrap(MAGIC))) {
      throw new InputException("It is not a ULog file.");
    }
    if (!window.has(FILE_HEADER)) {
      throw new InputException("It ends inside its ULog header, and holds no messages.");
    }
    window.skip(FILE_HEADER);
  }

  /** Whether a file that begins with these bytes is a ULog. */
  public static boolean recognises(byte[] head) {
    return head.length >= MAGIC.length
        && Arrays.equals(head, 0, MAGIC.length, MAGIC, 0, MAGIC.length);
  }

  /** The next message in file order, or null at the end. */
  public @Nullable UlogMessage next() throws IOException {
    while (window.has(HEADER)) {
      int size = window.uint16(0);
      int type = window.uint8(2);
      long toAppended = bytesToAppendedData();
      if (lost ? !resumesHere(type, size) : !isPlausible(type, size)) {
        // With no trustworthy length, search byte by byte.
        lost = toAppended > 1;
        damagedBytes++;
        window.skip(1);
      } else if (!window.has((int) Math.min(toAppended, HEADER + size))) {
        break;
      } else if (toAppended < HEADER + size) {
        // A crash stopped this message, and data was appended behind what there is of it.
        window.skip((int) toAppended);
      } else {
        lost = false;
        UlogMessage message = decode(type, size);
        window.skip(HEADER + size);
        if (message != null) {
          return message;
        }
      }
    }
    cut = window.has(1);
    return null;
  }

  /** Whether the stream ended inside a message. A cut between two leaves no trace in the format. */
  public boolean wasCut() {
    return cut;
  }

  /** How many bytes so far belonged to no valid message. */
  public long damagedBytes() {
    return damagedBytes;
  }

  private long bytesToAppendedData() {
    while (!appendedAt.isEmpty() && appendedAt.element() <= window.position()) {
      appendedAt.remove();
    }
    return appendedAt.isEmpty() ? Long.MAX_VALUE : appendedAt.element() - window.position();
  }

  /** Whether this header can be believed. A sample's length must suit its format, if known. */
  private boolean isPlausible(int type, int size) throws IOException {
    Subscription to =
        type == 'D' && window.has(HEADER + 2) ? subscriptions.get(window.uint16(HEADER)) : null;
    return type >= 'A' && type <= 'Z' && (to == null || to.layout.fits(size - 2));
  }

  /** Whether the window is at a sync message, or at a sample that ends where a message begins. */
  private boolean resumesHere(int type, int size) throws IOException {
    if (type == 'S') {
      return size == Long.BYTES
          && window.has(HEADER + size)
          && window.copy(HEADER, size).getLong() == SYNC_MAGIC;
    }
    if (type != 'D' || !window.has(HEADER + size) || subscriptionOfSample(size) == null) {
      return false;
    }
    return !window.has(2 * HEADER + size) || Character.isUpperCase(window.uint8(HEADER + size + 2));
  }

  private @Nullable UlogMessage decode(int type, int size) {
    return switch (type) {
      case 'D' -> sample(size);
      case 'F' -> format(size);
      case 'I' -> info(0, size);
      case 'M' -> info(1, size);
      case 'O' -> size < 2 ? damaged(size) : new UlogMessage.Dropout(window.uint16(HEADER));
      case 'A' -> subscribe(size);
      case 'B' -> window.position() == FILE_HEADER ? flags(size) : damaged(size);
      default -> null;
    };
  }

  private @Nullable Subscription subscriptionOfSample(int size) {
    Subscription to = size < 2 ? null : subscriptions.get(window.uint16(HEADER));
    return to != null && to.layout.fits(size - 2) ? to : null;
  }

  private @Nullable UlogMessage sample(int size) {
    Subscription to = subscriptionOfSample(size);
    if (to == null) {
      return damaged(size);
    }
    return to.wanted
        ? new UlogMessage.Data(to.topic, to.instance, to.layout, window.copy(HEADER + 2, size - 2))
        : null;
  }

  private @Nullable UlogMessage format(int size) {
    String[] parts = text(0, size).split(":", 2);
    if (parts.length < 2) {
      return damaged(size);
    }
    formats.define(parts[0], parts[1]);
    return new UlogMessage.Format(parts[0], parts[1]);
  }

  /** A multi-part message differs from a single one by the flag before its key. */
  private @Nullable UlogMessage info(int flagBytes, int size) {
    int keyAt = flagBytes + 1;
    int valueAt = size < keyAt ? Integer.MAX_VALUE : keyAt + window.uint8(HEADER + flagBytes);
    String[] key = valueAt > size ? new String[0] : text(keyAt, valueAt).split(" ", 2);
    if (key.length < 2) {
      return damaged(size);
    }
    boolean continued = flagBytes > 0 && window.uint8(HEADER) != 0;
    ByteBuffer value = window.copy(HEADER + valueAt, size - valueAt).asReadOnlyBuffer();
    return new UlogMessage.Info(key[1], key[0], continued, value.order(ByteOrder.LITTLE_ENDIAN));
  }

  private @Nullable UlogMessage subscribe(int size) {
    if (size <= 3 || size > 3 + LONGEST_TOPIC_NAME) {
      return damaged(size);
    }
    String topic = text(3, size);
    Layout layout = formats.layout(topic);
    if (layout == null) {
      return damaged(size);
    }
    subscriptions.put(
        window.uint16(HEADER + 1),
        new Subscription(topic, window.uint8(HEADER), layout, wanted.test(topic)));
    return null;
  }

  private @Nullable UlogMessage flags(int size) {
    if (size < FLAG_BYTES) {
      return damaged(size);
    }
    ByteBuffer flags = window.copy(HEADER, size);
    long incompatible = flags.getLong(Long.BYTES);
    if ((incompatible & ~DATA_APPENDED) != 0) {
      throw new InputException(
          "It uses a ULog feature that Standoff does not know (incompatible flags 0x%x)."
              .formatted(incompatible));
    }
    for (int at = 2 * Long.BYTES; incompatible != 0 && at < FLAG_BYTES; at += Long.BYTES) {
      appendedAt.add(flags.getLong(at));
    }
    return null;
  }

  private String text(int from, int to) {
    return new String(window.copy(HEADER + from, to - from).array(), StandardCharsets.UTF_8);
  }

  private @Nullable UlogMessage damaged(int size) {
    damagedBytes += HEADER + size;
    return null;
  }
}
