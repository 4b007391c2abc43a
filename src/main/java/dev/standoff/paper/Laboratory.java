package dev.standoff.paper;

import dev.standoff.config.Settings;
import dev.standoff.geo.Track;
import dev.standoff.input.CannotProceedException;
import dev.standoff.plan.Plan;
import dev.standoff.plan.Preview;
import dev.standoff.plan.Scheme;
import dev.standoff.plan.TrackPlanner;
import dev.standoff.sim.SensedPreview;
import java.util.List;

/** Makes the plans of the experiments, all on the paper's track. */
final class Laboratory {
  private static final long SENSOR_SEED = 1;

  final Settings settings;
  private final Track track;

  Laboratory(Settings settings) {
    this.settings = settings;
    track = PaperTrack.of(PaperTrack.SECONDS, settings.mpc().slot());
  }

  NamedPlan offline(Scheme scheme) {
    return trial(scheme.toString(), settings, scheme, planner(settings, scheme).whole(track));
  }

  NamedPlan weighted(String name, double distanceWeight, double altitudeWeight) {
    Settings other =
        settings.with(
            "disguise.distance_weight=" + distanceWeight,
            "disguise.altitude_weight=" + altitudeWeight);
    return trial(name, other, Scheme.PROPOSED, planner(other, Scheme.PROPOSED).whole(track));
  }

  NamedPlan onlinePreviewed() {
    return online("online, preview", Preview.perfect(track));
  }

  NamedPlan onlinePredicted() {
    return online(
        "online, predictor",
        new SensedPreview(track, settings.sim(), settings.predictor(), SENSOR_SEED));
  }

  private NamedPlan online(String name, Preview preview) {
    Plan plan =
        planner(settings, Scheme.PROPOSED).slotBySlot(track, settings.mpc().slots(), preview);
    return trial(name, settings, Scheme.PROPOSED, plan);
  }

  /** Iterates under a tolerance so fine that only the iteration limit ends them. */
  List<TrackPlanner.Iterate> convergence(TrackPlanner.Guess guess, boolean extrapolation) {
    Settings other =
        settings.with("solver.tolerance_j=1e-5", "solver.extrapolation=" + extrapolation);
    return planner(other, Scheme.PROPOSED).convergence(track, guess);
  }

  private static TrackPlanner planner(Settings settings, Scheme scheme) {
    return new TrackPlanner(settings.mission(), settings.solver(), scheme);
  }

  private static NamedPlan trial(String name, Settings settings, Scheme scheme, Plan plan) {
    if (plan.breach().isPresent()) {
      throw new CannotProceedException(
          "The case '"
              + name
              + "' is infeasible with these settings. "
              + plan.breach().get().describe());
    }
    return new NamedPlan(name, scheme.applyTo(settings.mission()), plan);
  }
}
