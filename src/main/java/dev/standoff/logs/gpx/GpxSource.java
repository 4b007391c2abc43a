package dev.standoff.logs.gpx;

import dev.standoff.geo.Geodetic;
import dev.standoff.input.InputException;
import dev.standoff.logs.Cell;
import dev.standoff.logs.Content;
import dev.standoff.logs.LogClock;
import dev.standoff.logs.Numerals;
import dev.standoff.logs.Source;
import dev.standoff.logs.Text;
import dev.standoff.logs.gpx.GpxPoints.Point;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;

/** The timed track points of a GPX file: all its tracks and segments, in file order. */
public final class GpxSource implements Source {
  private static final Numerals NUMERALS = Numerals.judgedBy(List.of("0.5"), false);

  private final Content content;
  private long points;
  private long timed;
  private long timedWithHeight;

  public GpxSource(Content content) throws IOException {
    this.content = content;
    GpxPoints.scan(content, this::survey);
    if (timed == 0) {
      throw new InputException(
          "It has no track point with a time and a fix, so there is nothing to follow."
              + " A route or a list of waypoints is not a flight: export the recorded track.");
    }
  }

  private void survey(Point point) {
    points++;
    if (isTimedFix(point)) {
      timed++;
      timedWithHeight += point.get("ele").isEmpty() ? 0 : 1;
    }
  }

  private static boolean isTimedFix(Point point) {
    return !point.get("time").isEmpty()
        && !point.get("fix").equals("none")
        && (number(point, "lat", 90) != 0 || number(point, "lon", 180) != 0);
  }

  @Override
  public void feed(Sink sink) throws IOException {
    boolean level = timedWithHeight == 0;
    LogClock clock = new LogClock(NUMERALS, BigDecimal.ONE);
    GpxPoints.scan(
        content,
        point -> {
          if (isTimedFix(point) && (level || !point.get("ele").isEmpty())) {
            double height = level ? 0 : number(point, "ele", FARTHEST_M);
            sink.geodetic(
                clock.next(new Cell(point.line(), "time", point.get("time"))),
                new Geodetic(number(point, "lat", 90), number(point, "lon", 180), height));
          }
        });
    long unused = points - (level ? timed : timedWithHeight);
    if (unused > 0) {
      sink.note("Skipped " + Text.count(unused, "point") + " without a time, a height or a fix.");
    }
    if (level) {
      sink.note("It has no heights, so z is 0 throughout.");
    }
  }

  private static double number(Point point, String name, double largest) {
    Cell cell = new Cell(point.line(), name, point.get(name));
    double value = NUMERALS.parse(cell).doubleValue();
    if (Math.abs(value) > largest) {
      throw cell.refused(
          "is not within " + Text.brief(largest) + " of zero. Correct or remove it.");
    }
    return value;
  }
}
