package dev.standoff.logs.ulog;

import dev.standoff.input.InputException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A log's format definitions. One may use another that is defined after it. */
final class Formats {
  private static final int MOST_CHARACTERS = 1 << 20;
  private static final int DEEPEST_NESTING = 16;

  private final Map<String, String> declarations = new HashMap<>();
  private final Map<String, Optional<Layout>> layouts = new HashMap<>();
  private int characters;

  void define(String name, String fields) {
    characters += name.length() + fields.length() + 1;
    if (characters > MOST_CHARACTERS) {
      throw new InputException(
          "Its format definitions pass the limit of 1 MiB, which no PX4 log comes near.");
    }
    declarations.putIfAbsent(name, fields);
  }

  /** The layout of this format; null if it is undefined, malformed or contains itself. */
  @Nullable Layout layout(String name) {
    return layout(name, 0);
  }

  private @Nullable Layout layout(String name, int depth) {
    String fields = declarations.get(name);
    if (fields == null || depth > DEEPEST_NESTING) {
      return null;
    }
    Optional<Layout> known = layouts.get(name);
    if (known == null) {
      known = Optional.ofNullable(Layout.of(fields, type -> layout(type, depth + 1)));
      layouts.put(name, known);
    }
    return known.orElse(null);
  }
}
