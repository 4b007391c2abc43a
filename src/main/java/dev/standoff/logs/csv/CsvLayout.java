package dev.standoff.logs.csv;

import dev.standoff.input.InputException;
import dev.standoff.logs.Numerals;
import dev.standoff.logs.csv.CsvRows.Row;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * How a CSV file is laid out. Each separator is tried on each of the first lines, and the header is
 * the one that best names a time and a position.
 *
 * @param header the header, or the first row of a file that has none
 * @param firstLine the line that the rows start on
 */
record CsvLayout(char separator, Row header, Columns columns, long firstLine) {
  private static final int LINES_SEARCHED = 100;
  private static final int LEAST_COLUMNS = 3;
  private static final String SEPARATORS = ";\t|, ";
  private static final Pattern DECLARED = Pattern.compile("(?i)\"?sep=([^\"])\"?[,;\\s]*");

  static CsvLayout find(String head, ColumnChoices choices) {
    List<String> lines = head.lines().limit(LINES_SEARCHED).toList();
    Matcher declared = DECLARED.matcher(lines.isEmpty() ? "" : lines.get(0));
    String own = declared.matches() && declared.group(1).length() == 1 ? declared.group(1) : "";
    List<CsvLayout> candidates = new ArrayList<>();
    for (int i = 0; i < lines.size(); i++) {
      for (char separator : (own + SEPARATORS).toCharArray()) {
        Row row = split(lines, i, separator);
        if (row.cells().size() < 2) {
          continue;
        }
        if (isData(row, separator)) {
          return best(candidates, withoutHeader(separator, row, choices));
        }
        candidates.add(withHeader(separator, row, split(lines, i + 1, separator), choices));
      }
    }
    if (candidates.isEmpty()) {
      throw new InputException(
          "Its first 100 lines hold no table. A CSV file needs a header such as t,x,y,z.");
    }
    return checked(Collections.max(candidates, byMerit()));
  }

  /** A header that lacks a column is still the header; a title that names none is not. */
  private static CsvLayout best(List<CsvLayout> candidates, CsvLayout bare) {
    List<CsvLayout> plausible =
        candidates.stream()
            .filter(
                layout ->
                    layout.columns.missing().isEmpty()
                        || (layout.separator == bare.separator
                            && !bare.columns.missing().isEmpty()
                            && layout.header.cells().size() >= LEAST_COLUMNS))
            .toList();
    if (!plausible.isEmpty()) {
      return checked(Collections.max(plausible, byMerit()));
    }
    if (!bare.columns.missing().isEmpty()) {
      throw new InputException(
          ("The numbers start on line %s with no header above them. Add one such as t,x,y,z, or"
                  + " number the columns, as in --columns t=1,x=2,y=3,z=4.")
              .formatted(bare.firstLine));
    }
    return checked(bare);
  }

  /**
   * Fewest missing columns, then a real separator before spaces, then the line nearest the rows.
   */
  private static Comparator<CsvLayout> byMerit() {
    return Comparator.<CsvLayout>comparingInt(layout -> -layout.columns.missing().size())
        .thenComparing(layout -> layout.separator != ' ')
        .thenComparingLong(layout -> layout.firstLine)
        .thenComparingLong(layout -> -layout.header.line());
  }

  private static CsvLayout checked(CsvLayout layout) {
    new ColumnDoubts(layout.columns).check(layout.header.line());
    return layout;
  }

  /** Whether numbers, or a clock time and numbers, make up enough of the row to be a sample. */
  private static boolean isData(Row row, char separator) {
    long numbers = row.cells().stream().filter(Numerals::isNumber).count();
    return !row.isComment()
        && numbers >= LEAST_COLUMNS
        && (separator != ' ' || numbers >= row.cells().size() - 1)
        && !row.get(0).endsWith(":");
  }

  private static CsvLayout withoutHeader(char separator, Row first, ColumnChoices choices) {
    List<Heading> nameless = Collections.nCopies(first.cells().size(), Heading.of(""));
    return new CsvLayout(
        separator, first, columns(nameless, choices, Conventions.ofBareRow(first)), first.line());
  }

  /** A custom holds unless the user names a column of the track. */
  private static Columns columns(
      List<Heading> headings, ColumnChoices choices, Optional<Conventions.Custom> custom) {
    if (custom.isEmpty() || choices.byRole().keySet().stream().anyMatch(Role::isEssential)) {
      return new Columns(headings, choices);
    }
    ColumnChoices usual = ColumnChoices.parse(custom.get().columns());
    usual.byRole().putAll(choices.byRole());
    Columns columns = new Columns(headings, usual);
    columns
        .notes()
        .add(
            "These are %s's columns: read as --columns %s."
                .formatted(custom.get().tool(), custom.get().columns()));
    return columns;
  }

  private static CsvLayout withHeader(char separator, Row row, Row below, ColumnChoices choices) {
    boolean remark = separator == ' ' && row.get(0).matches("#+|%+|//");
    Row header = remark ? new Row(row.line(), row.cells().subList(1, row.cells().size())) : row;
    boolean units = isUnits(below);
    List<Heading> headings =
        IntStream.range(0, header.cells().size())
            .mapToObj(i -> Heading.of(header.get(i)).withUnitFrom(units ? below.get(i) : ""))
            .toList();
    return new CsvLayout(
        separator,
        header,
        columns(headings, choices, Conventions.ofHeader(header)),
        header.line() + (units ? 2 : 1));
  }

  private static boolean isUnits(Row row) {
    return row.cells().stream().noneMatch(Numerals::isNumber)
        && row.cells().stream()
                .map(cell -> Heading.of("_ [" + cell + "]"))
                .filter(heading -> heading.unit() != null && heading.remark().isEmpty())
                .count()
            >= 2;
  }

  private static Row split(List<String> lines, int index, char separator) {
    String line = index < lines.size() ? lines.get(index) : "";
    Row row =
        line.indexOf(separator) < 0
            ? null
            : new CsvRows(new StringReader(line), separator, index).next();
    return row == null ? new Row(index + 1L, List.of()) : row;
  }
}
