package dev.standoff.logs.csv;

import dev.standoff.geo.Geodetic;
import dev.standoff.geo.Vec3;
import dev.standoff.input.InputException;
import dev.standoff.logs.Cell;
import dev.standoff.logs.LogClock;
import dev.standoff.logs.Source;
import dev.standoff.logs.Text;
import dev.standoff.logs.csv.CsvRows.Row;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One reading of a table's rows. A table of local coordinates is somebody's deliberate work, so a
 * hole in it is an error. A geodetic one comes from a receiver, where a hole is a moment without a
 * fix.
 */
final class CsvPass {
  private static final double SUSPICIOUS_STEP_S = 20;
  private static final Set<String> NO_VALUE = Set.of("", "nan", "n/a", "na", "null", "none", "-");

  private final CsvTable table;
  private final Columns columns;
  private final Source.Sink sink;
  private final LogClock clock;
  private final List<Role> essential;
  private final int lastEssential;
  private int lastWidth;

  /** The first of the rows of words since the last sample. */
  private @Nullable Row prose;

  private @Nullable InputException firstOutOfRange;
  private double lastTime = Double.NaN;
  private double shortestStep = Double.POSITIVE_INFINITY;
  private long inRange;
  private long outOfRange;
  private long withoutFix;
  private long broken;
  private long firstBroken;

  CsvPass(CsvTable table, Source.Sink sink) {
    this.table = table;
    this.columns = table.columns;
    this.sink = sink;
    clock = table.newClock();
    essential = columns.essential();
    lastEssential = table.lastEssentialIndex();
  }

  void take(Row row) {
    if (table.isProse(row)) {
      prose = prose == null || table.isHeader(row) ? row : prose;
      return;
    }
    if (prose != null) {
      interruptedBy(prose);
      prose = null;
    }
    table.checkWidth(row);
    int width = row.cells().size();
    if (!columns.isGeodetic()) {
      local(row);
    } else if (width <= lastEssential || (width == lastEssential + 1 && width < lastWidth)) {
      skip(row);
    } else {
      lastWidth = width;
      geodetic(row);
    }
  }

  private void interruptedBy(Row words) {
    if (table.isHeader(words)) {
      throw new InputException(
          "Line %s is a second header, with other columns. Split the file there."
              .formatted(words.line()));
    }
    if (!columns.isGeodetic()) {
      throw new InputException(
          "Line %s is %s, which is no sample. Correct or remove it."
              .formatted(words.line(), Text.quote(String.join(" ", words.cells()))));
    }
    skip(words);
  }

  private void skip(Row row) {
    firstBroken = broken++ == 0 ? row.line() : firstBroken;
  }

  private void local(Row row) {
    if (row.cells().size() <= lastEssential) {
      throw table.wrongWidth(row);
    }
    if (essential.stream()
        .allMatch(role -> role == Role.T || table.cell(row, role).text().isEmpty())) {
      withoutFix++;
      return;
    }
    double time = time(row);
    sink.local(time, new Vec3(length(row, Role.X), length(row, Role.Y), height(row)));
    readings(row, time);
  }

  private void geodetic(Row row) {
    Role pair = columns.pair();
    List<Cell> angles =
        pair == null
            ? List.of(table.cell(row, Role.LAT), table.cell(row, Role.LON))
            : AngleCells.split(table.cell(row, pair), pair == Role.LATLON);
    if (angles.isEmpty() || essential.stream().anyMatch(role -> isBlank(table.cell(row, role)))) {
      withoutFix++;
      return;
    }
    Role north = pair == null ? Role.LAT : pair;
    Role east = pair == null ? Role.LON : pair;
    double latitude = table.number(AngleCells.signed(angles.get(0)), north);
    double longitude = table.number(AngleCells.signed(angles.get(1)), east);
    if (latitude == 0 && longitude == 0) {
      withoutFix++;
    } else if (Math.abs(latitude) > 90) {
      outOfRange(angles.get(0), north, 90);
    } else if (Math.abs(longitude) > 180) {
      outOfRange(angles.get(1), east, 180);
    } else {
      inRange++;
      double time = time(row);
      sink.geodetic(time, new Geodetic(latitude, longitude, height(row)));
      readings(row, time);
    }
  }

  private static boolean isBlank(Cell cell) {
    return NO_VALUE.contains(cell.text().toLowerCase(Locale.ROOT));
  }

  /** A few such angles are a receiver's rubbish; many are in another unit. */
  private void outOfRange(Cell cell, Role role, int largest) {
    if (outOfRange++ == 0) {
      firstOutOfRange =
          cell.refused(
              "is not within %s degrees of zero. For another unit, give --columns %s=[UNIT] with one of %s."
                  .formatted(largest, role.key(), role.kind.choices()));
    }
  }

  private double time(Row row) {
    double time = clock.next(table.cell(row, Role.T));
    shortestStep = time > lastTime ? Math.min(shortestStep, time - lastTime) : shortestStep;
    lastTime = time;
    return time;
  }

  private void readings(Row row, double time) {
    sink.battery(time, table.orNaN(row, Role.VOLTAGE), table.orNaN(row, Role.CURRENT));
    sink.airspeed(time, table.orNaN(row, Role.AIRSPEED));
  }

  private double height(Row row) {
    if (columns.has(Role.DOWN)) {
      return 0 - length(row, Role.DOWN);
    }
    return columns.has(Role.Z) ? length(row, Role.Z) : 0;
  }

  private double length(Row row, Role role) {
    Cell cell = table.cell(row, role);
    double metres = table.number(cell, role);
    if (Math.abs(metres) > Source.FARTHEST_M) {
      throw cell.refused("is past the limit of 20,000 km. Correct or remove that line.");
    }
    return metres;
  }

  void finish() {
    if (firstOutOfRange != null && outOfRange >= inRange) {
      throw firstOutOfRange;
    }
    if (outOfRange > 0) {
      sink.note(
          "Skipped "
              + Text.count(outOfRange, "row")
              + " with an impossible latitude or longitude.");
    }
    if (broken > 0) {
      sink.note(
          "Skipped %s, the first on line %s."
              .formatted(Text.count(broken, "incomplete row"), firstBroken));
    }
    if (prose != null) {
      sink.note("Skipped the footer from line " + prose.line() + " on.");
    }
    if (withoutFix > 0) {
      sink.note("Skipped " + Text.count(withoutFix, "row") + " without a fix, a height or a time.");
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
