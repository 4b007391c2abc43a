package dev.standoff.logs.ulog;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** ULog's basic types. */
enum Scalar {
  INT8(1),
  UINT8(1),
  INT16(2),
  UINT16(2),
  INT32(4),
  UINT32(4),
  INT64(8),
  FLOAT(4),
  DOUBLE(8);

  final int bytes;

  Scalar(int bytes) {
    this.bytes = bytes;
  }

  static @Nullable Scalar named(String type) {
    return switch (type) {
      case "int8_t" -> INT8;
      case "uint8_t", "bool", "char" -> UINT8;
      case "int16_t" -> INT16;
      case "uint16_t" -> UINT16;
      case "int32_t" -> INT32;
      case "uint32_t" -> UINT32;
      case "int64_t", "uint64_t" -> INT64;
      case "float" -> FLOAT;
      case "double" -> DOUBLE;
      default -> null;
    };
  }

  long integer(ByteBuffer from, int at) {
    return switch (this) {
      case INT8 -> from.get(at);
      case UINT8 -> Byte.toUnsignedInt(from.get(at));
      case INT16 -> from.getShort(at);
      case UINT16 -> Short.toUnsignedInt(from.getShort(at));
      case INT32 -> from.getInt(at);
      case UINT32 -> Integer.toUnsignedLong(from.getInt(at));
      case INT64 -> from.getLong(at);
      case FLOAT, DOUBLE -> (long) number(from, at);
    };
  }

  double number(ByteBuffer from, int at) {
    return switch (this) {
      case FLOAT -> from.getFloat(at);
      case DOUBLE -> from.getDouble(at);
      default -> (double) integer(from, at);
    };
  }
}
