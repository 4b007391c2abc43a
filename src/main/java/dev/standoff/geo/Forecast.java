package dev.standoff.geo;

import dev.standoff.Released;
import java.util.List;

/** Where the target is expected to be: point {@code i} belongs to {@code start + i * step}. */
@Released
public record Forecast(double start, double step, List<Point> points) {
  /** One expected waypoint, and how far off its position may be. */
  @Released
  public record Point(Vec3 position, Vec3 velocity, Covariance covariance) {}

  public Forecast {
    points = List.copyOf(points);
  }
}
