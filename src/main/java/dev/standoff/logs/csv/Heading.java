package dev.standoff.logs.csv;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A CSV column's heading, taken apart: {@code OSD.flyTime [s]} is {@code flytime} in seconds.
 *
 * @param name the words before any bracket, in lower case, without unit or filler
 * @param remark the words in brackets that are neither unit nor filler
 * @param fillers how many words were dropped; the plainer of two headings wins
 */
record Heading(String text, String name, String remark, @Nullable Unit unit, int fillers) {
  private static final int LONGEST = 100;
  private static final Set<String> FILLERS =
      Set.of(
          ("osd custom gps gnss drone aircraft uav vehicle target in utc gmt iso 8601 iso8601"
                  + " local unix epoch posix wgs84 wgs 84 msl amsl asl agl decimal enu")
              .split(" "));
  private static final Pattern WORD_BREAK =
      Pattern.compile("[^\\p{L}\\p{N}]+|(?<=\\p{Ll}{2})(?=\\p{Lu})");

  static Heading of(String text) {
    String plain =
        Normalizer.normalize(text.length() > LONGEST ? "" : text, Normalizer.Form.NFKC)
            .replaceAll("(?i)\\bm/s\\b", "mps")
            .replaceAll("(?i)\\bkm/h\\b", "kmh")
            .replaceAll("(?i)\\bft/s\\b", "fps")
            .replaceAll("(?i)h+:mm:ss[.s]*|(?<=utc|gmt)[+-][\\d:]+", "")
            .replaceAll("(?i)deg\\W?e7", "dege7")
            .replace("°", " deg ")
            .replace('μ', 'u');
    String[] parts = plain.split("[(\\[{]", 2);
    List<String> name = words(parts[0]);
    List<String> remark = words(parts.length > 1 ? parts[1] : "");
    Unit unit = takeUnit(remark, 0);
    unit = unit == null ? takeUnit(name, 1) : unit;
    int before = name.size();
    if (before > 1) {
      name.removeIf(FILLERS::contains);
    }
    remark.removeIf(FILLERS::contains);
    String joined = String.join("", name);
    Unit alone = joined.length() > 1 ? Unit.named(joined) : null;
    if (alone != null && alone.kind == Unit.Kind.TIME && alone.size.doubleValue() <= 1) {
      return new Heading(text, "elapsed", "", alone, 0);
    }
    boolean onlyTimeWords = Set.of("utc", "epoch", "unix").contains(joined);
    return new Heading(
        text,
        onlyTimeWords ? "datetime" : joined,
        String.join("", remark),
        unit,
        before - name.size());
  }

  /** The same column, in the unit that a row below the header gives it. */
  Heading withUnitFrom(String below) {
    Heading stated = of("_ [" + below + "]");
    return below.isBlank() || below.equals("-")
        ? this
        : new Heading(text, name, stated.remark, stated.unit == null ? unit : stated.unit, fillers);
  }

  /** Lower for a better fit to this role, and negative for none. */
  int rank(Role role) {
    int whole = role.rank(name + remark);
    int rank = whole >= 0 ? whole : role.rank(name);
    boolean understood = whole >= 0 && (unit == null || unit.kind == role.kind);
    if (rank < 0 || !(understood || role.isEssential())) {
      return -1;
    }
    return (understood ? 0 : 1_000_000) + 1000 * rank + 2 * fillers + (unit == null ? 1 : 0);
  }

  /** Whether the brackets hold something that might be a unit, but is none that is known. */
  boolean hasUnknownUnit(Role role) {
    return !remark.isEmpty() && role.rank(name + remark) < 0;
  }

  private static List<String> words(String text) {
    List<String> words = new ArrayList<>();
    WORD_BREAK
        .splitAsStream(text)
        .filter(word -> !word.isEmpty())
        .forEach(word -> words.add(word.toLowerCase(Locale.ROOT)));
    return words;
  }

  /** Removes the last word that is a unit, looking no further back than index {@code from}. */
  private static @Nullable Unit takeUnit(List<String> words, int from) {
    for (int i = words.size() - 1; i >= from; i--) {
      Unit unit = Unit.named(words.get(i));
      if (unit != null) {
        words.remove(i);
        return unit;
      }
    }
    return null;
  }
}
