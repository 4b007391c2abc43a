package dev.standoff.paper;

import dev.standoff.geo.Vec3;
import dev.standoff.model.Mission;
import dev.standoff.plan.Plan;
import dev.standoff.plan.Plan.Waypoint;
import dev.standoff.report.Series;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** One plan, with the name that it has in the charts and the mission that scored it. */
record NamedPlan(String name, Mission mission, Plan plan) {
  Series path() {
    return series(name, Waypoint::position);
  }

  Series targetPath() {
    return series("target", Waypoint::target).withStyle(Series.Style.DASHED);
  }

  Series pathFromTarget() {
    return series(name, waypoint -> waypoint.position().minus(waypoint.target()));
  }

  private Series series(String label, Function<Waypoint, Vec3> point) {
    return Series.of(label, plan.waypoints().stream().map(point).toList());
  }

  /** A figure of each slot, against time. */
  Series overTime(IntToDoubleFunction figure) {
    List<Vec3> points =
        slots().mapToObj(t -> new Vec3(at(t).time(), figure.applyAsDouble(t), 0)).toList();
    return Series.of(name, points);
  }

  IntStream slots() {
    return IntStream.range(1, plan.waypoints().size());
  }

  double altitude(int t) {
    return at(t).position().z();
  }

  double distance(int t) {
    return at(t).position().distanceTo(at(t).target());
  }

  double groundDistance(int t) {
    return at(t).position().minus(at(t).target()).horizontalNorm();
  }

  double altitudeChange(int t) {
    return altitude(t) - altitude(t - 1);
  }

  double speed(int t) {
    return at(t).position().minus(at(t - 1).position()).horizontalNorm() / mission.slot();
  }

  double propulsionPower(int t) {
    return mission.airframe().levelFlightPower(speed(t));
  }

  /** The paper's f, in watts. */
  double reward(int t) {
    return mission.disguise().reward(groundDistance(t), altitudeChange(t));
  }

  /** Joules. */
  double totalReward() {
    return plan.energy() - plan.objective();
  }

  private Waypoint at(int t) {
    return plan.waypoints().get(t);
  }
}
