package dev.standoff.target;

import com.fasterxml.jackson.databind.JsonNode;
import dev.standoff.input.InputException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The fields of one line, under their usual names. A null or a NaN is no value. */
final class JsonFields {
  private static final Map<String, String> SHORT_NAMES =
      Map.of(
          "time",
          "t",
          "timestamp",
          "t",
          "latitude",
          "lat",
          "longitude",
          "lon",
          "lng",
          "lon",
          "altitude",
          "alt",
          "azimuth",
          "bearing");
  private static final Pattern DECIMAL =
      Pattern.compile("[-+]?(\\d++\\.?+\\d*+|\\.\\d++)([eE][-+]?\\d++)?");

  private final Map<String, JsonNode> values = new HashMap<>();
  private final Set<String> mentioned = new HashSet<>();

  JsonFields(JsonNode object) {
    if (!object.isObject()) {
      throw new InputException("a line must hold one JSON object");
    }
    for (Map.Entry<String, JsonNode> field : object.properties()) {
      String spelt = field.getKey().strip().toLowerCase(Locale.ROOT);
      String name = SHORT_NAMES.getOrDefault(spelt, spelt);
      JsonNode value = field.getValue();
      boolean absent = value.isNull() || (value.isDouble() && Double.isNaN(value.doubleValue()));
      mentioned.add(name);
      if (!absent && values.put(name, value) != null) {
        throw new InputException("a field appears under two spellings");
      }
    }
  }

  /** A number, or one in quotes; NaN for anything else. */
  static double valueOf(JsonNode node) {
    if (node.isTextual() && DECIMAL.matcher(node.textValue().strip()).matches()) {
      return Double.parseDouble(node.textValue().strip());
    }
    return node.isNumber() ? node.doubleValue() : Double.NaN;
  }

  boolean has(String name) {
    return values.containsKey(name);
  }

  /** Whether the name is there, with or without a value. */
  boolean mentions(String name) {
    return mentioned.contains(name);
  }

  @Nullable JsonNode get(String name) {
    return values.get(name);
  }

  double number(String name, int least, int most) {
    double value = number(name);
    if (value < least || value > most) {
      throw new InputException("\"" + name + "\" must lie between " + least + " and " + most);
    }
    return value;
  }

  double number(String name) {
    JsonNode node = values.get(name);
    if (node == null) {
      throw new InputException("\"" + name + "\" is missing");
    }
    double value = valueOf(node);
    if (!Double.isFinite(value)) {
      throw new InputException("\"" + name + "\" must be a finite number, such as 12.5");
    }
    return value;
  }
}
