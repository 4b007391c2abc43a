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

  /** Throws on a damaged message, which ends its stream and so the session. */
  private <T> T find(Field field, int wireType, Reader<T> reader, T absent) {
    CodedInputStream in = bytes.newCodedInput();
    try {
      for (int tag = in.readTag(); tag != 0; tag = in.readTag()) {
        if (tag == (field.number << 3 | wireType)) {
          return reader.read(in);
        }
        in.skipField(tag);
      }
      return absent;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
