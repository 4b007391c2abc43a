package dev.standoff.record;

import dev.standoff.control.FlightMode;
import dev.standoff.control.FlightState;
import dev.standoff.control.Sightline;
import dev.standoff.control.Status;
import dev.standoff.control.TargetSource;
import dev.standoff.control.Telemetry;
import dev.standoff.logs.ulog.UlogMessage.Data;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * What the codes in a record stand for. Each record lists its own, so constants may be added and
 * reordered freely. Renaming or removing one would shut out the records that use it.
 */
final class Legend {
  private static final Map<Class<? extends Enum<?>>, String> KEYS =
      Map.of(
          FlightMode.class,
          "standoff_modes",
          FlightState.class,
          "standoff_states",
          Status.class,
          "standoff_statuses",
          Sightline.Ranging.class,
          "standoff_rangings",
          Telemetry.Check.class,
          "standoff_checks",
          TargetSource.Frame.class,
          "standoff_frames");

  private final Map<Class<?>, List<String>> names = new HashMap<>();

  /** The legend in a record's header. */
  Legend(Map<String, String> info) {
    KEYS.forEach((type, key) -> names.put(type, List.of(info.getOrDefault(key, "").split(" "))));
  }

  static void putIn(UlogWriter ulog) {
    KEYS.entrySet().stream()
        .sorted(Map.Entry.comparingByValue())
        .forEach(entry -> ulog.info(entry.getValue(), String.join(" ", namesOf(entry.getKey()))));
  }

  private static List<String> namesOf(Class<? extends Enum<?>> type) {
    return Arrays.stream(type.getEnumConstants())
        .map(constant -> constant.name().toLowerCase(Locale.ROOT))
        .toList();
  }

  /** Throws {@link IllegalArgumentException} for a code that this version does not know. */
  <E extends Enum<E>> E read(Data data, String field, Class<E> type) {
    List<String> listed = names.getOrDefault(type, List.of());
    long code = data.integer(field);
    String name = code >= 0 && code < listed.size() ? listed.get((int) code) : "number " + code;
    return Enum.valueOf(type, name.toUpperCase(Locale.ROOT));
  }
}
