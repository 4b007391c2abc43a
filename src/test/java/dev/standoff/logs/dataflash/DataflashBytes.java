package dev.standoff.logs.dataflash;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** Writes one DataFlash log for tests in both its forms. Values are given as the text has them. */
public final class DataflashBytes {
  private final ByteArrayOutputStream binary = new ByteArrayOutputStream();
  private final StringBuilder text = new StringBuilder();
  private final List<String> names = new ArrayList<>(List.of("FMT"));
  private final List<String> types = new ArrayList<>(List.of("BBnNZ"));

  DataflashBytes() {
    add("FMT", 128, 89, "FMT", "BBnNZ", "Type,Length,Name,Format,Columns");
  }

  DataflashBytes format(String name, String letters, String fields) {
    names.add(name);
    types.add(letters);
    Object[] zeros = new Object[letters.length()];
    Arrays.fill(zeros, 0);
    return add("FMT", 127 + names.size(), encode(name, zeros).length, name, letters, fields);
  }

  DataflashBytes add(String name, Object... values) {
    binary.writeBytes(encode(name, values));
    text.append(
        Arrays.stream(values)
            .map(String::valueOf)
            .collect(Collectors.joining(", ", name + ", ", "\n")));
    return this;
  }

  public byte[] binary() {
    return binary.toByteArray();
  }

  public String text() {
    return text.toString();
  }

  private byte[] encode(String name, Object... values) {
    int index = names.indexOf(name);
    ByteBuffer out = ByteBuffer.allocate(255).order(ByteOrder.LITTLE_ENDIAN);
    out.put((byte) 0xA3).put((byte) 0x95).put((byte) (128 + index));
    for (int i = 0; i < values.length; i++) {
      double number = values[i] instanceof Number value ? value.doubleValue() : 0;
      byte[] letters = String.valueOf(values[i]).getBytes(StandardCharsets.US_ASCII);
      switch (types.get(index).charAt(i)) {
        case 'B' -> out.put((byte) (int) number);
        case 'h', 'H' -> out.putShort((short) (int) number);
        case 'c' -> out.putShort((short) Math.round(100 * number));
        case 'I' -> out.putInt((int) number);
        case 'e' -> out.putInt((int) Math.round(100 * number));
        case 'L' -> out.putInt((int) Math.round(1e7 * number));
        case 'Q' -> out.putLong((long) number);
        case 'f' -> out.putFloat((float) number);
        case 'n' -> out.put(Arrays.copyOf(letters, 4));
        case 'N' -> out.put(Arrays.copyOf(letters, 16));
        default -> out.put(Arrays.copyOf(letters, 64));
      }
    }
    return Arrays.copyOf(out.array(), out.position());
  }
}
