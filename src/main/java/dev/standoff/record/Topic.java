package dev.standoff.record;

import dev.standoff.geo.Attitude;
import dev.standoff.geo.Vec3;
import dev.standoff.logs.ulog.UlogMessage.Data;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * How values of one type become the samples of a ULog topic. Each field is declared once, with its
 * accessor, so the format in the file cannot disagree with the bytes. Formats are flat: Foxglove's
 * reader takes no nested type without a timestamp of its own.
 */
final class Topic<T> {
  /** Stands for a vector that is absent. */
  static final Vec3 ABSENT = new Vec3(Double.NaN, Double.NaN, Double.NaN);

  private record Field<T>(String declaration, BiConsumer<T, ByteBuffer> put) {}

  private final String name;
  private final List<Field<T>> fields;

  private Topic(String name, List<Field<T>> fields) {
    this.name = name;
    this.fields = fields;
  }

  static <T> Topic<T> named(String name) {
    return new Topic<>(name, List.of());
  }

  String name() {
    return name;
  }

  /** The text of the topic's format message. */
  String format() {
    return fields.stream()
        .map(field -> field.declaration + ";")
        .collect(Collectors.joining("", name + ":uint64_t timestamp;", ""));
  }

  /** Appends every field but the timestamp. */
  void put(T value, ByteBuffer to) {
    fields.forEach(field -> field.put.accept(value, to));
  }

  Topic<T> number(String field, ToDoubleFunction<T> get) {
    return with("double " + field, (value, to) -> to.putDouble(get.applyAsDouble(value)));
  }

  Topic<T> integer(String field, ToIntFunction<T> get) {
    return with("int32_t " + field, (value, to) -> to.putInt(get.applyAsInt(value)));
  }

  Topic<T> flag(String field, Predicate<T> get) {
    return with("bool " + field, (value, to) -> to.put((byte) (get.test(value) ? 1 : 0)));
  }

  /** A constant as its number, which the record's {@link Legend} explains. */
  @SuppressWarnings("EnumOrdinal") // The legend in the same file gives each ordinal's name.
  Topic<T> code(String field, Function<T, Enum<?>> get) {
    return with("uint8_t " + field, (value, to) -> to.put((byte) get.apply(value).ordinal()));
  }

  /** East, north and up; NaN where {@code get} gives null. */
  Topic<T> vector(String field, Function<T, @Nullable Vec3> get) {
    return with(
        "double[3] " + field,
        (value, to) -> {
          Vec3 given = get.apply(value);
          Vec3 vector = given == null ? ABSENT : given;
          to.putDouble(vector.x()).putDouble(vector.y()).putDouble(vector.z());
        });
  }

  /** Yaw, pitch and roll; NaN where {@code get} gives null. */
  Topic<T> attitude(String field, Function<T, @Nullable Attitude> get) {
    return vector(
        field,
        value -> {
          Attitude given = get.apply(value);
          return given == null ? null : new Vec3(given.yaw(), given.pitch(), given.roll());
        });
  }

  /** Numbers to the last bit, padded with NaN to {@code length}. */
  Topic<T> numbers(String field, int length, Function<T, double[]> get) {
    return with(
        "double[" + length + "] " + field,
        (value, to) -> {
          double[] given = get.apply(value);
          for (int i = 0; i < length; i++) {
            to.putDouble(i < given.length ? given[i] : Double.NaN);
          }
        });
  }

  /** One number of each item in single precision, cut or padded with NaN to {@code length}. */
  <E> Topic<T> series(
      String field, int length, Function<T, List<E>> items, ToDoubleFunction<E> get) {
    return with(
        "float[" + length + "] " + field,
        (value, to) -> {
          List<E> list = items.apply(value);
          for (int i = 0; i < length; i++) {
            to.putFloat(i < list.size() ? (float) get.applyAsDouble(list.get(i)) : Float.NaN);
          }
        });
  }

  static Vec3 vectorIn(Data data, String field) {
    return new Vec3(
        data.number(field + "[0]"), data.number(field + "[1]"), data.number(field + "[2]"));
  }

  static @Nullable Vec3 optionalVectorIn(Data data, String field) {
    Vec3 vector = vectorIn(data, field);
    return vector.equals(ABSENT) ? null : vector;
  }

  /** Null also in a record that is older than the field. */
  static @Nullable Attitude attitudeIn(Data data, String field) {
    Vec3 angles = data.has(field + "[0]") ? optionalVectorIn(data, field) : null;
    return angles == null ? null : new Attitude(angles.x(), angles.y(), angles.z());
  }

  private Topic<T> with(String declaration, BiConsumer<T, ByteBuffer> put) {
    List<Field<T>> more = new ArrayList<>(fields);
    more.add(new Field<>(declaration, put));
    return new Topic<>(name, List.copyOf(more));
  }
}
