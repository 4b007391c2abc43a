package dev.standoff.mavlink;

import io.dronefleet.mavlink.protocol.MavlinkPacket;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Map;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Finds MAVLink 1 and 2 frames in a stream. Damage costs only the frames that it touches, and a
 * frame is given as soon as its last byte is in. Signatures are not checked.
 */
public final class MavlinkFramer {
  private static final int MAGIC_1 = 0xFE;
  private static final int MAGIC_2 = 0xFD;
  private static final int OVERHEAD_1 = 8;
  private static final int OVERHEAD_2 = 12;
  private static final int SIGNATURE = 13;
  private static final int LONGEST_PAYLOAD = 255;

  /** The magic byte, the payload's length and the flags, which together give a frame's length. */
  private static final int HEAD = 3;

  private final InputStream in;
  private final int stamp;
  private final Map<Integer, Integer> crcExtras;
  private final IntConsumer passedOver;
  private final ByteBuffer bytes;
  private boolean ended;
  private long damagedBytes;
  private boolean lost;
  private boolean cut;

  private MavlinkFramer(
      InputStream in,
      int stamp,
      int capacity,
      Map<Integer, Integer> crcExtras,
      IntConsumer passedOver) {
    this.in = in;
    this.stamp = stamp;
    this.crcExtras = crcExtras;
    this.passedOver = passedOver;
    bytes = ByteBuffer.allocate(capacity).limit(0);
  }

  /**
   * For frames that follow one another, as in a datagram or on a serial line.
   *
   * @param crcExtras the ids of the messages to read, each with the byte that seeds its checksum
   * @param passedOver is told the id of every other message
   */
  public static MavlinkFramer ofLink(
      InputStream in, Map<Integer, Integer> crcExtras, IntConsumer passedOver) {
    return new MavlinkFramer(in, 0, 1 << 10, crcExtras, passedOver);
  }

  /** For a tlog: each frame is behind its time of arrival, in big-endian 64-bit microseconds. */
  public static MavlinkFramer ofTlog(InputStream in, Map<Integer, Integer> crcExtras) {
    return new MavlinkFramer(in, Long.BYTES, 1 << 16, crcExtras, message -> {});
  }

  /** Whether these first bytes hold three tlog records in a row, or are records from end to end. */
  public static boolean recognisesTlog(byte[] head) {
    ByteBuffer bytes = ByteBuffer.wrap(head);
    for (int from = 0; from < head.length; from++) {
      int at = from;
      for (int records = 1; at < head.length && length(bytes, at, Long.BYTES) > 0; records++) {
        at += length(bytes, at, Long.BYTES);
        if (records == 3 || (from == 0 && at == head.length)) {
          return true;
        }
      }
    }
    return false;
  }

  /** The next of the messages that are read, or null at the end. */
  public @Nullable MavlinkFrame next() throws IOException {
    while (holds(stamp + HEAD) || bytes.hasRemaining()) {
      int length = length(bytes, bytes.position(), stamp);
      if (length > 0 && holds(length)) {
        int message = message();
        Integer crcExtra = crcExtras.get(message);
        MavlinkFrame frame = crcExtra == null ? null : checked(length, crcExtra);
        if (frame != null) {
          pass(length);
          return frame;
        }
        if (crcExtra == null && isFollowedByFrame(length)) {
          pass(length);
          passedOver.accept(message);
          continue;
        }
      }
      cut = lost ? cut : bytes.remaining() < Math.max(length, stamp + HEAD);
      lost = true;
      damagedBytes += cut ? 0 : 1;
      bytes.get();
    }
    return null;
  }

  /** Whether the stream has ended inside a frame. */
  public boolean wasCut() {
    return cut;
  }

  /** The bytes so far that belonged to no frame, less those of one that was cut. */
  public long damagedBytes() {
    return damagedBytes;
  }

  private void pass(int length) {
    lost = false;
    bytes.position(bytes.position() + length);
  }

  /** Whether this many bytes are in hand. It waits for no more than that. */
  private boolean holds(int count) throws IOException {
    while (bytes.remaining() < count && !ended) {
      bytes.compact();
      int read = in.read(bytes.array(), bytes.position(), bytes.remaining());
      ended = read < 0;
      bytes.position(bytes.position() + Math.max(0, read)).flip();
    }
    return bytes.remaining() >= count;
  }

  /** Of the frame that starts here, with its stamp; or 0. Stamps begin with 0 until 4253 AD. */
  private static int length(ByteBuffer bytes, int at, int stamp) {
    if (at + stamp + HEAD > bytes.limit() || (stamp > 0 && bytes.get(at) != 0)) {
      return 0;
    }
    int payload = Byte.toUnsignedInt(bytes.get(at + stamp + 1));
    int flags = bytes.get(at + stamp + 2);
    return switch (Byte.toUnsignedInt(bytes.get(at + stamp))) {
      case MAGIC_1 -> stamp + OVERHEAD_1 + payload;
      case MAGIC_2 ->
          flags == 0 || flags == 1 ? stamp + OVERHEAD_2 + payload + flags * SIGNATURE : 0;
      default -> 0;
    };
  }

  /** The only check there is on a message whose checksum seed is not known. */
  private boolean isFollowedByFrame(int length) throws IOException {
    return !holds(length + stamp + HEAD) || length(bytes, bytes.position() + length, stamp) > 0;
  }

  private boolean isVersion2() {
    return bytes.get(bytes.position() + stamp) == (byte) MAGIC_2;
  }

  private int message() {
    int at = bytes.position() + stamp;
    return isVersion2()
        ? Integer.reverseBytes(bytes.getInt(at + 7)) & 0xFFFFFF
        : Byte.toUnsignedInt(bytes.get(at + 5));
  }

  private @Nullable MavlinkFrame checked(int length, int crcExtra) {
    int at = bytes.position();
    byte[] raw = Arrays.copyOfRange(bytes.array(), at + stamp, at + length);
    MavlinkPacket packet =
        isVersion2() ? MavlinkPacket.fromV2Bytes(raw) : MavlinkPacket.fromV1Bytes(raw);
    if (!packet.validateCrc(crcExtra)) {
      return null;
    }
    return new MavlinkFrame(
        stamp > 0 ? bytes.getLong(at) : 0,
        packet.getSystemId(),
        packet.getComponentId(),
        packet.getMessageId(),
        ByteBuffer.wrap(Arrays.copyOf(packet.getPayload(), LONGEST_PAYLOAD))
            .order(ByteOrder.LITTLE_ENDIAN));
  }
}
