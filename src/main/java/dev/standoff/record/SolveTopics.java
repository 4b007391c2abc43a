package dev.standoff.record;

import dev.standoff.control.Input.Solved;
import dev.standoff.control.Output.Solve;
import dev.standoff.geo.Covariance;
import dev.standoff.geo.Forecast;
import dev.standoff.geo.Spline;
import dev.standoff.geo.Vec3;
import dev.standoff.logs.ulog.UlogMessage.Data;
import dev.standoff.model.Region;
import dev.standoff.plan.FlightPlan;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A solve's forecast and plan as topics, and back. They are most of a record's bytes and a replay
 * computes them anew, so their points are in single precision.
 */
final class SolveTopics {
  static final String FORECAST = "slot_forecast";
  static final String PLAN = "slot_plan";

  /** A message holds 64 kB, and a forecast's point takes 40 bytes. */
  private static final int MOST_POINTS = 1600;

  private static final Region NO_REGION =
      new Region(Topic.ABSENT, Double.NaN, Double.NaN, Double.NaN);
  private static final FlightPlan NO_PLAN =
      new FlightPlan(null, NO_REGION, Double.NaN, 0, 0, false);

  private final Topic<Forecast> forecasts;
  private final Topic<Solved> plans;

  /** Topics with room for a horizon of this many slots. */
  SolveTopics(int horizon) {
    int n = Math.min(horizon + 1, MOST_POINTS);
    forecasts =
        Topic.<Forecast>named(FORECAST)
            .number("start", Forecast::start)
            .number("step", Forecast::step)
            .integer("count", f -> Math.min(n, f.points().size()))
            .series("x", n, Forecast::points, p -> p.position().x())
            .series("y", n, Forecast::points, p -> p.position().y())
            .series("z", n, Forecast::points, p -> p.position().z())
            .series("vx", n, Forecast::points, p -> p.velocity().x())
            .series("vy", n, Forecast::points, p -> p.velocity().y())
            .series("vz", n, Forecast::points, p -> p.velocity().z())
            .series("cov_xx", n, Forecast::points, p -> p.covariance().xx())
            .series("cov_xy", n, Forecast::points, p -> p.covariance().xy())
            .series("cov_yy", n, Forecast::points, p -> p.covariance().yy())
            .series("cov_zz", n, Forecast::points, p -> p.covariance().zz());
    int m = n + 2;
    plans =
        Topic.<Solved>named(PLAN)
            .number("solve_ms", Solved::solveMs)
            .number("objective", s -> plan(s).objective())
            .vector("region_target", s -> plan(s).region().target())
            .number("region_heading", s -> plan(s).region().heading())
            .number("region_half_angle", s -> plan(s).region().halfAngle())
            .number("region_range", s -> plan(s).region().range())
            .number("start", s -> path(s).map(Spline::start).orElse(Double.NaN))
            .number("step", s -> path(s).map(Spline::step).orElse(Double.NaN))
            .integer("iterations", s -> plan(s).iterations())
            .integer("steps", s -> plan(s).steps())
            .integer("step_limit", Solved::stepLimit)
            .integer("count", s -> Math.min(m, waypoints(s).size()))
            .series("x", m, SolveTopics::waypoints, Vec3::x)
            .series("y", m, SolveTopics::waypoints, Vec3::y)
            .series("z", m, SolveTopics::waypoints, Vec3::z)
            .flag("cut_short", s -> plan(s).cutShort())
            .flag("failed", s -> s.plan() == null);
  }

  List<Topic<?>> all() {
    return List.of(forecasts, plans);
  }

  void put(UlogWriter ulog, Solve solve) {
    ulog.sample(forecasts, solve.forecast());
    ulog.sample(plans, solve.result());
  }

  static Forecast forecastIn(Data data) {
    List<Forecast.Point> points = new ArrayList<>();
    for (int i = 0; i < data.integer("count"); i++) {
      String at = "[" + i + "]";
      Covariance covariance =
          new Covariance(
              data.number("cov_xx" + at),
              data.number("cov_xy" + at),
              data.number("cov_yy" + at),
              data.number("cov_zz" + at));
      points.add(new Forecast.Point(pointIn(data, "", at), pointIn(data, "v", at), covariance));
    }
    return new Forecast(data.number("start"), data.number("step"), points);
  }

  static Solved solvedIn(Data data) {
    FlightPlan plan =
        new FlightPlan(
            pathIn(data),
            new Region(
                Topic.vectorIn(data, "region_target"),
                data.number("region_heading"),
                data.number("region_half_angle"),
                data.number("region_range")),
            data.number("objective"),
            (int) data.integer("iterations"),
            (int) data.integer("steps"),
            data.integer("cut_short") != 0);
    return new Solved(
        data.integer("failed") != 0 ? null : plan,
        (int) data.integer("step_limit"),
        data.number("solve_ms"));
  }

  private static @Nullable Spline pathIn(Data data) {
    List<Vec3> waypoints = new ArrayList<>();
    for (int i = 0; i < data.integer("count"); i++) {
      waypoints.add(pointIn(data, "", "[" + i + "]"));
    }
    return waypoints.isEmpty()
        ? null
        : new Spline(data.number("start"), data.number("step"), waypoints);
  }

  private static Vec3 pointIn(Data data, String prefix, String at) {
    return new Vec3(
        data.number(prefix + "x" + at),
        data.number(prefix + "y" + at),
        data.number(prefix + "z" + at));
  }

  private static FlightPlan plan(Solved solved) {
    return Objects.requireNonNullElse(solved.plan(), NO_PLAN);
  }

  private static List<Vec3> waypoints(Solved solved) {
    return path(solved).map(Spline::waypoints).orElse(List.of());
  }

  private static Optional<Spline> path(Solved solved) {
    return Optional.ofNullable(plan(solved).path());
  }
}
