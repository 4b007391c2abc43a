package dev.standoff.logs.ulog;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/** Writes ULog files for tests, well-formed or not. A value's Java type gives its width. */
public final class UlogBytes {
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();

  public UlogBytes() {
    raw("ULog", (byte) 0x01, (byte) 0x12, (byte) 0x35, (byte) 1, 0L);
  }

  /** A log whose {@code vehicle_local_position} is subscribed to as message 0. */
  public static UlogBytes px4() {
    return new UlogBytes()
        .topic(
            0,
            "vehicle_local_position",
            "uint64_t timestamp;float x;float y;float z;bool xy_valid;uint8_t[3] _padding0;");
  }

  public UlogBytes position(double seconds, float north, float east, float down, boolean valid) {
    return data(0, Math.round(seconds * 1e6), north, east, down, (byte) (valid ? 1 : 0));
  }

  public UlogBytes topic(int id, String name, String fields) {
    return message('F', name + ":" + fields).message('A', (byte) 0, (short) id, name);
  }

  public UlogBytes info(String key, String text) {
    String declared = "char[" + text.length() + "] " + key;
    return message('I', (byte) declared.length(), declared, text);
  }

  public UlogBytes data(int id, Object... values) {
    return message('D', (short) id, encode(values));
  }

  public UlogBytes message(char type, Object... values) {
    byte[] body = encode(values);
    return raw((short) body.length, (byte) type, body);
  }

  public UlogBytes raw(Object... values) {
    out.writeBytes(encode(values));
    return this;
  }

  public byte[] bytes() {
    return out.toByteArray();
  }

  private static byte[] encode(Object... values) {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    for (Object value : values) {
      ByteBuffer one = ByteBuffer.allocate(Long.BYTES).order(ByteOrder.LITTLE_ENDIAN);
      switch (value.getClass().getSimpleName()) {
        case "Byte" -> one.put((byte) value);
        case "Short" -> one.putShort((short) value);
        case "Integer" -> one.putInt((int) value);
        case "Long" -> one.putLong((long) value);
        case "Float" -> one.putFloat((float) value);
        case "Double" -> one.putDouble((double) value);
        case "String" -> all.writeBytes(((String) value).getBytes(StandardCharsets.UTF_8));
        default -> all.writeBytes((byte[]) value);
      }
      all.write(one.array(), 0, one.position());
    }
    return all.toByteArray();
  }
}
