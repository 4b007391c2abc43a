package dev.standoff.run;

import dev.standoff.config.Settings;
import dev.standoff.control.FlightState;
import dev.standoff.geo.Track;
import dev.standoff.geo.Vec3;
import dev.standoff.input.CannotProceedException;
import dev.standoff.model.Breach;
import dev.standoff.model.Constraint;
import dev.standoff.model.Horizon.Formulation;
import dev.standoff.plan.Plan;
import dev.standoff.plan.Preview;
import dev.standoff.plan.Scheme;
import dev.standoff.plan.TrackPlanner;
import dev.standoff.report.Frame;
import dev.standoff.report.RunWriter;
import dev.standoff.sim.SensedPreview;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;

/** Plans one track for an ideal vehicle, and writes the run's files if the plan is feasible. */
public record PlanRun(
    Settings settings,
    Scheme scheme,
    Track track,
    String title,
    Supplier<Path> folders,
    PrintWriter out,
    PrintWriter err) {
  public void whole() {
    TrackPlanner planner = planner();
    write(() -> planner.whole(track), Map.of("preview", "whole track"));
  }

  public void previewed(int horizon) {
    TrackPlanner planner = planner();
    write(
        () -> planner.slotBySlot(track, horizon, Preview.perfect(track)),
        Map.of("preview", "perfect", "horizon", horizon));
  }

  public void predicted(int horizon, long seed) {
    TrackPlanner planner = planner();
    Supplier<Preview> sensor =
        () -> new SensedPreview(track, settings.sim(), settings.predictor(), seed);
    write(
        () -> planner.slotBySlot(track, horizon, sensor.get()),
        Map.of("preview", "predicted", "horizon", horizon, "seed", seed));
  }

  private TrackPlanner planner() {
    return new TrackPlanner(settings.mission(), settings.solver(), scheme);
  }

  private boolean isPaper() {
    return settings.mpc().formulation() == Formulation.PAPER;
  }

  private void write(Supplier<Plan> planning, Map<String, ?> facts) {
    Plan plan = JitWarmUp.lastOf(planning, made -> made.breach().isEmpty());
    plan.breach().ifPresent(this::refuse);
    Path folder = folders.get();
    Map<String, Object> extras = new TreeMap<>(facts);
    extras.put("scheme", scheme.toString());
    extras.put("feasible", true);
    try (RunWriter run = RunWriter.open(folder, title, scheme.applyTo(settings.mission()))) {
      List<Plan.Waypoint> waypoints = plan.waypoints();
      for (int t = 0; t < waypoints.size(); t++) {
        run.add(frame(waypoints, t));
      }
      out.println(run.finish("planned", extras).text().stripTrailing());
    }
    err.println("Results are in " + folder + "; open report.html.");
  }

  private void refuse(Breach breach) {
    String hint =
        breach.constraint() == Constraint.RANGE
            ? " The paper profile expects a target near z = 100 m; for a real flight add --config px4."
            : "";
    throw new CannotProceedException("The problem is infeasible. " + breach.describe() + hint);
  }

  private Frame frame(List<Plan.Waypoint> waypoints, int t) {
    Plan.Waypoint here = waypoints.get(t);
    // The paper's monitor starts at rest; a flight's starts at the speed of its first step.
    int end = (t == 0 && !isPaper()) ? 1 : t;
    Vec3 step = waypoints.get(end).position().minus(waypoints.get(Math.max(0, end - 1)).position());
    return new Frame(
            here.time(),
            here.position(),
            step.times(1 / settings.mpc().slot()),
            here.target(),
            here.position(),
            FlightState.TRACKING,
            here.battery(),
            new Frame.Thinking(List.of(), List.of(), here.region(), here.solveMs(), false))
        .withWind(isPaper() ? Vec3.ZERO : settings.wind().velocity());
  }
}
