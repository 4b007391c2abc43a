package dev.standoff.config;

import com.fasterxml.jackson.databind.node.TextNode;
import dev.standoff.input.Setting;
import java.lang.reflect.RecordComponent;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** One setting: its name, the values that it allows, and its place in {@link Settings}. */
record Key(RecordComponent owner, RecordComponent component, Setting setting) {
  /** By full name, in the order of declaration. */
  static final Map<String, Key> ALL = declared();

  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)(e[+-]?\\d{1,4})?");

  private static Map<String, Key> declared() {
    Map<String, Key> keys = new LinkedHashMap<>();
    for (RecordComponent owner : Settings.class.getRecordComponents()) {
      for (RecordComponent component : owner.getType().getRecordComponents()) {
        Key key = new Key(owner, component, component.getAnnotation(Setting.class));
        keys.put(key.name(), key);
      }
    }
    return Collections.unmodifiableMap(keys);
  }

  /** The key that was most likely meant by a name that is not one. */
  static Key nearest(String name) {
    String wanted = name.toLowerCase(Locale.ROOT);
    String bare = wanted.substring(wanted.lastIndexOf('.') + 1);
    Comparator<Key> byEdits =
        Comparator.comparingInt(
            key -> Math.min(edits(wanted, key.name()), 2 + 2 * edits(bare, key.setting.key())));
    return Collections.min(ALL.values(), byEdits);
  }

  /** The Levenshtein distance. */
  private static int edits(String from, String to) {
    int[] row = new int[to.length() + 1];
    Arrays.setAll(row, j -> j);
    for (int i = 0; i < from.length(); i++) {
      int diagonal = row[0]++;
      for (int j = 1; j < row.length; j++) {
        int replace = diagonal + (from.charAt(i) == to.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(replace, 1 + Math.min(row[j], row[j - 1]));
      }
    }
    return row[to.length()];
  }

  String section() {
    return owner.getName();
  }

  String name() {
    return section() + "." + setting.key();
  }

  /** The value that this text stands for, if it is allowed. */
  Optional<?> parse(String text) {
    Class<?> type = component.getType();
    String word = text.strip().toLowerCase(Locale.ROOT);
    if (type == String.class) {
      return Optional.of(text);
    }
    if (type == boolean.class) {
      return Optional.ofNullable(Map.of("true", true, "false", false).get(word));
    }
    if (type.isEnum()) {
      return Arrays.stream(type.getEnumConstants()).filter(c -> spell(c).equals(word)).findFirst();
    }
    Optional<Double> number = number(word).filter(n -> n >= setting.min() && n <= setting.max());
    return type == int.class ? number.filter(n -> n == Math.rint(n)).map(Double::intValue) : number;
  }

  private static Optional<Double> number(String word) {
    if (word.equals("inf") || word.equals("infinity")) {
      return Optional.of(Double.POSITIVE_INFINITY);
    }
    String digits = word.replace("_", "");
    return NUMBER.matcher(digits).matches()
        ? Optional.of(Double.valueOf(digits))
        : Optional.empty();
  }

  /** What {@link #parse} accepts, in words. */
  String allowed() {
    Class<?> type = component.getType();
    if (type == String.class) {
      return "text";
    }
    if (type == boolean.class) {
      return "true or false";
    }
    if (type.isEnum()) {
      return Arrays.stream(type.getEnumConstants())
          .map(Key::spell)
          .collect(Collectors.joining(" or "));
    }
    return (type == int.class ? "a whole number" : "a number")
        + " from "
        + spell(setting.min())
        + " to "
        + spell(setting.max());
  }

  Object valueIn(Settings settings) {
    try {
      return component.getAccessor().invoke(owner.getAccessor().invoke(settings));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("cannot read " + name(), e);
    }
  }

  /** This key's value as TOML. */
  String literalIn(Settings settings) {
    Object value = valueIn(settings);
    boolean quoted = value instanceof String || value instanceof Enum;
    return quoted ? TextNode.valueOf(spell(value)).toString() : spell(value);
  }

  /** A value as users write it. */
  static String spell(Object value) {
    if (value instanceof Double number) {
      return number.isInfinite()
          ? "inf"
          : BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }
    return value instanceof Enum<?> constant
        ? constant.toString().toLowerCase(Locale.ROOT)
        : value.toString();
  }
}
