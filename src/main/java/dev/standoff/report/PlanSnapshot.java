package dev.standoff.report;

import dev.standoff.geo.Vec3;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** One slot's forecast and plan as the map draws them: a few points, east and north in turn. */
final class PlanSnapshot {
  /** The default horizon, and its start. */
  private static final int MOST_POINTS = 26;

  private final double time;
  private final float[] forecast;
  private final float[] plan;

  PlanSnapshot(Frame frame) {
    Frame.Thinking thinking = frame.thinking();
    time = frame.time();
    forecast = sketch(thinking == null ? List.of() : thinking.forecast());
    plan = sketch(thinking == null ? List.of() : thinking.plan());
  }

  boolean isEmpty() {
    return forecast.length + plan.length == 0;
  }

  Map<String, Object> json() {
    return Map.of(
        "t", Decimals.nearest(time, 3), "forecast", rounded(forecast), "plan", rounded(plan));
  }

  private static double[] rounded(float[] values) {
    return IntStream.range(0, values.length)
        .mapToDouble(i -> Decimals.nearest(values[i], 2))
        .toArray();
  }

  private static float[] sketch(List<Vec3> path) {
    int points = Math.min(path.size(), MOST_POINTS);
    float[] sketch = new float[2 * points];
    for (int i = 0; i < points; i++) {
      Vec3 point = path.get(i * (path.size() - 1) / Math.max(1, points - 1));
      sketch[2 * i] = (float) point.x();
      sketch[2 * i + 1] = (float) point.y();
    }
    return sketch;
  }
}
