package dev.standoff.logs.csv;

import dev.standoff.logs.Text;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Which column of a CSV file plays which role: the user's choice first, then the best heading. */
final class Columns {
  private static final int MOST_HEIGHTS = 4;
  private static final Set<Role> POSITIONS = EnumSet.range(Role.X, Role.LONLAT);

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
    EnumSet<Role> horizontal = EnumSet.range(Role.T, Role.LONLAT);
    horizontal.forEach(this::find);
    keepOneFrame();
    EnumSet.complementOf(horizontal).forEach(this::find);
    byRole.remove(choices.has(Role.DOWN) || !has(Role.Z) ? Role.Z : Role.DOWN);
    noteRival(has(Role.LAT) ? Role.LAT : Role.X);
  }

  private void find(Role role) {
    ColumnChoices.Choice choice = choices.byRole().get(role);
    if (choice == null || choice.column().isEmpty()) {
      assign(role, bestFor(role));
    }
  }

  /** A file may hold two positions, as in {@code drone_lat} and {@code target_lat}. */
  private void noteRival(Role role) {
    int rival = bestFor(role);
    if (has(role)
        && !choices.has(role)
        && rival >= 0
        && (isGuess(role) || headings.get(rival).name().equals(get(role).heading.name()))) {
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

  @Nullable Unit chosenUnit(Role role) {
    ColumnChoices.Choice choice = choices.byRole().get(role);
    return choice == null ? null : choice.unit();
  }

  private int bestFor(Role role) {
    int best = -1;
    int bestRank = Integer.MAX_VALUE;
    for (int i = 0; i < headings.size(); i++) {
      int rank = rank(headings.get(i), role);
      if (rank >= 0 && rank < bestRank && !isTaken(i)) {
        best = i;
        bestRank = rank;
      }
    }
    return best;
  }

  /** Where the first coordinate was found under a prefix, the others belong under the same. */
  private int rank(Heading heading, Role role) {
    int rank = isLookalike(heading) ? -1 : heading.rank(role);
    Role lead = role == Role.LON ? Role.LAT : Role.X;
    boolean follows = role == Role.Y || role == Role.LON || role == Role.Z;
    if (rank < 0 || !follows || !isGuess(lead)) {
      return rank;
    }
    if (heading.isGuess(role) && heading.prefix(role).equals(get(lead).heading.prefix(lead))) {
      return 0;
    }
    return role == Role.Z ? rank + 1 : -1;
  }

  /** Beside the other sticks, Ele is the elevator. Without tx and ty, tz is a time zone. */
  private boolean isLookalike(Heading heading) {
    return switch (heading.name()) {
      case "ele", "elev" -> hasHeading("ail") || hasHeading("rud");
      case "tz" -> !hasHeading("tx") || !hasHeading("ty");
      default -> false;
    };
  }

  private boolean hasHeading(String name) {
    return headings.stream().anyMatch(heading -> heading.name().equals(name));
  }

  boolean isGuess(Role role) {
    ColumnChoices.Choice choice = choices.byRole().get(role);
    return has(role)
        && (choice == null || choice.column().isEmpty())
        && get(role).heading.isGuess(role);
  }

  private boolean isTaken(int index) {
    return byRole.values().stream().anyMatch(column -> column.index == index);
  }

  private void keepOneFrame() {
    boolean local = has(Role.X) && has(Role.Y);
    boolean geodetic = has(Role.LAT) && has(Role.LON);
    List<Role> kept =
        choices.isGeodetic() || choices.has(Role.X, Role.Y)
            ? chosenFrame()
            : bestFrame(local, geodetic);
    if (local && geodetic && kept.contains(Role.X) && !choices.has(Role.X, Role.Y)) {
      notes.add(
          "It has both local and geodetic columns: took %s and %s. For the others, give --columns lat=%s,lon=%s."
              .formatted(quoted(Role.X), quoted(Role.Y), number(Role.LAT), number(Role.LON)));
    }
    byRole.keySet().removeIf(role -> POSITIONS.contains(role) && !kept.contains(role));
  }

  private List<Role> chosenFrame() {
    if (choices.has(Role.LATLON, Role.LONLAT)) {
      return List.of(choices.has(Role.LATLON) ? Role.LATLON : Role.LONLAT);
    }
    return choices.isGeodetic() ? List.of(Role.LAT, Role.LON) : List.of(Role.X, Role.Y);
  }

  private List<Role> bestFrame(boolean local, boolean geodetic) {
    if (local && !(geodetic && isGuess(Role.X) && !isGuess(Role.LAT))) {
      return List.of(Role.X, Role.Y);
    }
    if (has(Role.LAT) || has(Role.LON)) {
      return List.of(Role.LAT, Role.LON);
    }
    Role pair = pair();
    return pair == null || !has(Role.T) ? List.of(Role.X, Role.Y) : List.of(pair);
  }

  /** The role of the column that holds both angles, if one does. */
  @Nullable Role pair() {
    if (has(Role.LONLAT)) {
      return Role.LONLAT;
    }
    return has(Role.LATLON) ? Role.LATLON : null;
  }

  /** The columns that may hold the height: the one taken, then the others, best first. */
  List<Column> heights() {
    Stream<Column> others =
        IntStream.range(0, headings.size())
            .filter(i -> !isTaken(i) && rank(headings.get(i), Role.Z) >= 0)
            .mapToObj(i -> new Column(i, headings.get(i), headings.get(i).unit()))
            .filter(
                c ->
                    !c.heading.hasUnknownUnit(Role.Z)
                        && (c.unit == null || c.unit.kind == Role.Z.kind))
            .sorted(Comparator.comparingInt(column -> column.heading.rank(Role.Z)))
            .limit(MOST_HEIGHTS);
    return Stream.concat(Stream.of(get(Role.Z)), others).toList();
  }

  void put(Role role, Column column) {
    byRole.put(role, column);
  }

  void remove(Role role) {
    byRole.remove(role);
  }

  void setUnit(Role role, Unit unit) {
    put(role, new Column(get(role).index, get(role).heading, unit));
  }

  List<Heading> headings() {
    return headings;
  }

  Set<Role> roles() {
    return byRole.keySet();
  }

  ColumnChoices choices() {
    return choices;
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
    return has(Role.LAT) || has(Role.LON) || pair() != null || choices.isGeodetic();
  }

  /** The columns that a track is made of. */
  List<Role> essential() {
    return byRole.keySet().stream().filter(Role::isEssential).toList();
  }

  /** The roles that a track needs or the user named, and that no column plays. */
  List<Role> missing() {
    List<Role> needed = new ArrayList<>(List.of(Role.T));
    if (!isGeodetic()) {
      needed.addAll(List.of(Role.X, Role.Y, has(Role.DOWN) ? Role.DOWN : Role.Z));
    } else if (pair() == null && !choices.has(Role.LATLON, Role.LONLAT)) {
      needed.addAll(List.of(Role.LAT, Role.LON));
    }
    needed.addAll(choices.byRole().keySet());
    return needed.stream().distinct().filter(role -> !has(role)).toList();
  }

  List<String> notes() {
    return notes;
  }

  String quoted(Role role) {
    return Text.quote(get(role).name());
  }

  /** The column's number as {@code --columns} takes it, which any shell passes on unharmed. */
  int number(Role role) {
    return get(role).index + 1;
  }
}
