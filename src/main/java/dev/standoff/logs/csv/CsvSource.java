package dev.standoff.logs.csv;

import dev.standoff.geo.Geodetic;
import dev.standoff.geo.Vec3;
import dev.standoff.input.Encoding;
import dev.standoff.input.InputException;
import dev.standoff.logs.Cell;
import dev.standoff.logs.Content;
import dev.standoff.logs.LogClock;
import dev.standoff.logs.Numerals;
import dev.standoff.logs.Source;
import dev.standoff.logs.Text;
import dev.standoff.logs.csv.CsvRows.Row;
import java.io.BufferedReader;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A CSV file's track. A table of local coordinates is somebody's deliberate work, so a hole in it
 * is an error. A geodetic one comes from a receiver, where a hole is a moment without a fix.
 */
public final class CsvSource implements Source {
  private static final int HEAD_BYTES = 1 << 18;
  private static final int ROWS_SAMPLED = 1000;
  private static final double SUSPICIOUS_STEP_S = 20;
  private static final Set<String> NO_VALUE = Set.of("", "nan", "n/a", "na", "null", "none", "-");
  private static final Pattern HEMISPHERE = Pattern.compile("([\\d.,]++) ?°? ?([NSEW])|(.*)°");

  /** PX4's vehicle_local_position as ulog2csv writes it: x, y and z are north, east and down. */
  private static final String PX4_COLUMNS = "t=[us],x=y,y=x,down=z";

  private final Content content;
  private final CsvLayout layout;
  private final Columns columns;
  private final Numerals numerals;

  public CsvSource(Content content, @Nullable String option) throws IOException {
    this.content = content;
    String head = Encoding.decode(content.head(HEAD_BYTES));
    ColumnChoices choices = ColumnChoices.parse(option);
    CsvLayout found = CsvLayout.find(head, choices);
    if (option == null && found.header().cells().containsAll(List.of("timestamp", "xy_valid"))) {
      choices = ColumnChoices.parse(PX4_COLUMNS);
      found = CsvLayout.find(head, choices);
      found
          .columns()
          .notes()
          .add("These are PX4's columns: read as --columns " + PX4_COLUMNS + ".");
    }
    layout = found;
    columns = found.columns();
    numerals = judgeNumerals();
    if (!columns.isGeodetic()) {
      settleDegrees(choices);
    }
  }

  private Numerals judgeNumerals() throws IOException {
    List<Role> roles = columns.essential();
    List<String> values = new ArrayList<>();
    scan(
        row -> {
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
      LogClock clock = newClock();
      scan(
          row -> {
            double east = orNaN(row, Role.X);
            double north = orNaN(row, Role.Y);
            if (!Double.isNaN(east + north)) {
              checkWidth(row);
              doubt.add(clock.next(cell(row, Role.T)), east, north, loggedSpeed(row));
            }
            return doubt.inRange();
          });
      doubt.settle(columns);
    }
  }

  private double loggedSpeed(Row row) {
    return columns.has(Role.SPEED)
        ? orNaN(row, Role.SPEED)
        : Math.hypot(orNaN(row, Role.VX), orNaN(row, Role.VY));
  }

  @Override
  public void feed(Sink sink) throws IOException {
    columns.notes().forEach(sink::note);
    if (!columns.has(Role.Z) && !columns.has(Role.DOWN)) {
      sink.note("It has no column of heights, so z is 0 throughout. --columns z=NAME names one.");
    }
    Pass pass = new Pass(sink);
    scan(pass::take);
    pass.finish();
  }

  /** One reading of the rows. */
  private final class Pass {
    private final Sink sink;
    private final LogClock clock = newClock();
    private final List<Role> position =
        columns.essential().stream().filter(role -> role != Role.T).toList();
    private @Nullable Row incomplete;
    private @Nullable Vec3 lastPosition;
    private double lastTime = Double.NaN;
    private double shortestStep = Double.POSITIVE_INFINITY;
    private long withoutFix;

    Pass(Sink sink) {
      this.sink = sink;
    }

    boolean take(Row row) {
      if (incomplete != null) {
        throw wrongWidth(incomplete);
      }
      checkWidth(row);
      if (columns.essential().stream()
          .anyMatch(r -> columns.get(r).index() >= row.cells().size())) {
        incomplete = row;
      } else if (hasFix(row)) {
        sample(row, clock.next(cell(row, Role.T)));
      } else {
        withoutFix++;
      }
      return true;
    }

    private boolean hasFix(Row row) {
      if (!columns.isGeodetic()) {
        return position.stream().anyMatch(role -> !cell(row, role).text().isEmpty());
      }
      return position.stream()
              .noneMatch(role -> NO_VALUE.contains(cell(row, role).text().toLowerCase(Locale.ROOT)))
          && (angle(row, Role.LAT, 90) != 0 || angle(row, Role.LON, 180) != 0);
    }

    private void sample(Row row, double time) {
      if (columns.isGeodetic()) {
        sink.geodetic(
            time, new Geodetic(angle(row, Role.LAT, 90), angle(row, Role.LON, 180), height(row)));
      } else {
        Vec3 place = new Vec3(length(row, Role.X), length(row, Role.Y), height(row));
        if (time == lastTime && !place.equals(lastPosition)) {
          throw cell(row, Role.T).refused("repeats the time before it. Times must increase.");
        }
        lastPosition = place;
        sink.local(time, place);
      }
      sink.battery(time, orNaN(row, Role.VOLTAGE), orNaN(row, Role.CURRENT));
      shortestStep = time > lastTime ? Math.min(shortestStep, time - lastTime) : shortestStep;
      lastTime = time;
    }

    void finish() {
      if (incomplete != null) {
        if (!columns.isGeodetic()) {
          throw wrongWidth(incomplete);
        }
        sink.note("Skipped line " + incomplete.line() + ", the last, which is incomplete.");
      }
      if (withoutFix > 0) {
        sink.note("Skipped " + Text.count(withoutFix, "row") + " without a fix or a height.");
      }
      if (Double.isFinite(shortestStep)
          && shortestStep >= SUSPICIOUS_STEP_S
          && columns.get(Role.T).unit() == null) {
        sink.note(
            "Its rows are %s s or more apart. If %s counts milliseconds, give --columns t=[ms]."
                .formatted(Text.brief(shortestStep), columns.quoted(Role.T)));
      }
    }
  }

  /** Spare cells mean that the rest may have slipped, as with decimal commas between commas. */
  private void checkWidth(Row row) {
    int width = layout.header().cells().size();
    if (row.cells().stream().skip(width).anyMatch(cell -> !cell.isEmpty())) {
      throw wrongWidth(row);
    }
  }

  private InputException wrongWidth(Row row) {
    return new InputException(
        "Line %s is %s: %s where line %s has %s. Correct or remove it."
            .formatted(
                row.line(),
                Text.quote(String.join(String.valueOf(layout.separator()), row.cells())),
                Text.count(row.cells().size(), "value"),
                layout.header().line(),
                layout.header().cells().size()));
  }

  private double height(Row row) {
    if (columns.has(Role.DOWN)) {
      return 0 - length(row, Role.DOWN);
    }
    return columns.has(Role.Z) ? length(row, Role.Z) : 0;
  }

  private double length(Row row, Role role) {
    double metres = inUnit(numerals.parse(cell(row, role)), role);
    if (Math.abs(metres) > FARTHEST_M) {
      throw cell(row, role).refused("is past the limit of 20,000 km. Correct or remove that line.");
    }
    return metres;
  }

  private double angle(Row row, Role role, int largest) {
    Cell cell = cell(row, role);
    Matcher marked = HEMISPHERE.matcher(cell.text());
    Cell bare = cell;
    if (marked.matches()) {
      String side = marked.group(2);
      String text =
          side == null ? marked.group(3) : ("SW".contains(side) ? "-" : "") + marked.group(1);
      bare = new Cell(cell.line(), cell.column(), text);
    }
    double degrees = inUnit(numerals.parse(bare), role);
    if (Math.abs(degrees) > largest) {
      throw cell.refused(
          "is not within %s degrees of zero. For another unit, give --columns %s=[UNIT] with one of %s."
              .formatted(largest, role.key(), role.kind.choices()));
    }
    return degrees;
  }

  private double orNaN(Row row, Role role) {
    BigDecimal value = columns.has(role) ? numerals.orNull(cell(row, role)) : null;
    return value == null ? Double.NaN : inUnit(value, role);
  }

  private double inUnit(BigDecimal value, Role role) {
    Unit unit = columns.get(role).unit();
    return (unit == null ? value : value.multiply(unit.size)).doubleValue();
  }

  private Cell cell(Row row, Role role) {
    Columns.Column column = columns.get(role);
    return new Cell(row.line(), column.name(), row.get(column.index()));
  }

  private LogClock newClock() {
    Unit unit = columns.get(Role.T).unit();
    return new LogClock(numerals, unit == null ? null : unit.size);
  }

  /** Goes through the rows for as long as {@code each} says. A repeated header is no row. */
  private void scan(Predicate<Row> each) throws IOException {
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
}
