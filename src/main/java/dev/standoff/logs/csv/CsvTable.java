package dev.standoff.logs.csv;

import dev.standoff.input.InputException;
import dev.standoff.logs.Cell;
import dev.standoff.logs.Content;
import dev.standoff.logs.LogClock;
import dev.standoff.logs.Numerals;
import dev.standoff.logs.Text;
import dev.standoff.logs.csv.CsvRows.Row;
import java.io.BufferedReader;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** The rows of a CSV file whose layout is known, and their values by role, in SI units. */
final class CsvTable {
  static final int ROWS_SAMPLED = 1000;

  private static final Pattern WORD = Pattern.compile("(?i)^(?!#|nan$|[+-]?inf).*?\\p{L}{3}");
  private static final Pattern CLOCK_TIME = Pattern.compile("\\d:\\d|^[-+.]\\d");
  private static final Pattern NUMBER_START = Pattern.compile("^\\W{0,3}\\d");
  private static final Pattern SUMMARY =
      Pattern.compile(
          "(?i)(totals?|sum|mean|average|avg|median|min|minimum|max|maximum|count|std)\\W*");

  final Columns columns;
  private final Content content;
  private final CsvLayout layout;
  private final Numerals numerals;

  CsvTable(Content content, CsvLayout layout) throws IOException {
    this.content = content;
    this.layout = layout;
    columns = layout.columns();
    numerals = judgeNumerals();
  }

  private Numerals judgeNumerals() throws IOException {
    List<Role> roles = columns.essential();
    List<String> values = new ArrayList<>();
    scan(
        row -> {
          if (values.isEmpty()) {
            checkAlignment(row);
          }
          for (Role role : roles) {
            String text = cell(row, role).text();
            values.add(Numerals.isNumber(text) ? text : "");
          }
          return values.size() < ROWS_SAMPLED * roles.size();
        });
    if (values.isEmpty()) {
      throw new InputException("It has a header but no rows. Export the log again.");
    }
    return Numerals.judgedBy(values, layout.separator() == ';');
  }

  /** Between spaces, a spare word before the headings would put each over the wrong values. */
  private void checkAlignment(Row first) {
    if (layout.separator() == ' '
        && first.cells().size() < layout.header().cells().size()
        && columns.essential().stream().allMatch(role -> columns.get(role).index() > 0)) {
      throw wrongWidth(first);
    }
  }

  /** Goes through the rows for as long as {@code each} says. A repeated header is no row. */
  void scan(Predicate<Row> each) throws IOException {
    boolean headed = layout.firstLine() > layout.header().line();
    try (BufferedReader text = Text.open(content)) {
      CsvRows rows = CsvRows.fromLine(text, layout.firstLine(), layout.separator());
      for (Row row = rows.next(); row != null; row = rows.next()) {
        boolean skipped =
            row.isComment() || (headed && row.cells().equals(layout.header().cells()));
        if (!skipped && !each.test(row)) {
          return;
        }
      }
    }
  }

  /** Whether the row is words and no sample, as in a footer: a remark, or a sum of each column. */
  boolean isProse(Row row) {
    String time = cell(row, Role.T).text();
    boolean whole = row.cells().size() > lastEssentialIndex();
    if (whole && !time.isEmpty() && Character.isDigit(time.charAt(0))) {
      return false;
    }
    String label = row.cells().stream().filter(cell -> !cell.isEmpty()).findFirst().orElse("");
    boolean valued = whole && columns.essential().stream().anyMatch(role -> holdsValue(row, role));
    return SUMMARY.matcher(label).matches() || (!valued && WORD.matcher(label).find());
  }

  private boolean holdsValue(Row row, Role role) {
    Pattern value = role == Role.T ? CLOCK_TIME : NUMBER_START;
    return value.matcher(cell(row, role).text()).find();
  }

  /** Whether this row of words is a header too, so that the rows below it have other columns. */
  boolean isHeader(Row row) {
    return columns.essential().stream().filter(role -> isHeading(row, role)).count() >= 2;
  }

  private boolean isHeading(Row row, Role role) {
    String heading = columns.get(role).heading().text();
    return !heading.isEmpty() && row.cells().contains(heading);
  }

  int lastEssentialIndex() {
    int last = 0;
    for (Role role : columns.essential()) {
      last = Math.max(last, columns.get(role).index());
    }
    return last;
  }

  /** Spare cells mean that the rest may have slipped, as with decimal commas between commas. */
  void checkWidth(Row row) {
    int width = layout.header().cells().size();
    if (row.cells().stream().skip(width).anyMatch(cell -> !cell.isEmpty())) {
      throw wrongWidth(row);
    }
  }

  InputException wrongWidth(Row row) {
    return new InputException(
        "Line %s is %s: %s where line %s has %s. Correct or remove it."
            .formatted(
                row.line(),
                Text.quote(String.join(String.valueOf(layout.separator()), row.cells())),
                Text.count(row.cells().size(), "value"),
                layout.header().line(),
                layout.header().cells().size()));
  }

  Cell cell(Row row, Role role) {
    Columns.Column column = columns.get(role);
    return new Cell(row.line(), column.name(), row.get(column.index()));
  }

  /** The value of a cell of this role's column, which has to be a number. */
  double number(Cell cell, Role role) {
    return inUnit(numerals.parse(cell), role);
  }

  double orNaN(Row row, Role role) {
    BigDecimal value = columns.has(role) ? numerals.orNull(cell(row, role)) : null;
    return value == null ? Double.NaN : inUnit(value, role);
  }

  private double inUnit(BigDecimal value, Role role) {
    Unit unit = columns.get(role).unit();
    return (unit == null ? value : value.multiply(unit.size)).doubleValue();
  }

  LogClock newClock() {
    Unit unit = columns.get(Role.T).unit();
    return new LogClock(numerals, unit == null ? null : unit.size);
  }
}
