package dev.standoff.px4;

import com.google.protobuf.CodedInputStream;
import com.google.protobuf.CodedOutputStream;
import com.google.protobuf.WireFormat;
import io.grpc.MethodDescriptor;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;

/**
 * Protocol buffers by field number, so that the double follows the server's definitions and owes
 * nothing to the client's older classes.
 */
final class Proto {
  static final MethodDescriptor.Marshaller<byte[]> BYTES =
      new MethodDescriptor.Marshaller<>() {
        @Override
        public InputStream stream(byte[] message) {
          return new ByteArrayInputStream(message);
        }

        @Override
        public byte[] parse(InputStream message) {
          try {
            return message.readAllBytes();
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        }
      };

  private final Map<Integer, Object> fields = new HashMap<>();

  /** A message whose fields 1, 2, ... are these values. Like proto3, it leaves zeros out. */
  static byte[] of(Object... values) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    CodedOutputStream out = CodedOutputStream.newInstance(bytes);
    try {
      for (int field = 1; field <= values.length; field++) {
        Object value = values[field - 1];
        if (value instanceof byte[] message) {
          out.writeByteArray(field, message);
        } else if (value instanceof Boolean flag && flag) {
          out.writeBool(field, true);
        } else if (value instanceof Number number && number.doubleValue() != 0) {
          write(out, field, number);
        }
      }
      out.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  private static void write(CodedOutputStream out, int field, Number number) throws IOException {
    if (number instanceof Float) {
      out.writeFloat(field, number.floatValue());
    } else if (number instanceof Double) {
      out.writeDouble(field, number.doubleValue());
    } else {
      out.writeInt64(field, number.longValue());
    }
  }

  static Proto parse(byte[] message) {
    Proto parsed = new Proto();
    CodedInputStream in = CodedInputStream.newInstance(message);
    try {
      for (int tag = in.readTag(); tag != 0; tag = in.readTag()) {
        Object value =
            switch (WireFormat.getTagWireType(tag)) {
              case WireFormat.WIRETYPE_FIXED32 -> in.readFloat();
              case WireFormat.WIRETYPE_FIXED64 -> in.readDouble();
              case WireFormat.WIRETYPE_VARINT -> in.readInt64();
              default -> in.readByteArray();
            };
        parsed.fields.put(WireFormat.getTagFieldNumber(tag), value);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return parsed;
  }

  double number(int field) {
    return ((Number) fields.getOrDefault(field, 0)).doubleValue();
  }

  byte[] bytes(int field) {
    return (byte[]) fields.getOrDefault(field, new byte[0]);
  }

  Proto message(int field) {
    return parse(bytes(field));
  }

  String text(int field) {
    return new String(bytes(field), StandardCharsets.UTF_8);
  }
}
