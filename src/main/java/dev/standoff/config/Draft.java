package dev.standoff.config;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.toml.TomlMapper;
import dev.standoff.input.InputException;
import dev.standoff.input.Untrusted;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.reflect.RecordComponent;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;

/** Settings being layered from profiles, files and overrides, with every problem met on the way. */
final class Draft {
  /** The profile that holds every key; the others hold what differs from it. */
  static final String BASE_PROFILE = "px4";

  private static final List<String> PROFILES = List.of(BASE_PROFILE, "zoom", "paper");
  static final char UNDECODABLE = '\uFFFD';
  private static final TomlMapper TOML = new TomlMapper();

  private final Map<String, Object> values = new HashMap<>();
  private final List<String> problems = new ArrayList<>();

  Draft() {}

  Draft(Settings settings) {
    Key.ALL.forEach((name, key) -> values.put(name, key.valueIn(settings)));
  }

  Draft profile(String name) {
    if (!PROFILES.contains(name)) {
      throw new InputException("There is no profile '" + name + "'. Choose from " + PROFILES + ".");
    }
    if (!name.equals(BASE_PROFILE)) {
      profile(BASE_PROFILE);
    }
    try (InputStream in = Objects.requireNonNull(Draft.class.getResourceAsStream(name + ".toml"))) {
      return toml(new String(in.readAllBytes(), StandardCharsets.UTF_8), "the profile " + name);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Draft profileOrFile(String name) {
    return PROFILES.contains(name) ? profile(name) : toml(SettingsFile.read(name), name);
  }

  Draft toml(String text, String source) {
    try {
      flatten("", TOML.readTree(text), source);
    } catch (JsonProcessingException e) {
      problems.add(SettingsFaults.ofSyntax(text, source, e));
    }
    return this;
  }

  private void flatten(String name, JsonNode node, String source) {
    if (node.isObject()) {
      String prefix = name.isEmpty() ? "" : name + ".";
      node.properties()
          .forEach(entry -> flatten(prefix + entry.getKey(), entry.getValue(), source));
    } else if (node.isArray()) {
      problems.add("%s in %s is a list, and no setting takes one.".formatted(name, source));
    } else if (!node.isMissingNode()) {
      set(name, node.asText(), source);
    }
  }

  Draft overrides(List<String> pairs) {
    for (String pair : pairs) {
      int equals = pair.indexOf('=');
      if (equals < 0) {
        problems.add("--set " + pair + " has no value. Write --set key=value.");
      } else {
        String value = pair.substring(equals + 1).strip().replaceFirst("^\"(.*)\"$", "$1");
        set(pair.substring(0, equals).strip(), value, "--set");
      }
    }
    return this;
  }

  private void set(String name, String text, String source) {
    Key key = Key.ALL.get(name);
    if (key == null) {
      problems.add(
          "Unknown setting %s in %s. The nearest known one is %s.%s"
              .formatted(
                  Untrusted.printable(name), source, Key.nearest(name).name(), unseenIn(name)));
      return;
    }
    if (text.indexOf(UNDECODABLE) >= 0) {
      problems.add(
          "%s in %s has letters that are not UTF-8. Save it as UTF-8.".formatted(name, source));
      return;
    }
    key.parse(text)
        .ifPresentOrElse(
            value -> values.put(name, value),
            () ->
                problems.add(
                    "%s = %s in %s is not allowed: it must be %s.%s"
                        .formatted(
                            name,
                            Untrusted.printable(text),
                            source,
                            key.allowed(),
                            unseenIn(text))));
  }

  private static String unseenIn(String text) {
    return SettingsFaults.unseenIn(text).map(what -> " It has " + what + ".").orElse("");
  }

  Settings finish() {
    Settings settings = construct(Settings.class, this::section);
    problems.addAll(Combinations.problemsIn(settings));
    if (!problems.isEmpty()) {
      throw new InputException(String.join("\n", problems));
    }
    return settings;
  }

  private Object section(RecordComponent owner) {
    Object[] arguments =
        Key.ALL.values().stream()
            .filter(key -> key.section().equals(owner.getName()))
            .map(key -> Objects.requireNonNull(values.get(key.name()), key.name()))
            .toArray();
    return construct(owner.getType(), arguments);
  }

  private static <T> T construct(Class<T> type, Function<RecordComponent, Object> argument) {
    return construct(type, Arrays.stream(type.getRecordComponents()).map(argument).toArray());
  }

  private static <T> T construct(Class<T> type, Object[] arguments) {
    Class<?>[] types =
        Arrays.stream(type.getRecordComponents())
            .map(RecordComponent::getType)
            .toArray(Class<?>[]::new);
    try {
      return type.getConstructor(types).newInstance(arguments);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("cannot build " + type.getSimpleName(), e);
    }
  }
}
