package dev.standoff.report;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import java.util.List;

/** One chart or table of a {@link FigurePage}. All text is plain text. */
@JsonTypeInfo(use = JsonTypeInfo.Id.SIMPLE_NAME, property = "kind")
public sealed interface Figure {
  /**
   * What an axis measures.
   *
   * @param unit empty for a bare number
   * @param log whether the scale is logarithmic; only {@link Lines} heeds it
   */
  record Axis(String label, String unit, boolean log) {
    public Axis(String label, String unit) {
      this(label, unit, false);
    }
  }

  /** Functions of x. The series need not share their x values. */
  record Lines(Axis x, Axis y, List<Series> series) implements Figure {}

  /**
   * Paths or scattered points in a plane.
   *
   * @param equalAxes whether a unit is as long on one axis as on the other, as on a map
   */
  record Plane(Axis x, Axis y, boolean equalAxes, List<Series> series) implements Figure {}

  /** Paths in space, in axonometric projection. Each axis is stretched to fill the box. */
  record Space(Axis x, Axis y, Axis z, List<Series> series) implements Figure {}

  /** A group of bars for each category, with one bar from every set. */
  record Bars(Axis axis, List<String> categories, List<BarSet> sets) implements Figure {
    public Bars {
      if (sets.stream().anyMatch(set -> set.values().size() != categories.size())) {
        throw new IllegalArgumentException("a set needs one value for each category");
      }
    }
  }

  /** The bars of one colour. */
  record BarSet(String name, List<Double> values) {}

  /** Cells as they are to be read. A column of numbers is aligned to the right. */
  record Table(List<String> columns, List<List<String>> rows) implements Figure {
    public Table {
      if (rows.stream().anyMatch(row -> row.size() != columns.size())) {
        throw new IllegalArgumentException("a row needs one cell for each column");
      }
    }
  }
}
