package dev.standoff.logs;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads numbers with a decimal point or comma, and with or without thousands marks. Most show their
 * own convention. One like {@code 1,234} does not: it is read only if its mark is the decimal mark
 * of the other numbers in its file.
 */
public final class Numerals {
  private static final int LONGEST = 64;
  private static final Pattern PLAIN =
      Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d{1,3})?");
  private static final Pattern AMBIGUOUS = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");
  private static final Pattern GROUPED_WITH_POINT =
      Pattern.compile("[+-]?[1-9]\\d{0,2}([,' ]\\d{3})+(\\.\\d*)?");
  private static final Pattern GROUPED_WITH_COMMA =
      Pattern.compile("[+-]?[1-9]\\d{0,2}([.' ]\\d{3})+(,\\d*)?");

  private final boolean pointSeen;
  private final boolean commaSeen;

  private Numerals(boolean pointSeen, boolean commaSeen) {
    this.pointSeen = pointSeen;
    this.commaSeen = commaSeen;
  }

  /** Takes the convention from these values, or failing that from the file's use of semicolons. */
  public static Numerals judgedBy(List<String> values, boolean semicolons) {
    boolean point = false;
    boolean comma = false;
    boolean anyComma = false;
    for (String value : values) {
      String text = tidy(value);
      anyComma |= text.contains(",");
      if (!AMBIGUOUS.matcher(text).matches()) {
        point |= text.contains(".") && withPoint(text) != null;
        comma |= text.contains(",") && withComma(text) != null;
      }
    }
    return new Numerals(point, comma || (semicolons && anyComma && !point));
  }

  /** The cell's value, which is finite as a double too. */
  public BigDecimal parse(Cell cell) {
    BigDecimal value = orNull(cell);
    if (value == null) {
      throw cell.refused("is not a finite number. Correct or remove that line.");
    }
    return value;
  }

  /** The cell's value, or null if it is no finite number. */
  public @Nullable BigDecimal orNull(Cell cell) {
    String text = tidy(cell.text());

    boolean commaIsDecimal = commaSeen && !pointSeen;
    boolean hasTheFilesMark = text.contains(",") ? commaIsDecimal : !commaSeen;
    if (!hasTheFilesMark && AMBIGUOUS.matcher(text).matches()) {
      throw cell.refused(
          "may have a decimal mark or a thousands mark. Save the file with decimal points only.");
    }
    BigDecimal value = commaIsDecimal ? withComma(text) : withPoint(text);
    if (value == null) {
      value = commaIsDecimal ? withPoint(text) : withComma(text);
    }
    return value != null && Double.isFinite(value.doubleValue()) ? value : null;
  }

  public static boolean isNumber(String value) {
    String text = tidy(value);
    return withPoint(text) != null || withComma(text) != null;
  }

  private static @Nullable BigDecimal withPoint(String text) {
    if (PLAIN.matcher(text).matches()) {
      return new BigDecimal(text);
    }
    return GROUPED_WITH_POINT.matcher(text).matches()
        ? new BigDecimal(text.replaceAll("[,' ]", ""))
        : null;
  }

  private static @Nullable BigDecimal withComma(String text) {
    String digits =
        GROUPED_WITH_COMMA.matcher(text).matches() ? text.replaceAll("[.' ]", "") : text;
    String plain = digits.replace(',', '.');
    return !digits.contains(".") && PLAIN.matcher(plain).matches() ? new BigDecimal(plain) : null;
  }

  /** Turns typographic signs, spaces and digits into plain ones. */
  private static String tidy(String value) {
    if (value.length() > LONGEST) {
      return "";
    }
    return Normalizer.normalize(value, Normalizer.Form.NFKC)
        .replace('−', '-')
        .replace('’', '\'')
        .strip();
  }
}
