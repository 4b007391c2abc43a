package dev.standoff.record;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.WritableByteChannel;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/**
 * Encodes a ULog file, as https://docs.px4.io/main/en/dev_log/ulog_file_format.html specifies it,
 * and holds the bytes until a channel has taken them. Not thread-safe.
 */
final class UlogWriter {
  private static final byte[] MAGIC_AND_VERSION = {'U', 'L', 'o', 'g', 0x01, 0x12, 0x35, 0x01};
  private static final long SYNC_MAGIC = 0x12BB0C252013732FL;
  private static final int FLAG_BYTES = 40;
  private static final int HEADER_BYTES = 3;
  private static final int UINT16_MAX = 0xFFFF;

  /** Text goes in parts of this many characters, of 3 bytes at most, inside a message's 64 kB. */
  private static final int TEXT_PART = 20_000;

  /** ULog's levels are the Linux kernel's, as characters. */
  private static final byte INFO_LEVEL = '6';

  /** A topic's place here is its message id. */
  private final List<Topic<?>> subscribed = new ArrayList<>();

  private final ByteBuffer body = littleEndian(UINT16_MAX);
  private ByteBuffer pending = littleEndian(2 * UINT16_MAX);
  private long timestamp;

  UlogWriter() {
    pending.put(MAGIC_AND_VERSION).putLong(0);
    body.put(new byte[FLAG_BYTES]);
    end('B');
  }

  /** Lets a topic appear in the file. All must be defined before the first sample of any. */
  void define(Topic<?> topic) {
    body.put(utf8(topic.format()));
    end('F');
  }

  /**
   * Sets the timestamp of what follows. ULog's timestamps may not run backward, so they stand still
   * while a clock that stepped back catches up.
   */
  void advanceTo(double seconds) {
    if (Double.isFinite(seconds)) {
      timestamp = Math.max(timestamp, Math.round(seconds * 1e6));
    }
  }

  void info(String key, int value) {
    putKey("int32_t " + key);
    body.putInt(value);
    end('I');
  }

  /** A text too long for one message goes in parts, and an empty one not at all. */
  void info(String key, String value) {
    if (!value.isEmpty() && value.length() <= TEXT_PART) {
      putText(key, value);
      end('I');
      return;
    }
    int from = 0;
    while (from < value.length()) {
      int to = Math.min(value.length(), from + TEXT_PART);
      if (to < value.length() && Character.isLowSurrogate(value.charAt(to))) {
        to--;
      }
      body.put((byte) (from == 0 ? 0 : 1));
      putText(key, value.substring(from, to));
      end('M');
      from = to;
    }
  }

  /** A topic is subscribed with its first sample, so that viewers list no empty ones. */
  <T> void sample(Topic<T> topic, T value) {
    int id = subscribed.indexOf(topic);
    if (id < 0) {
      id = subscribed.size();
      subscribed.add(topic);
      body.put((byte) 0).putShort((short) id).put(utf8(topic.name()));
      end('A');
    }
    body.putShort((short) id).putLong(timestamp);
    topic.put(value, body);
    end('D');
  }

  /** A line for the log's message list. */
  void log(String text) {
    body.put(INFO_LEVEL).putLong(timestamp).put(utf8(text));
    end('L');
  }

  void dropout(double seconds) {
    if (!subscribed
        .isEmpty()) { // Before the first subscription it would fall among the definitions.
      body.putShort((short) Math.max(0, Math.min(UINT16_MAX, Math.round(seconds * 1e3))));
      end('O');
    }
  }

  /** Marks a place from which a reader can go on after damage. */
  void sync() {
    if (!subscribed.isEmpty()) {
      body.putLong(SYNC_MAGIC);
      end('S');
    }
  }

  /** Writes out what is pending. After a failure, the next call goes on from the same byte. */
  void drainTo(WritableByteChannel channel) throws IOException {
    pending.flip();
    try {
      while (pending.hasRemaining()) {
        channel.write(pending);
      }
    } finally {
      pending.compact();
    }
  }

  private void putText(String key, String value) {
    byte[] bytes = utf8(value);
    putKey("char[" + bytes.length + "] " + key);
    body.put(bytes);
  }

  private void putKey(String declaration) {
    byte[] bytes = utf8(declaration);
    body.put((byte) bytes.length).put(bytes);
  }

  /** Makes a message of this type from the body. */
  private void end(char type) {
    body.flip();
    if (pending.remaining() < HEADER_BYTES + body.limit()) {
      pending = littleEndian(2 * pending.capacity()).put(pending.flip());
    }
    pending.putShort((short) body.limit()).put((byte) type).put(body);
    body.clear();
  }

  private static ByteBuffer littleEndian(int capacity) {
    return ByteBuffer.allocate(capacity).order(ByteOrder.LITTLE_ENDIAN);
  }

  private static byte[] utf8(String text) {
    return text.getBytes(StandardCharsets.UTF_8);
  }
}
