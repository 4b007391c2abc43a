package dev.standoff.logs.csv;

import dev.standoff.logs.csv.CsvRows.Row;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** What a table means by the custom of the tool that wrote it, where its headings do not say. */
final class Conventions {
  private static final int POSE_COLUMNS = 8;
  private static final double QUATERNION_TOLERANCE = 0.01;

  /** A custom, as the {@code --columns} that states it. */
  record Custom(String tool, String columns) {}

  private Conventions() {}

  static Optional<Custom> ofHeader(Row header) {
    List<String> cells =
        header.cells().stream().map(cell -> cell.toLowerCase(Locale.ROOT)).toList();
    if (cells.containsAll(List.of("timestamp", "xy_valid"))) {
      return Optional.of(new Custom("PX4", "t=[us],x=y,y=x,down=z"));
    }
    if (cells.contains("%time") && cells.stream().anyMatch(cell -> cell.startsWith("field"))) {
      return Optional.of(new Custom("rostopic", "t=%time[ns]"));
    }
    return Optional.empty();
  }

  /** A time, a position and a unit quaternion make a row of TUM's trajectory format. */
  static Optional<Custom> ofBareRow(Row row) {
    if (row.cells().size() != POSE_COLUMNS) {
      return Optional.empty();
    }
    double squares = 0;
    for (String cell : row.cells().subList(4, POSE_COLUMNS)) {
      try {
        squares += Math.pow(Double.parseDouble(cell.replace(',', '.')), 2);
      } catch (NumberFormatException e) {
        return Optional.empty();
      }
    }
    return Math.abs(squares - 1) < QUATERNION_TOLERANCE
        ? Optional.of(new Custom("TUM", "t=1,x=2,y=3,z=4"))
        : Optional.empty();
  }
}
