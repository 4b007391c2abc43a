package dev.standoff.logs.csv;

import dev.standoff.input.InputException;
import dev.standoff.logs.Text;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What {@code --columns} says: for some roles, a column by heading or number, and a unit. */
record ColumnChoices(Map<Role, Choice> byRole) {
  private static final String EXAMPLE = "--columns t=Zeit[ms],lat=B,lon=L,z=4[ft]";
  private static final Pattern NEXT_ROLE = Pattern.compile(",(?=\\s*\\w+\\s*=)");
  private static final Pattern WITH_UNIT = Pattern.compile("(.*)\\[([^\\[\\]]*)]");

  /**
   * One role's column.
   *
   * @param whole all that follows the equals sign, which may be a heading with its own brackets
   * @param column the same without the unit; empty to keep the column that would be found anyway
   */
  record Choice(String whole, String column, @Nullable Unit unit) {
    /** The index of the column, or -1. */
    int indexIn(List<Heading> headings) {
      for (String wanted : List.of(whole, column)) {
        for (int i = 0; i < headings.size(); i++) {
          if (headings.get(i).text().equalsIgnoreCase(wanted)) {
            return i;
          }
        }
      }
      if (isNumber()) {
        return Integer.parseInt(column) <= headings.size() ? Integer.parseInt(column) - 1 : -1;
      }
      String name = Heading.of(column).name();
      List<Heading> alike = headings.stream().filter(h -> h.name().equals(name)).toList();
      return alike.size() == 1 && !name.isEmpty() ? headings.indexOf(alike.get(0)) : -1;
    }

    boolean isNumber() {
      return column.matches("[1-9]\\d{0,3}");
    }
  }

  static ColumnChoices parse(@Nullable String option) {
    Map<Role, Choice> choices = new EnumMap<>(Role.class);
    for (String entry : option == null ? new String[0] : NEXT_ROLE.split(option, -1)) {
      String[] sides = entry.split("=", 2);
      if (sides.length < 2 || sides[1].isBlank()) {
        throw new InputException(
            "%s in --columns is not ROLE=COLUMN, as in %s.".formatted(Text.quote(entry), EXAMPLE));
      }
      Role role = role(sides[0].strip());
      if (choices.put(role, choice(role, sides[1].strip())) != null) {
        throw new InputException("--columns gives " + role.key() + " twice.");
      }
    }
    ColumnChoices parsed = new ColumnChoices(choices);
    if (parsed.has(Role.LATLON, Role.LONLAT)
        && (parsed.has(Role.LAT, Role.LON)
            || choices.keySet().containsAll(List.of(Role.LATLON, Role.LONLAT)))) {
      throw new InputException("--columns gives the position twice. Give it once.");
    }
    if (parsed.has(Role.X, Role.Y) && parsed.isGeodetic()) {
      throw new InputException("--columns mixes x and y with lat and lon. Give one pair.");
    }
    if (parsed.has(Role.Z) && parsed.has(Role.DOWN)) {
      throw new InputException("--columns gives both z and down. Give one.");
    }
    return parsed;
  }

  /** Whether any of these roles was given. */
  boolean has(Role... roles) {
    return Arrays.stream(roles).anyMatch(byRole::containsKey);
  }

  boolean isGeodetic() {
    return has(Role.LAT, Role.LON, Role.LATLON, Role.LONLAT);
  }

  private static Role role(String key) {
    String name = Heading.of(key).name();
    return Arrays.stream(Role.values())
        .filter(role -> role.rank(name) >= 0)
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "--columns has no role %s. The roles are t, x, y, z, down, lat, lon, latlon, lonlat, voltage, current and airspeed."
                        .formatted(Text.quote(key))));
  }

  private static Choice choice(Role role, String text) {
    Matcher parts = WITH_UNIT.matcher(text);
    if (!parts.matches()) {
      return new Choice(text, text, null);
    }
    Unit unit = Unit.named(parts.group(2).strip().toLowerCase(Locale.ROOT));
    if (unit == null || unit.kind != role.kind) {
      throw new InputException(
          "%s in --columns is not a unit of %s. Give one of %s."
              .formatted(Text.quote(parts.group(2)), role.key(), role.kind.choices()));
    }
    return new Choice(text, parts.group(1).strip(), unit);
  }
}
