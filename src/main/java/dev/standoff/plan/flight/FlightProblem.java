package dev.standoff.plan.flight;

import static dev.standoff.plan.terms.Kinematics.X;
import static dev.standoff.plan.terms.Kinematics.Y;
import static dev.standoff.plan.terms.Kinematics.Z;

import dev.standoff.geo.Forecast;
import dev.standoff.geo.Vec3;
import dev.standoff.model.Airframe;
import dev.standoff.model.Limits;
import dev.standoff.model.Mission;
import dev.standoff.model.Sensing;
import dev.standoff.optim.Chain;
import dev.standoff.optim.Pdcae;
import dev.standoff.optim.Quadratic;
import dev.standoff.optim.Stencil;
import dev.standoff.plan.terms.EnergyTerms;
import dev.standoff.plan.terms.FenceRows;
import dev.standoff.plan.terms.Kinematics;
import dev.standoff.plan.terms.Variant;
import dev.standoff.safety.Envelope;
import dev.standoff.safety.Separation;
import dev.standoff.site.Site;
import java.util.ArrayList;
import java.util.List;

/**
 * The problem that is flown, as a chain of a spline's waypoints: energy less the rewards for
 * disguise, inside the region. Only the vehicle's limits are hard, so there is always a plan.
 */
final class FlightProblem implements Pdcae.Referee {
  /**
   * In m/s and m/s²: rounding, and far less than the share of each limit that plans leave unused.
   */
  private static final double TOLERANCE = 1e-6;

  /** Seconds in which a repaired path makes up the ground that it lost. */
  private static final double CATCH_UP_S = 2;

  private static final double BATTERY_PENALTY = 0.1;

  /**
   * Hover powers for each metre outside the fence, and a tenth of it for a metre short of the room
   * to brake. Both are far above any other price: the guard would cut short a plan that crossed it.
   */
  private static final double FENCE_PRICE = 3000;

  private static final double LEAST_INSET_M = 0.1;

  final Kinematics motion;
  final StageForecast forecast;
  final Margins margins;

  private final Mission mission;
  private final EnergyTerms energy;
  private final FlightTerms[] terms;

  FlightProblem(Mission mission, Variant variant, int stages, Site site, boolean framed) {
    this.mission = mission;
    double slot = mission.slot();
    motion = new Kinematics(stages, slot, withHeadroom(mission.limits()));
    Chain chain = motion.chain;
    forecast = new StageForecast(mission, stages);
    Separation escapes = new Separation(mission);
    margins = new Margins(mission, escapes);
    energy = new EnergyTerms(motion, mission, variant, BATTERY_PENALTY);

    double unit = 1 / (slot * slot * slot);
    Stencil jerk = chain.stencil(unit, -3 * unit, 3 * unit, -unit);
    // Induced power grows by about (a/g)² of the hover power.
    double perG = Tuning.JERK_S / Airframe.GRAVITY;
    double weight = margins.price(perG * perG, 1);
    chain.minimise(
        new Quadratic(jerk).uniform(X, weight, 0).uniform(Y, weight, 0).uniform(Z, weight, 0));
    // μ2·Δ², with Δ = δ·vz.
    chain.minimise(
        new Quadratic(motion.velocity)
            .uniform(Z, -slot * slot * slot * mission.disguise().altitudeWeight(), 0));

    FenceRows.onWaypoints(motion, mission.fence(), LEAST_INSET_M, margins.price(FENCE_PRICE, 1));
    FenceRows.onStoppingPoints(chain, mission, margins.price(FENCE_PRICE / 10, 1));
    SeparationTerms separation = new SeparationTerms(motion, mission, escapes, margins);
    List<FlightTerms> parts = new ArrayList<>(List.of(separation));
    if (variant == Variant.FOLLOWER) {
      parts.add(new TailTerms(motion, mission.tracking(), separation));
    } else {
      parts.add(new RangeTerms(motion, mission, margins, separation));
      parts.add(new BearingTerms(motion, mission, margins, variant));
    }
    if (framed) {
      parts.add(new FramingTerms(motion, mission, margins));
    }
    if (!site.isOpen()) {
      parts.add(new ZoneTerms(motion, mission, site, margins.price(FENCE_PRICE / 10, 1)));
      parts.add(new DetourTerms(motion, new Detour(mission, site), margins, separation));
    }
    terms = parts.toArray(FlightTerms[]::new);
  }

  /** p + T·v: where the monitor would be after T more seconds at its velocity. */
  static Stencil ahead(Chain chain, Mission mission, double seconds) {
    return chain.stencil(1 + seconds / mission.slot(), -seconds / mission.slot());
  }

  private static Limits withHeadroom(Limits limits) {
    return new Limits(
        Separation.EFFORT * limits.speed(),
        Separation.EFFORT * limits.acceleration(),
        Separation.EFFORT * limits.climb(),
        Separation.EFFORT * limits.descent(),
        Separation.EFFORT * limits.verticalAcceleration(),
        limits.yawRateDeg());
  }

  /** Takes this slot's target and wind. */
  void update(
      Forecast target, Envelope envelope, Vec3 monitor, Vec3 error, Vec3 wind, Sensing sensing) {
    margins.update(envelope, target.points().get(0), sensing);
    forecast.update(target, monitor, error, Tuning.HALF_TRUST * margins.scale());
    forecast.envelope = envelope;
    forecast.wind = wind;
    energy.setWind(wind.x(), wind.y());
  }

  void reset() {
    forecast.heading = Double.NaN;
    margins.reset();
  }

  /** States the problem about a guess, once the chain's lead-in is set. */
  void pose(double stored, double[] guess) {
    motion.allowForLeadIn(guess);
    repair(guess);
    double altitude = motion.chain.at(guess, -1, Z);
    double span = forecast.ahead(forecast.stages);
    Limits limits = mission.limits();
    energy.setBattery(stored, altitude - span * limits.descent(), altitude + span * limits.climb());
    forecast.measure(guess);
    for (FlightTerms part : terms) {
      part.pose(forecast, guess);
    }
  }

  @Override
  public void repair(double[] points) {
    motion.enforce(points, mission.slot() / CATCH_UP_S);
  }

  @Override
  public boolean accepts(double[] points) {
    return motion.holds(points, TOLERANCE);
  }
}
