package dev.standoff.px4;

import com.google.protobuf.ByteString;
import com.google.protobuf.CodedInputStream;
import com.google.protobuf.CodedOutputStream;
import com.google.protobuf.WireFormat;
import dev.standoff.px4.Wire.Field;
import io.grpc.MethodDescriptor;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;

/**
 * A protocol buffer without a generated class, read and written by the fields of {@link Wire}. As
 * in proto3, a field that is absent reads as zero or empty.
 */
record Protobuf(ByteString bytes) {
  static final Protobuf EMPTY = new Protobuf(ByteString.EMPTY);

  static final MethodDescriptor.Marshaller<Protobuf> MARSHALLER =
      new MethodDescriptor.Marshaller<>() {
        @Override
        public InputStream stream(Protobuf message) {
          return message.bytes.newInput();
        }

        @Override
        public Protobuf parse(InputStream message) {
          try {
            return new Protobuf(ByteString.copyFrom(message.readAllBytes()));
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        }
      };

  private interface Reader<T> {
    T read(CodedInputStream in) throws IOException;
  }

  /** This message with one more field, which holds a message or a text. */
  Protobuf with(Field field, ByteString value) {
    byte[] encoded = new byte[CodedOutputStream.computeBytesSize(field.number, value)];
    try {
      CodedOutputStream.newInstance(encoded).writeBytes(field.number, value);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new Protobuf(bytes.concat(ByteString.copyFrom(encoded)));
  }

  Protobuf message(Field field) {
    int type = WireFormat.WIRETYPE_LENGTH_DELIMITED;
    return new Protobuf(find(field, type, CodedInputStream::readBytes, ByteString.EMPTY));
  }

  String text(Field field) {
    return message(field).bytes.toStringUtf8();
  }

  int integer(Field field) {
    return find(field, WireFormat.WIRETYPE_VARINT, CodedInputStream::readInt32, 0);
  }

  float real(Field field) {
    return find(field, WireFormat.WIRETYPE_FIXED32, CodedInputStream::readFloat, 0f);
  }

  double precise(Field field) {
    return find(field, WireFormat.WIRETYPE_FIXED64, CodedInputStream::readDouble, 0.0);
  }

  /** Of a repeated field. */
  List<Protobuf> messages(Field field) {
    return all(field, WireFormat.WIRETYPE_LENGTH_DELIMITED, in -> new Protobuf(in.readBytes()));
  }

  private <T> T find(Field field, int wireType, Reader<T> reader, T absent) {
    List<T> found = all(field, wireType, reader);
    return found.isEmpty() ? absent : found.get(0);
  }

  /** Throws on a damaged message, which ends its stream and so the session. */
  private <T> List<T> all(Field field, int wireType, Reader<T> reader) {
    CodedInputStream in = bytes.newCodedInput();
    List<T> found = new ArrayList<>();
    try {
      for (int tag = in.readTag(); tag != 0; tag = in.readTag()) {
        if (tag == (field.number << 3 | wireType)) {
          found.add(reader.read(in));
        } else {
          in.skipField(tag);
        }
      }
      return found;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
