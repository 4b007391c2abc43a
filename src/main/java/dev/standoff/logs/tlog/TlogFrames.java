package dev.standoff.logs.tlog;

import io.dronefleet.mavlink.protocol.MavlinkPacket;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Walks a tlog: MAVLink 1 or 2 frames, each behind the time of its arrival as eight big-endian
 * bytes of microseconds. Damage costs only the frames that it touches.
 */
final class TlogFrames {
  static final int SYS_STATUS = 1;
  static final int GPS_RAW_INT = 24;
  static final int LOCAL_POSITION_NED = 32;
  static final int GLOBAL_POSITION_INT = 33;

  /** The messages that are read, each with the byte that seeds its checksum. */
  private static final Map<Integer, Integer> CRC_EXTRA =
      Map.of(SYS_STATUS, 124, GPS_RAW_INT, 24, LOCAL_POSITION_NED, 185, GLOBAL_POSITION_INT, 104);

  private static final int STAMP = Long.BYTES;
  private static final int MAGIC_1 = 0xFE;
  private static final int MAGIC_2 = 0xFD;
  private static final int SIGNATURE = 13;
  private static final int LONGEST_PAYLOAD = 255;

  /** The longest record, and the start of the one after it. */
  private static final int LOOK_AHEAD = 2 * STAMP + 12 + LONGEST_PAYLOAD + SIGNATURE + 3;

  /**
   * A message with a good checksum.
   *
   * @param payload little-endian, with the zeros that MAVLink 2 leaves off its end put back
   */
  record Frame(long arrivalUs, int system, int component, int message, ByteBuffer payload) {}

  private final InputStream in;
  private final ByteBuffer bytes = ByteBuffer.allocate(1 << 16).limit(0);
  private long damagedBytes;
  private boolean lost;
  private boolean cut;

  TlogFrames(InputStream in) {
    this.in = in;
  }

  /** Whether these first bytes hold three records in a row, or are records from end to end. */
  static boolean recognises(byte[] head) {
    ByteBuffer bytes = ByteBuffer.wrap(head);
    for (int from = 0; from < head.length; from++) {
      int at = from;
      for (int records = 1; at < head.length && recordLength(bytes, at) > 0; records++) {
        at += recordLength(bytes, at);
        if (records == 3 || (from == 0 && at == head.length)) {
          return true;
        }
      }
    }
    return false;
  }

  /** The next of the messages that are read, or null at the end. */
  @Nullable Frame next() throws IOException {
    while (refill()) {
      int at = bytes.position();
      int length = recordLength(bytes, at);
      boolean whole = length > 0 && length <= bytes.remaining();
      Frame frame = whole ? checked(at, length) : null;
      if (frame != null || (whole && isFollowedByRecord(at + length) && !isRead(at))) {
        lost = false;
        bytes.position(at + length);
        if (frame != null) {
          return frame;
        }
      } else {
        cut = lost ? cut : bytes.remaining() < Math.max(length, STAMP + 3);
        lost = true;
        damagedBytes += cut ? 0 : 1;
        bytes.position(at + 1);
      }
    }
    return null;
  }

  boolean wasCut() {
    return cut;
  }

  long damagedBytes() {
    return damagedBytes;
  }

  private boolean refill() throws IOException {
    if (bytes.remaining() < LOOK_AHEAD) {
      bytes.compact();
      int read = in.readNBytes(bytes.array(), bytes.position(), bytes.remaining());
      bytes.position(bytes.position() + read).flip();
    }
    return bytes.hasRemaining();
  }

  /** The length of the record that starts here, or 0. Times begin with a zero until 4253 AD. */
  private static int recordLength(ByteBuffer bytes, int at) {
    if (at + STAMP + 3 > bytes.limit() || bytes.get(at) != 0) {
      return 0;
    }
    int payload = Byte.toUnsignedInt(bytes.get(at + STAMP + 1));
    int flags = bytes.get(at + STAMP + 2);
    return switch (Byte.toUnsignedInt(bytes.get(at + STAMP))) {
      case MAGIC_1 -> STAMP + 8 + payload;
      case MAGIC_2 -> flags == 0 || flags == 1 ? STAMP + 12 + payload + flags * SIGNATURE : 0;
      default -> 0;
    };
  }

  /** The only check there is on a message whose checksum seed is not known. */
  private boolean isFollowedByRecord(int end) {
    return bytes.limit() - end < STAMP + 3 || recordLength(bytes, end) > 0;
  }

  private boolean isVersion2(int at) {
    return bytes.get(at + STAMP) == (byte) MAGIC_2;
  }

  private boolean isRead(int at) {
    int id =
        isVersion2(at)
            ? Integer.reverseBytes(bytes.getInt(at + STAMP + 7)) & 0xFFFFFF
            : Byte.toUnsignedInt(bytes.get(at + STAMP + 5));
    return CRC_EXTRA.containsKey(id);
  }

  private @Nullable Frame checked(int at, int length) {
    if (!isRead(at)) {
      return null;
    }
    byte[] raw = Arrays.copyOfRange(bytes.array(), at + STAMP, at + length);
    MavlinkPacket packet =
        isVersion2(at) ? MavlinkPacket.fromV2Bytes(raw) : MavlinkPacket.fromV1Bytes(raw);
    Integer seed = CRC_EXTRA.get(packet.getMessageId());
    if (seed == null || !packet.validateCrc(seed)) {
      return null;
    }
    return new Frame(
        bytes.getLong(at),
        packet.getSystemId(),
        packet.getComponentId(),
        packet.getMessageId(),
        ByteBuffer.wrap(Arrays.copyOf(packet.getPayload(), LONGEST_PAYLOAD))
            .order(ByteOrder.LITTLE_ENDIAN));
  }
}
