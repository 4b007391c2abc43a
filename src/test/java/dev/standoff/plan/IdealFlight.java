package dev.standoff.plan;

import dev.standoff.config.Settings;
import dev.standoff.geo.Covariance;
import dev.standoff.geo.Forecast;
import dev.standoff.geo.Motion;
import dev.standoff.geo.Spline;
import dev.standoff.geo.Vec3;
import dev.standoff.optim.Budget;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;

/** The planner in closed loop with a vehicle that flies its plans exactly, and a known target. */
final class IdealFlight {
  /** The flight at one instant. */
  record Sample(double time, Motion monitor, Vec3 target) {
    Vec3 offset() {
      return monitor.position().minus(target);
    }
  }

  private static final int SAMPLES_A_SLOT = 4;

  private final Settings settings;
  private final FlightPlanner planner;
  private final DoubleFunction<Vec3> target;
  private Motion monitor;
  private int slot;

  IdealFlight(Settings settings, Scheme scheme, Motion start, DoubleFunction<Vec3> target) {
    this.settings = settings;
    this.planner = FlightPlanner.create(settings.mission(), settings.solver(), scheme);
    this.target = target;
    this.monitor = start;
  }

  static Situation situation(
      Settings settings, double time, Motion start, DoubleFunction<Vec3> target) {
    double step = settings.mpc().slot();
    List<Forecast.Point> points = new ArrayList<>();
    for (int i = 0; i <= settings.mpc().slots(); i++) {
      double when = time + i * step;
      Vec3 velocity = target.apply(when + 0.05).minus(target.apply(when - 0.05)).times(10);
      Covariance doubt = Covariance.ofDeviations(0.4 + i * step, 0.3 + 0.2 * i * step);
      points.add(new Forecast.Point(target.apply(when), velocity, doubt));
    }
    return new Situation(
        start, Vec3.ZERO, settings.battery().initial(), new Forecast(time, step, points));
  }

  List<Sample> fly(double seconds, Budget budget) {
    double step = settings.mpc().slot();
    List<Sample> samples = new ArrayList<>();
    for (int last = slot + (int) Math.round(seconds / step); slot < last; slot++) {
      double now = slot * step;
      Spline path = planner.plan(situation(settings, now, monitor, target), budget).path();
      for (int i = 0; i < SAMPLES_A_SLOT; i++) {
        double time = now + i * step / SAMPLES_A_SLOT;
        samples.add(new Sample(time, path.at(time), target.apply(time)));
      }
      monitor = path.at(now + step);
    }
    return samples;
  }

  List<Sample> fly(double seconds) {
    return fly(seconds, Budget.UNLIMITED);
  }
}
