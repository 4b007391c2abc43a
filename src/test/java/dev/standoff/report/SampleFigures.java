package dev.standoff.report;

import dev.standoff.geo.Vec3;
import dev.standoff.report.Figure.Axis;
import java.util.List;
import java.util.stream.IntStream;

/** A page with one figure of every kind. */
final class SampleFigures {
  private SampleFigures() {}

  /** The page, with this text in every place that takes text. */
  static FigurePage labelled(String text) {
    Axis east = new Axis("East", "m");
    Axis other = new Axis(text, "m");
    Series weave = Series.of(text, weave(0));
    Series beside = Series.of("Beside", weave(15)).withStyle(Series.Style.DASHED);
    Series sparse =
        Series.of("Sparse", new double[] {200, 5, 25, 100}, new double[] {40, 0.1, 2, Double.NaN})
            .withStyle(Series.Style.LINE_AND_DOTS);
    Series dots = sparse.withStyle(Series.Style.DOTS);
    FigurePage page = new FigurePage(text, text);
    page.add(text, text, new Figure.Lines(east, other, List.of(weave, beside, sparse)));
    page.add("Log", "", new Figure.Lines(east, new Axis("Time", "ms", true), List.of(sparse)));
    page.add("Plane", "", new Figure.Plane(east, other, true, List.of(weave, beside, dots)));
    page.add("Space", "", new Figure.Space(east, other, other, List.of(weave, beside)));
    page.add("Scatter", "", new Figure.Plane(east, other, false, List.of(dots)));
    page.add(
        "Bars",
        "",
        new Figure.Bars(
            new Axis("Energy", "J"),
            List.of(text, "Second"),
            List.of(
                new Figure.BarSet(text, List.of(-904.0, 1447.5)),
                new Figure.BarSet("Other", List.of(1457.9, Double.NaN)))));
    page.add(
        "Table",
        "",
        new Figure.Table(
            List.of(text, "Energy (J)"), List.of(List.of(text, "-904.0"), List.of("b", "7"))));
    return page;
  }

  private static List<Vec3> weave(double offset) {
    return IntStream.rangeClosed(0, 150)
        .mapToObj(
            i ->
                new Vec3(
                    2 * i - offset, 100 * Math.sin(i / 25.0), 100 + offset * Math.cos(i / 9.0)))
        .toList();
  }
}
