package dev.standoff.paper;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import dev.standoff.geo.Vec3;
import dev.standoff.report.Figure;
import dev.standoff.report.Series;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * One result: a figure on the page, and a CSV file of the same numbers.
 *
 * @param name the file's name, without its ending
 */
record Exhibit(String name, String title, String caption, Figure figure) {
  void writeCsv(Path folder) throws IOException {
    Path file = folder.resolve(name + ".csv");
    try (CsvWriter csv =
        CsvWriter.builder()
            .lineDelimiter(LineDelimiter.LF)
            .build(Files.newBufferedWriter(file, StandardOpenOption.CREATE_NEW))) {
      rows().forEach(csv::writeRecord);
    }
  }

  private List<List<String>> rows() {
    if (figure instanceof Figure.Lines lines) {
      return points(lines.series(), lines.x(), lines.y());
    }
    if (figure instanceof Figure.Plane plane) {
      return points(plane.series(), plane.x(), plane.y());
    }
    if (figure instanceof Figure.Space space) {
      return points(space.series(), space.x(), space.y(), space.z());
    }
    if (figure instanceof Figure.Bars bars) {
      return bars(bars);
    }
    Figure.Table table = (Figure.Table) figure;
    return Stream.concat(Stream.of(table.columns()), table.rows().stream()).toList();
  }

  private static List<List<String>> points(List<Series> all, Figure.Axis... axes) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(Stream.concat(Stream.of("series"), Stream.of(axes).map(Exhibit::heading)).toList());
    for (Series series : all) {
      for (Vec3 point : series.points()) {
        rows.add(
            List.of(series.name(), number(point.x()), number(point.y()), number(point.z()))
                .subList(0, 1 + axes.length));
      }
    }
    return rows;
  }

  private static List<List<String>> bars(Figure.Bars bars) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("series", "case", heading(bars.axis())));
    for (Figure.BarSet set : bars.sets()) {
      for (int i = 0; i < bars.categories().size(); i++) {
        rows.add(List.of(set.name(), bars.categories().get(i), number(set.values().get(i))));
      }
    }
    return rows;
  }

  private static String heading(Figure.Axis axis) {
    return axis.unit().isEmpty() ? axis.label() : axis.label() + " (" + axis.unit() + ")";
  }

  private static String number(double value) {
    return String.format(Locale.ROOT, "%.4f", value);
  }
}
