package dev.standoff.report;

import dev.standoff.geo.Vec3;
import java.util.List;
import java.util.stream.IntStream;

/** The named points of one line in a {@link Figure}. A coordinate that is NaN leaves a gap. */
public record Series(String name, Style style, List<Vec3> points) {
  /** How the points are drawn. */
  public enum Style {
    LINE,
    DASHED,
    DOTS,
    LINE_AND_DOTS
  }

  /** A line through these points; only {@link Figure.Space} uses their z. */
  public static Series of(String name, List<Vec3> points) {
    return new Series(name, Style.LINE, List.copyOf(points));
  }

  /** A line of y against x. */
  public static Series of(String name, double[] x, double[] y) {
    if (x.length != y.length) {
      throw new IllegalArgumentException("x and y differ in length");
    }
    return of(name, IntStream.range(0, x.length).mapToObj(i -> new Vec3(x[i], y[i], 0)).toList());
  }

  public Series withStyle(Style other) {
    return new Series(name, other, points);
  }
}
