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
 * @param words those before any bracket, in lower case, without unit or filler
 * @param remark the words in brackets that are neither unit nor filler
 * @param fillers how many words were dropped; the plainer of two headings wins
 */
record Heading(String text, List<String> words, String remark, @Nullable Unit unit, int fillers) {
  private static final int LONGEST = 100;
  private static final Set<String> FILLERS =
      Set.of(
          ("osd custom gps gnss drone aircraft uav vehicle target in utc gmt iso 8601 iso8601"
                  + " local unix epoch posix wgs84 wgs 84 msl amsl asl agl decimal enu")
              .split(" "));

  /** Words that show a column to be of something else than the aircraft's own time and place. */
  private static final Set<String> FOREIGN =
      Set.of(
          ("home device rc remote controller pilot operator user app phone tablet gcs station base"
                  + " takeoff launch landing origin ref reference start end min max fly nfz fence poi"
                  + " wp waypoint sp setpoint goal des desired cmd command center centre gimbal image"
                  + " frame exposure ground terrain geoid sonar ultrasonic vps lrf velocity vel speed"
                  + " accel acc acceleration error err std sd sigma var variance accuracy delta diff"
                  + " limit remaining return battery")
              .split(" "));

  /** Ranks from here up are guesses from the end of a heading. */
  private static final int GUESSED = 2_000_000;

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
    List<String> name = split(parts[0]);
    List<String> remark = split(parts.length > 1 ? parts[1] : "");
    Unit unit = takeUnit(remark, 0);
    unit = unit == null ? takeUnit(name, 1) : unit;
    int before = name.size();
    if (before > 1) {
      name.removeIf(FILLERS::contains);
    }
    remark.removeIf(FILLERS::contains);
    if (name.size() > 2 && name.get(0).equals("p") && name.get(name.size() - 1).matches("[xyz]")) {
      // As in p_RS_R_x: a position, whose frames are named between the symbol and the axis.
      name.add(name.size() - 1, "position");
    }
    String joined = String.join("", name);
    Unit alone = joined.length() > 1 ? Unit.named(joined) : null;
    if (alone != null && alone.kind == Unit.Kind.TIME && alone.size.doubleValue() <= 1) {
      return new Heading(text, List.of("elapsed"), "", alone, 0);
    }
    boolean onlyTimeWords = Set.of("utc", "epoch", "unix").contains(joined);
    return new Heading(
        text,
        onlyTimeWords ? List.of("datetime") : List.copyOf(name),
        String.join("", remark),
        unit,
        before - name.size());
  }

  String name() {
    return String.join("", words);
  }

  /** The same column, in the unit that a row below the header gives it. */
  Heading withUnitFrom(String below) {
    Heading stated = of("_ [" + below + "]");
    return below.isBlank() || below.equals("-")
        ? this
        : new Heading(
            text, words, stated.remark, stated.unit == null ? unit : stated.unit, fillers);
  }

  /** Lower for a better fit to this role, and negative for none. */
  int rank(Role role) {
    int whole = role.rank(name() + remark);
    int rank = whole >= 0 ? whole : role.rank(name());
    if (rank < 0) {
      int from = endingAt(role);
      return from < 0 ? -1 : GUESSED + 1000 * role.endingRank(ending(from)) + from;
    }
    boolean understood = whole >= 0 && (unit == null || unit.kind == role.kind);
    if (!understood && !role.isEssential()) {
      return -1;
    }
    return (understood ? 0 : 1_000_000) + 1000 * rank + 2 * fillers + (unit == null ? 1 : 0);
  }

  /** Whether only its end suggests this role, as {@code field.pose.position.x} does {@code x}. */
  boolean isGuess(Role role) {
    return rank(role) >= GUESSED;
  }

  /** The words before the end that suggests this role. */
  List<String> prefix(Role role) {
    return words.subList(0, Math.max(0, endingAt(role)));
  }

  private int endingAt(Role role) {
    if (remark.isEmpty() && (unit == null || unit.kind == role.kind)) {
      for (int i = 0; i < words.size() && !FOREIGN.contains(words.get(i)); i++) {
        if (role.endingRank(ending(i)) >= 0) {
          return i;
        }
      }
    }
    return -1;
  }

  private String ending(int from) {
    return String.join("", words.subList(from, words.size()));
  }

  /** Whether the brackets hold something that might be a unit, but is none that is known. */
  boolean hasUnknownUnit(Role role) {
    return !remark.isEmpty() && role.rank(name() + remark) < 0;
  }

  private static List<String> split(String text) {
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
