package dev.standoff.logs.csv;

import dev.standoff.logs.Cell;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Takes apart the ways in which tables write angles. */
final class AngleCells {
  private static final int LONGEST = 120;
  private static final Pattern HEMISPHERE = Pattern.compile("(?i)([\\d.,]++) ?°? ?([NSEW])|(.*)°");
  private static final String ANGLE = "([+\\-−]?\\d++(?:%s\\d++)?(?: ?°)?(?: ?[NSEW])?)";

  /** Two angles, with decimal points or else commas, bare or in brackets. */
  private static final List<Pattern> PAIRS =
      List.of(pair("\\.", "[ ,;/]++"), pair(",", ",?[ ;/]++"));

  private AngleCells() {}

  private static Pattern pair(String decimalMark, String between) {
    String angle = ANGLE.formatted(decimalMark);
    return Pattern.compile("(?i)(point ?)?[(\\[]? *+" + angle + between + angle + " *+[)\\]]?");
  }

  /** The cell as a signed number: {@code 33.9° S} is {@code -33.9}. */
  static Cell signed(Cell cell) {
    Matcher marked = HEMISPHERE.matcher(cell.text());
    if (!marked.matches()) {
      return cell;
    }
    String side = marked.group(2);
    return withText(
        cell,
        side == null
            ? marked.group(3)
            : ("SW".contains(side.toUpperCase(Locale.ROOT)) ? "-" : "") + marked.group(1));
  }

  /**
   * The latitude and the longitude in one cell, or nothing. Hemispheres overrule {@code
   * latitudeFirst}, and so does a well-known-text {@code POINT}, which leads with the longitude.
   */
  static List<Cell> split(Cell cell, boolean latitudeFirst) {
    for (Pattern pattern : PAIRS) {
      Matcher pair = pattern.matcher(cell.text().length() > LONGEST ? "" : cell.text());
      if (pair.matches()) {
        Cell first = withText(cell, pair.group(2));
        Cell second = withText(cell, pair.group(3));
        boolean inOrder =
            first.text().matches("(?i).*[NS]")
                || (latitudeFirst && pair.group(1) == null && !first.text().matches("(?i).*[EW]"));
        return inOrder ? List.of(first, second) : List.of(second, first);
      }
    }
    return List.of();
  }

  private static Cell withText(Cell cell, String text) {
    return new Cell(cell.line(), cell.column(), text);
  }
}
