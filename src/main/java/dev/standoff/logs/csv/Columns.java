package dev.standoff.logs.csv;

import dev.standoff.input.InputException;
import dev.standoff.logs.Text;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Which column of a CSV file plays which role: the user's choice first, then the best heading. */
final class Columns {
  private static final int MOST_LISTED = 12;

  /** A column, counted from 0, and the unit stated for it. */
  record Column(int index, Heading heading, @Nullable Unit unit) {
    String name() {
      return heading.text().isEmpty() ? "column " + (index + 1) : heading.text();
    }
  }

  private final List<Heading> headings;
  private final ColumnChoices choices;
  private final Map<Role, Column> byRole = new EnumMap<>(Role.class);
  private final List<String> notes = new ArrayList<>();

  Columns(List<Heading> headings, ColumnChoices choices) {
    this.headings = headings;
    this.choices = choices;
    choices
        .byRole()
        .forEach(
            (role, choice) -> {
              if (!choice.column().isEmpty()) {
                assign(role, choice.indexIn(headings));
              }
            });
    for (Role role : Role.values()) {
      ColumnChoices.Choice choice = choices.byRole().get(role);
      if (choice == null || choice.column().isEmpty()) {
        assign(role, bestFor(role));
      }
    }
    keepOneFrame();
    noteRival(has(Role.LAT) ? Role.LAT : Role.X);
  }

  /** A file may hold two positions, as in {@code drone_lat} and {@code target_lat}. */
  private void noteRival(Role role) {
    int rival = bestFor(role);
    if (has(role)
        && !choices.has(role)
        && rival >= 0
        && headings.get(rival).name().equals(get(role).heading.name())) {
      notes.add(
          "Took the position in %s, not %s. --columns picks other columns."
              .formatted(quoted(role), Text.quote(headings.get(rival).text())));
    }
  }

  private void assign(Role role, int index) {
    if (index >= 0) {
      Heading heading = headings.get(index);
      Unit chosen = chosenUnit(role);
      byRole.put(role, new Column(index, heading, chosen == null ? heading.unit() : chosen));
    }
  }

  private @Nullable Unit chosenUnit(Role role) {
    ColumnChoices.Choice choice = choices.byRole().get(role);
    return choice == null ? null : choice.unit();
  }

  private int bestFor(Role role) {
    int best = -1;
    int bestRank = Integer.MAX_VALUE;
    for (int i = 0; i < headings.size(); i++) {
      int rank = headings.get(i).rank(role);
      if (rank >= 0 && rank < bestRank && !isTaken(i)) {
        best = i;
        bestRank = rank;
      }
    }
    return best;
  }

  private boolean isTaken(int index) {
    return byRole.values().stream().anyMatch(column -> column.index == index);
  }

  private void keepOneFrame() {
    boolean local = has(Role.X) && has(Role.Y);
    boolean geodetic = has(Role.LAT) && has(Role.LON);
    boolean chosen = choices.has(Role.X, Role.Y, Role.LAT, Role.LON);
    if (local && geodetic && !chosen) {
      notes.add(
          "It has both local and geodetic columns: took %s and %s. For the others, give --columns lat=%s,lon=%s."
              .formatted(quoted(Role.X), quoted(Role.Y), number(Role.LAT), number(Role.LON)));
    }
    boolean useGeodetic =
        chosen ? choices.has(Role.LAT, Role.LON) : !local && (has(Role.LAT) || has(Role.LON));
    byRole.remove(useGeodetic ? Role.X : Role.LAT);
    byRole.remove(useGeodetic ? Role.Y : Role.LON);
    byRole.remove(choices.has(Role.DOWN) || !has(Role.Z) ? Role.Z : Role.DOWN);
  }

  /** Takes two columns that are named as if local for longitude and latitude. */
  void reinterpret(Column longitude, Column latitude) {
    byRole.remove(Role.X);
    byRole.remove(Role.Y);
    byRole.put(Role.LON, longitude);
    byRole.put(Role.LAT, latitude);
  }

  boolean has(Role role) {
    return byRole.containsKey(role);
  }

  Column get(Role role) {
    Column column = byRole.get(role);
    if (column == null) {
      throw new IllegalStateException("no column for " + role);
    }
    return column;
  }

  boolean isGeodetic() {
    return has(Role.LAT) || has(Role.LON) || choices.has(Role.LAT, Role.LON);
  }

  /** The columns that a track is made of. */
  List<Role> essential() {
    return byRole.keySet().stream().filter(Role::isEssential).toList();
  }

  /** The roles that a track needs or the user named, and that no column plays. */
  List<Role> missing() {
    List<Role> needed =
        new ArrayList<>(
            isGeodetic()
                ? List.of(Role.T, Role.LAT, Role.LON)
                : List.of(Role.T, Role.X, Role.Y, has(Role.DOWN) ? Role.DOWN : Role.Z));
    needed.addAll(choices.byRole().keySet());
    return needed.stream().distinct().filter(role -> !has(role)).toList();
  }

  List<String> notes() {
    return notes;
  }

  /** Refuses a header that lacks a column, or leaves the meaning of one in doubt. */
  void check(long line) {
    if (!missing().isEmpty()) {
      Role role = missing().get(0);
      ColumnChoices.Choice choice = choices.byRole().get(role);
      throw new InputException(
          "The header on line %s has no column %s. It has %s. Say which is which, as in --columns %s=NAME."
              .formatted(
                  line,
                  choice == null || choice.column().isEmpty()
                      ? "for " + missing().stream().map(Role::key).collect(Collectors.joining(", "))
                      : Text.quote(choice.column()),
                  listed(),
                  role.key()));
    }
    for (Role role : byRole.keySet()) {
      checkUnit(role);
      checkUnique(role);
    }
  }

  private void checkUnit(Role role) {
    Column column = get(role);
    boolean degreesAsLocal = (role == Role.X || role == Role.Y) && column.unit == Unit.DEGREE;
    boolean wrong = column.unit != null && column.unit.kind != role.kind && !degreesAsLocal;
    if (chosenUnit(role) == null && (wrong || column.heading.hasUnknownUnit(role))) {
      throw new InputException(
          "The unit of %s is in doubt. Give it with --columns \"%s=%s[UNIT]\", as one of %s."
              .formatted(quoted(role), role.key(), number(role), role.kind.choices()));
    }
  }

  private void checkUnique(Role role) {
    Column column = get(role);
    for (Role other : byRole.keySet()) {
      if (other != role && get(other).index == column.index) {
        throw new InputException(
            "--columns gives %s to both %s and %s."
                .formatted(quoted(role), role.key(), other.key()));
      }
    }
    long twins = headings.stream().filter(column.heading::equals).count();
    if (twins > 1 && role.isEssential() && !choices.has(role)) {
      throw new InputException(
          "%s columns are called %s. Pick one by its number, as in --columns %s=%s."
              .formatted(twins, quoted(role), role.key(), number(role)));
    }
  }

  String quoted(Role role) {
    return Text.quote(get(role).name());
  }

  /** The column's number as {@code --columns} takes it, which any shell passes on unharmed. */
  int number(Role role) {
    return get(role).index + 1;
  }

  private String listed() {
    return headings.stream()
            .limit(MOST_LISTED)
            .map(heading -> Text.quote(heading.text()))
            .collect(Collectors.joining(", "))
        + (headings.size() > MOST_LISTED
            ? " and " + (headings.size() - MOST_LISTED) + " more"
            : "");
  }
}
