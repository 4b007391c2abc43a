package dev.standoff.run;

import dev.standoff.config.Settings;
import dev.standoff.plan.Scheme;
import dev.standoff.report.Summary;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** Flights after one target, side by side, and the settings in which the last one differs. */
public final class Comparison {
  /** A row of the table, which shows the figure times {@code scale}. */
  private record Figure(String label, String key, double scale, ToDoubleFunction<Summary> of) {}

  private static final List<Figure> FIGURES =
      List.of(
          new Figure("duration, s", "duration_s", 1, Summary::duration),
          new Figure("camera range, m", "max_range_m", 1, Summary::maxRange),
          new Figure("within that range, %", "in_range_fraction", 100, Summary::inRangeFraction),
          new Figure(
              "mean ground distance, m", "mean_ground_distance_m", 1, Summary::meanGroundDistance),
          new Figure("nearest, m", "min_separation_m", 1, Summary::minSeparation),
          new Figure("farthest, m", "max_distance_m", 1, Summary::maxDistance),
          new Figure("energy, kJ", "energy_j", 1e-3, Summary::energy),
          new Figure(
              "on the target's heading, %",
              "aligned_fraction", 100, s -> s.covertness().alignedFraction()));

  private final List<String> changes = new ArrayList<>();
  private final Map<String, Summary> flights = new LinkedHashMap<>();

  public Comparison(Settings recorded, Scheme recordedScheme, SimRun changed) {
    Map<String, String> before = valuesOf(recorded, recordedScheme);
    valuesOf(changed.settings(), changed.scheme())
        .forEach(
            (key, value) -> {
              if (!value.equals(before.get(key))) {
                changes.add(key + " from " + before.get(key) + " to " + value);
              }
            });
  }

  public void add(String name, Summary flight) {
    flights.put(name, flight);
  }

  /** The changes and the flights so far, for the summary of the next. */
  public Map<String, ?> asExtras() {
    Map<String, Object> extras = new LinkedHashMap<>();
    extras.put("changes", changes);
    flights.forEach(
        (name, flight) -> {
          Map<String, Double> figures = new LinkedHashMap<>();
          FIGURES.forEach(
              f -> figures.put(f.key, Math.rint(1e4 * f.of.applyAsDouble(flight)) / 1e4));
          figures.values().removeIf(value -> !Double.isFinite(value));
          extras.put(name, figures);
        });
    return extras;
  }

  public String text() {
    List<String> lines = new ArrayList<>();
    changes.forEach(change -> lines.add("Changed " + change + "."));
    if (changes.isEmpty()) {
      lines.add("No setting differs from the record's.");
    }
    lines.add(row("", Map.Entry::getKey));
    for (Figure figure : FIGURES) {
      lines.add(
          row(
              figure.label,
              flight -> cell(figure.scale * figure.of.applyAsDouble(flight.getValue()))));
    }
    return String.join(System.lineSeparator(), lines);
  }

  private String row(String label, Function<Map.Entry<String, Summary>, String> cell) {
    StringBuilder row = new StringBuilder("%-27s".formatted(label));
    flights.entrySet().forEach(flight -> row.append("%11s".formatted(cell.apply(flight))));
    return row.toString();
  }

  private static String cell(double value) {
    return Double.isFinite(value) ? String.format(Locale.ROOT, "%.1f", value) : "-";
  }

  private static Map<String, String> valuesOf(Settings settings, Scheme scheme) {
    Map<String, String> values = new LinkedHashMap<>();
    values.put("the scheme", scheme.toString());
    String section = "";
    for (String line : settings.toToml().lines().toList()) {
      int equals = line.indexOf(" = ");
      if (line.startsWith("[")) {
        section = line.substring(1, line.length() - 1);
      } else if (equals > 0 && !line.startsWith("#")) {
        values.put(section + "." + line.substring(0, equals), line.substring(equals + 3));
      }
    }
    return values;
  }
}
