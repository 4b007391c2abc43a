package dev.standoff.plan.flight;

import static dev.standoff.plan.terms.Kinematics.Z;
import static dev.standoff.plan.terms.Kinematics.clamp;

import dev.standoff.model.Airframe;
import dev.standoff.model.Camera;
import dev.standoff.model.Limits;
import dev.standoff.model.Mission;
import dev.standoff.optim.Chain;
import dev.standoff.optim.HalfSpaces;
import dev.standoff.optim.Stencil;
import dev.standoff.plan.terms.Kinematics;

/**
 * Keeps the target within the vertical field of view of a fixed camera, with the nose toward it.
 *
 * <p>A multirotor leans into its thrust: toward the target by θ, where g·tan θ = (a + k·u)·n for
 * the acceleration a, the airspeed u, the drag k and the direction n of the target. A target that
 * is at elevation e then appears e − mount + θ above the picture's centre. One pair of rows holds e
 * near the mount's pitch, and the other gives θ what the guess's e leaves of the field of view.
 */
final class FramingTerms implements FlightTerms {
  private final Margins margins;
  private final Limits limits;
  private final double mount;
  private final double halfView;
  private final double drag;
  private final HalfSpaces notSteep;
  private final HalfSpaces notFlat;
  private final HalfSpaces leanToward;
  private final HalfSpaces leanAway;

  FramingTerms(Kinematics motion, Mission mission, Margins margins) {
    this.margins = margins;
    limits = mission.limits();
    Camera camera = mission.camera();
    mount = Math.toRadians(camera.mountPitchDeg());
    halfView = Tuning.VIEW_USED * camera.verticalFov() / 2;
    drag =
        Airframe.GRAVITY * StrictMath.tan(Math.toRadians(camera.cruiseTiltDeg())) / limits.speed();
    Chain chain = motion.chain;
    double perSlot = 1 / mission.slot();
    Stencil thrust =
        chain.stencil(
            perSlot * (perSlot + drag), -perSlot * (2 * perSlot + drag), perSlot * perSlot);
    notSteep = chain.require(new HalfSpaces(motion.position, 1));
    notFlat = chain.require(new HalfSpaces(motion.position, 1));
    leanToward = chain.require(new HalfSpaces(thrust, 1));
    leanAway = chain.require(new HalfSpaces(thrust, 1));
  }

  @Override
  public void pose(StageForecast forecast, double[] guess) {
    double place = margins.price(Tuning.BEHIND_PRICE, margins.scale());
    // Using up the spare part of the view is priced as using up the range's margin is.
    double lean = margins.price(Tuning.RANGE_PRICE, limits.acceleration() * (1 - Tuning.VIEW_USED));
    for (int t = 0; t < forecast.stages; t++) {
      elevation(notSteep, forecast, t, mount - halfView / 2, 1);
      elevation(notFlat, forecast, t, mount + halfView / 2, -1);
      notSteep.setPenalty(t, forecast.trust[t] * place);
      notFlat.setPenalty(t, forecast.trust[t] * place);

      double nx = -forecast.awayX[t];
      double ny = -forecast.awayY[t];
      double elevation = StrictMath.atan2(forecast.z[t] - guess[3 * t + Z], forecast.ground[t]);
      // Leaning can hold in the picture a target that level flight would not, but not for long.
      double off = clamp(elevation - mount, -halfView, halfView);
      double windward = drag * (forecast.wind.x() * nx + forecast.wind.y() * ny);
      leanToward.set(t, nx, ny, 0, thrustAt(halfView - off) + windward);
      leanAway.set(t, -nx, -ny, 0, thrustAt(halfView + off) - windward);
      // Far out of range there is no picture to keep.
      double weight = forecast.trustOfSquare(t) * forecast.trustOfSquare(t) / forecast.trust[t];
      leanToward.setPenalty(t, weight * lean);
      leanAway.setPenalty(t, weight * lean);
    }
  }

  private static double thrustAt(double tilt) {
    return Airframe.GRAVITY * StrictMath.tan(Math.min(tilt, Math.PI / 3));
  }

  /**
   * The elevation is at least this angle, for {@code side} 1, or at most, for −1. With the ground
   * distance d and the height h above the target, that is side·(h·cos e + d·sin e) ≤ 0.
   */
  private static void elevation(
      HalfSpaces rows, StageForecast forecast, int t, double angle, int side) {
    double level = side * StrictMath.sin(angle);
    double nx = level * forecast.awayX[t];
    double ny = level * forecast.awayY[t];
    double nz = side * StrictMath.cos(angle);
    rows.set(t, nx, ny, nz, nx * forecast.x[t] + ny * forecast.y[t] + nz * forecast.z[t]);
  }
}
