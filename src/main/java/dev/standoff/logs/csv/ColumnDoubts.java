package dev.standoff.logs.csv;

import dev.standoff.input.InputException;
import dev.standoff.logs.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** What is in doubt about the columns that were found: some of it is refused, the rest noted. */
final class ColumnDoubts {
  private static final int MOST_LISTED = 12;

  private final Columns columns;
  private final List<Heading> headings;
  private final ColumnChoices choices;

  ColumnDoubts(Columns columns) {
    this.columns = columns;
    headings = columns.headings();
    choices = columns.choices();
  }

  /** Refuses a header that lacks a column, or leaves the meaning of one in doubt. */
  void check(long line) {
    if (!columns.missing().isEmpty()) {
      Role role = columns.missing().get(0);
      ColumnChoices.Choice choice = choices.byRole().get(role);
      throw new InputException(
          "The header on line %s has no column %s. It has %s. Say which is which, as in --columns %s=NAME."
              .formatted(
                  line,
                  choice == null || choice.column().isEmpty()
                      ? "for "
                          + columns.missing().stream()
                              .map(Role::key)
                              .collect(Collectors.joining(", "))
                      : Text.quote(choice.column()),
                  listed(),
                  role.key()));
    }
    for (Role role : columns.roles()) {
      checkUnit(role);
      checkUnique(role);
    }
  }

  private void checkUnit(Role role) {
    Columns.Column column = columns.get(role);
    boolean degreesAsLocal = (role == Role.X || role == Role.Y) && column.unit() == Unit.DEGREE;
    boolean wrong = column.unit() != null && column.unit().kind != role.kind && !degreesAsLocal;
    if (columns.chosenUnit(role) == null && (wrong || column.heading().hasUnknownUnit(role))) {
      throw new InputException(
          "The unit of %s is in doubt. Give it with --columns \"%s=%s[UNIT]\", as one of %s."
              .formatted(
                  columns.quoted(role), role.key(), columns.number(role), role.kind.choices()));
    }
  }

  private void checkUnique(Role role) {
    Columns.Column column = columns.get(role);
    for (Role other : columns.roles()) {
      if (other != role && columns.get(other).index() == column.index()) {
        throw new InputException(
            "--columns gives %s to both %s and %s."
                .formatted(columns.quoted(role), role.key(), other.key()));
      }
    }
    // A receiver's height beside a barometer's is a matter of taste, and gets only a note.
    long twins = role == Role.Z && columns.isGeodetic() ? 1 : twins(role);
    if (twins > 1 && role.isEssential() && !choices.has(role)) {
      throw new InputException(
          "%s columns are called %s. Pick one by its number, as in --columns %s=%s."
              .formatted(twins, columns.quoted(role), role.key(), columns.number(role)));
    }
  }

  private long twins(Role role) {
    return headings.stream().filter(columns.get(role).heading()::equals).count();
  }

  /** Notes on the columns whose meaning is likely but not stated. */
  List<String> guesses() {
    List<String> guesses = new ArrayList<>();
    String taken =
        columns.essential().stream()
            .filter(columns::isGuess)
            .map(role -> columns.quoted(role) + " as " + role.key())
            .collect(Collectors.joining(", "));
    if (!taken.isEmpty()) {
      guesses.add("Took " + taken + ". --columns picks other columns.");
    }
    if (columns.has(Role.LATLON) && !choices.has(Role.LATLON)) {
      guesses.add(
          "Read %s as latitude, longitude, unless its cells say otherwise. --columns lonlat=%s swaps them."
              .formatted(columns.quoted(Role.LATLON), columns.number(Role.LATLON)));
    }
    if (columns.has(Role.Z) && !choices.has(Role.Z) && twins(Role.Z) > 1) {
      guesses.add(
          "Of the columns called %s, took number %s. --columns z=NUMBER picks another."
              .formatted(columns.quoted(Role.Z), columns.number(Role.Z)));
    }
    if (columns.has(Role.LAT)
        && columns.get(Role.LAT).heading().name().equals("coord")
        && columns.has(Role.Z)
        && columns.get(Role.Z).unit() == null) {
      guesses.add(
          ("Read %s as metres, as INAV and Cleanflight log it. For Betaflight 4 give"
                  + " --columns z=[dm], and for 3.5 z=[cm].")
              .formatted(columns.quoted(Role.Z)));
    }
    return guesses;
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
