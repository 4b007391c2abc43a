package dev.standoff.logs;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** A look at the next bytes of a stream, wide enough for any one message and the next header. */
public final class ByteWindow {
  private final InputStream in;
  private final byte[] bytes = new byte[1 << 17];
  private int start;
  private int end;
  private long position;

  public ByteWindow(InputStream in) {
    this.in = in;
  }

  /** The offset in the stream of the window's first byte. */
  public long position() {
    return position;
  }

  /** Whether this many bytes remain; if so, they are now in view. */
  public boolean has(int count) throws IOException {
    if (start + count > bytes.length) {
      System.arraycopy(bytes, start, bytes, 0, end - start);
      end -= start;
      start = 0;
    }
    while (end - start < count) {
      int read = in.read(bytes, end, bytes.length - end);
      if (read < 0) {
        return false;
      }
      end += read;
    }
    return true;
  }

  public int uint8(int at) {
    return Byte.toUnsignedInt(bytes[start + at]);
  }

  public int uint16(int at) {
    return uint8(at) | uint8(at + 1) << 8;
  }

  public ByteBuffer copy(int at, int count) {
    return ByteBuffer.wrap(Arrays.copyOfRange(bytes, start + at, start + at + count))
        .order(ByteOrder.LITTLE_ENDIAN);
  }

  /** Passes over bytes that are in view. */
  public void skip(int count) {
    start += count;
    position += count;
  }
}
