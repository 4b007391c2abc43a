package dev.standoff.logs.ulog;

import dev.standoff.input.InputException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/** A message of a ULog file. Each owns its bytes, and may be kept. */
public sealed interface UlogMessage {
  /** A format's definition: {@code fields} reads {@code uint64_t timestamp;float[3] xyz;}. */
  record Format(String name, String fields) implements UlogMessage {}

  /** The logger lost this much data here. */
  record Dropout(int milliseconds) implements UlogMessage {}

  /**
   * An information message, single or multi-part.
   *
   * @param type as declared, such as {@code char[5]} or {@code uint32_t}
   * @param continued whether the value carries on that of the last message with this key
   * @param value little-endian
   */
  record Info(String key, String type, boolean continued, ByteBuffer value) implements UlogMessage {
    public String text() {
      return StandardCharsets.UTF_8.decode(value.duplicate()).toString();
    }

    /** The value of a numeric type, and otherwise NaN. */
    public double number() {
      Scalar scalar = Scalar.named(type);
      return scalar == null || value.limit() < scalar.bytes ? Double.NaN : scalar.number(value, 0);
    }
  }

  /** A sample of a topic. Fields are named like {@code x}, {@code q[2]} or {@code current.lat}. */
  final class Data implements UlogMessage {
    private final String topic;
    private final int instance;
    private final Layout layout;
    private final ByteBuffer bytes;

    Data(String topic, int instance, Layout layout, ByteBuffer bytes) {
      this.topic = topic;
      this.instance = instance;
      this.layout = layout;
      this.bytes = bytes;
    }

    public String topic() {
      return topic;
    }

    /** Tells apart several sources of one topic, from 0. */
    public int instance() {
      return instance;
    }

    public boolean has(String field) {
      return layout.find(field) != null;
    }

    public double number(String field) {
      Layout.Place place = place(field);
      return place.type().number(bytes, place.offset());
    }

    /** An integer field with all its 64 bits. */
    public long integer(String field) {
      Layout.Place place = place(field);
      return place.type().integer(bytes, place.offset());
    }

    /** All the fields as they were written, little-endian. */
    public ByteBuffer payload() {
      return bytes.asReadOnlyBuffer().order(ByteOrder.LITTLE_ENDIAN);
    }

    private Layout.Place place(String field) {
      Layout.Place place = layout.find(field);
      if (place == null) {
        throw new InputException("The log's topic " + topic + " lacks the field " + field + ".");
      }
      return place;
    }
  }
}
