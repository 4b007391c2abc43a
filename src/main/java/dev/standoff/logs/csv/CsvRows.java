package dev.standoff.logs.csv;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import dev.standoff.input.InputException;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Splits text into rows of trimmed cells, and passes over those that are blank or ruled. */
final class CsvRows {
  private static final int MOST_COLUMNS = 4096;
  private static final int LONGEST_ROW = 1 << 17;
  private static final Pattern INVISIBLE = Pattern.compile("[\\p{Cf}\\x00\\x1A]");

  private static final Pattern COMMENT = Pattern.compile("#(?![A-Z/]+0?[!?]|N/A|#)|//|```");

  /** A row and the line that it starts on. */
  record Row(long line, List<String> cells) {
    /** The cell at this index; empty beyond the row's end. */
    String get(int index) {
      return index < cells.size() ? cells.get(index) : "";
    }

    /** A remark, or the fence around text that was copied from a page. */
    boolean isComment() {
      return COMMENT.matcher(get(0)).lookingAt();
    }
  }

  private final Iterator<CsvRecord> records;
  private final char separator;
  private final long linesBefore;
  private long line;

  /** A space as the separator stands for any run of spaces. */
  CsvRows(Reader text, char separator, long linesBefore) {
    this.separator = separator;
    this.linesBefore = linesBefore;
    CsvRecordHandler limits =
        CsvRecordHandler.builder()
            .maxFields(MOST_COLUMNS)
            .maxFieldSize(LONGEST_ROW)
            .maxRecordSize(LONGEST_ROW)
            .build();
    records =
        CsvReader.builder()
            .fieldSeparator(separator)
            .allowExtraFields(true)
            .allowMissingFields(true)
            .allowExtraCharsAfterClosingQuote(true)
            .maxBufferSize(2 * LONGEST_ROW)
            .build(limits, text)
            .iterator();
  }

  /** Reads on from the start of a line, counted from 1. Stray quotes above it do no harm. */
  static CsvRows fromLine(BufferedReader text, long line, char separator) throws IOException {
    for (long i = 1; i < line; i++) {
      text.readLine();
    }
    return new CsvRows(text, separator, line - 1);
  }

  @Nullable Row next() {
    try {
      while (records.hasNext()) {
        CsvRecord record = records.next();
        line = record.getStartingLineNumber();
        List<String> cells =
            record.getFields().stream()
                .map(CsvRows::trim)
                .filter(cell -> separator != ' ' || !cell.isEmpty())
                .toList();
        if (cells.stream().anyMatch(cell -> holdsRows(cell, cells.size()))) {
          throw new InputException(
              "A quote on line %s runs on through the rows below it. Close or remove it."
                  .formatted(linesBefore + line));
        }
        if (!cells.stream().allMatch(cell -> cell.chars().allMatch(c -> c == '-'))) {
          return new Row(linesBefore + line, cells);
        }
      }
      return null;
    } catch (CsvParseException e) {
      throw new InputException(
          "The row after line %s has an unclosed quote, or passes the limit of 128 KiB or 4096 columns."
              .formatted(linesBefore + line),
          e);
    }
  }

  /** A cell may have line breaks, but not a further line with a whole row's separators. */
  private boolean holdsRows(String cell, int width) {
    return (cell.contains("\n") || cell.contains("\r"))
        && cell.lines()
            .skip(1)
            .anyMatch(text -> text.chars().filter(c -> c == separator).count() >= width - 1);
  }

  /** A quote after a space is plain text to the parser, so it is taken off here. */
  private static String trim(String cell) {
    String text =
        cell.chars().allMatch(c -> c >= ' ' && c <= '~')
            ? cell.strip()
            : INVISIBLE.matcher(cell).replaceAll("").replaceAll("\\h", " ").strip();
    boolean quoted = text.length() > 1 && text.startsWith("\"") && text.endsWith("\"");
    return quoted ? text.substring(1, text.length() - 1).strip() : text;
  }
}
