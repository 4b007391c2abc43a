package dev.standoff.logs.csv;

import dev.standoff.input.Encoding;
import dev.standoff.logs.Content;
import dev.standoff.logs.LogClock;
import dev.standoff.logs.Source;
import dev.standoff.logs.csv.CsvRows.Row;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A CSV file's track. What its headings leave in doubt is settled by its values. */
public final class CsvSource implements Source {
  private static final int HEAD_BYTES = 1 << 18;

  /** Serial dates from 1970 to 2100, as spreadsheets count them. */
  private static final double FIRST_SERIAL_DAY = 25_569;

  private static final double LAST_SERIAL_DAY = 73_051;

  /** As days this is a minute, and as seconds a rate that no position is logged at. */
  private static final double LONGEST_SERIAL_STEP = 7e-4;

  private final CsvTable table;
  private final Columns columns;

  public CsvSource(Content content, @Nullable String option) throws IOException {
    CsvLayout layout =
        CsvLayout.find(Encoding.decode(content.head(HEAD_BYTES)), ColumnChoices.parse(option));
    table = new CsvTable(content, layout);
    columns = table.columns;
    if (columns.get(Role.T).unit() == null) {
      settleSerialDates();
    }
    if (!columns.isGeodetic()) {
      settleDegrees(columns.choices());
    }
    if (columns.isGeodetic() && columns.has(Role.Z) && !columns.choices().has(Role.Z)) {
      settleHeight();
    }
  }

  /** A spreadsheet writes a date as days, and a time of day as a share of one. */
  private void settleSerialDates() throws IOException {
    List<Double> times = new ArrayList<>();
    table.scan(row -> times.add(table.orNaN(row, Role.T)) && times.size() < CsvTable.ROWS_SAMPLED);
    double[] days =
        times.stream()
            .mapToDouble(t -> t)
            .filter(t -> Math.abs(t) > 0)
            .sorted()
            .distinct()
            .toArray();
    if (days.length < 2) {
      return;
    }
    double[] steps = new double[days.length - 1];
    Arrays.setAll(steps, i -> days[i + 1] - days[i]);
    Arrays.sort(steps);
    double day = days[days.length / 2];
    double step = steps[(steps.length - 1) / 2];
    // Seconds at a high rate are as small and as close, but start at zero.
    boolean timeOfDay = day < 2 && days[0] > 100 * step;
    boolean serial = timeOfDay || (day >= FIRST_SERIAL_DAY && day < LAST_SERIAL_DAY);
    if (serial && step < LONGEST_SERIAL_STEP) {
      columns.setUnit(Role.T, Unit.DAY);
      columns
          .notes()
          .add(
              "Read %s as a spreadsheet's serial dates, in days. --columns t=[s] reads seconds."
                  .formatted(columns.quoted(Role.T)));
    }
  }

  /** A logger may have a column for a sensor that the aircraft lacks. */
  private void settleHeight() throws IOException {
    String best = columns.quoted(Role.Z);
    Columns.Column first = columns.get(Role.Z);
    for (Columns.Column candidate : columns.heights()) {
      columns.put(Role.Z, candidate);
      if (anyRow(row -> Math.abs(table.orNaN(row, Role.Z)) > 0)) {
        if (candidate.index() != first.index()) {
          columns
              .notes()
              .add(
                  "Took the height in %s, as %s has none.".formatted(columns.quoted(Role.Z), best));
        }
        return;
      }
    }
    columns.put(Role.Z, first);
    if (!anyRow(row -> !table.cell(row, Role.Z).text().isEmpty() && !table.isProse(row))) {
      columns.remove(Role.Z);
    }
  }

  private boolean anyRow(Predicate<Row> test) throws IOException {
    boolean[] found = {false};
    table.scan(
        row -> {
          found[0] = test.test(row);
          return !found[0];
        });
    return found[0];
  }

  private void settleDegrees(ColumnChoices choices) throws IOException {
    Columns.Column x = columns.get(Role.X);
    Columns.Column y = columns.get(Role.Y);
    if (x.unit() == Unit.DEGREE || y.unit() == Unit.DEGREE) {
      columns
          .notes()
          .add(
              "Read %s as longitude and %s as latitude. --columns lat=%s,lon=%s swaps them."
                  .formatted(
                      columns.quoted(Role.X),
                      columns.quoted(Role.Y),
                      x.index() + 1,
                      y.index() + 1));
      columns.reinterpret(x, y);
    } else if (x.unit() == null && y.unit() == null && !choices.has(Role.X, Role.Y)) {
      DegreeDoubt doubt = new DegreeDoubt();
      LogClock clock = table.newClock();
      table.scan(
          row -> {
            double east = table.orNaN(row, Role.X);
            double north = table.orNaN(row, Role.Y);
            if (!Double.isNaN(east + north) && !table.isProse(row)) {
              table.checkWidth(row);
              doubt.add(clock.next(table.cell(row, Role.T)), east, north, loggedSpeed(row));
            }
            return doubt.inRange();
          });
      doubt.settle(columns);
    }
  }

  private double loggedSpeed(Row row) {
    return columns.has(Role.SPEED)
        ? table.orNaN(row, Role.SPEED)
        : Math.hypot(table.orNaN(row, Role.VX), table.orNaN(row, Role.VY));
  }

  @Override
  public void feed(Sink sink) throws IOException {
    columns.notes().forEach(sink::note);
    new ColumnDoubts(columns).guesses().forEach(sink::note);
    if (!columns.has(Role.Z) && !columns.has(Role.DOWN)) {
      sink.note("It has no column of heights, so z is 0 throughout. --columns z=NAME names one.");
    }
    CsvPass pass = new CsvPass(table, sink);
    table.scan(
        row -> {
          pass.take(row);
          return true;
        });
    pass.finish();
  }
}
