package dev.standoff.plan.flight;

import static dev.standoff.plan.terms.Kinematics.X;
import static dev.standoff.plan.terms.Kinematics.Y;
import static dev.standoff.plan.terms.Kinematics.Z;

import dev.standoff.model.Limits;
import dev.standoff.model.Mission;
import dev.standoff.optim.Pdcae;
import dev.standoff.optim.Quadratic;
import dev.standoff.optim.Stencil;
import dev.standoff.plan.terms.EnergyTerms;
import dev.standoff.plan.terms.Kinematics;
import dev.standoff.plan.terms.Variant;

/**
 * The problem that is flown, as a chain of a spline's waypoints. Only the vehicle's limits are
 * hard, so there is always a plan.
 */
public final class FlightProblem implements Pdcae.Referee {
  /** Plans use this share of each limit, so that rounding never carries a setpoint over one. */
  private static final double HEADROOM = 0.995;

  /** In m/s and m/s²: rounding, and far less than the headroom. */
  private static final double TOLERANCE = 1e-6;

  /** Watts for each (m/s³)² of jerk, which keeps the sensor's noise out of the motors. */
  private static final double JERK_WEIGHT = 0.25;

  /** Seconds in which a repaired path makes up the ground that it lost. */
  private static final double CATCH_UP_S = 2;

  private static final double BATTERY_PENALTY = 0.1;

  private final Mission mission;
  private final Kinematics motion;
  private final EnergyTerms energy;
  private final FlightTerms[] terms;

  public FlightProblem(Mission mission, Variant variant, int stages) {
    this.mission = mission;
    double slot = mission.slot();
    motion = new Kinematics(stages, slot, withHeadroom(mission.limits()));
    energy = new EnergyTerms(motion, mission, variant, BATTERY_PENALTY);
    double unit = 1 / (slot * slot * slot);
    Stencil jerk = motion.chain.stencil(unit, -3 * unit, 3 * unit, -unit);
    double weight = slot * JERK_WEIGHT;
    motion.chain.minimise(
        new Quadratic(jerk).uniform(X, weight, 0).uniform(Y, weight, 0).uniform(Z, weight, 0));
    SafetyTerms safety = new SafetyTerms(motion, mission);
    terms =
        variant == Variant.FOLLOWER
            ? new FlightTerms[] {safety, new TailTerms(motion, mission.tracking())}
            : new FlightTerms[] {
              safety,
              new RangeTerms(motion, mission),
              new StationTerms(motion, mission),
              new CourseTerms(motion, mission, variant)
            };
  }

  private static Limits withHeadroom(Limits limits) {
    return new Limits(
        HEADROOM * limits.speed(),
        HEADROOM * limits.acceleration(),
        HEADROOM * limits.climb(),
        HEADROOM * limits.descent(),
        HEADROOM * limits.verticalAcceleration(),
        limits.yawRateDeg());
  }

  public Kinematics motion() {
    return motion;
  }

  /** Takes this slot's numbers, once the chain's lead-in is set. */
  public void pose(StageForecast outlook, double stored, double[] points) {
    motion.allowForLeadIn(points);
    double altitude = motion.chain.at(points, -1, Z);
    double span = outlook.ahead(outlook.stages);
    Limits limits = mission.limits();
    energy.setBattery(stored, altitude - span * limits.descent(), altitude + span * limits.climb());
    outlook.measure(points);
    for (FlightTerms part : terms) {
      part.pose(outlook);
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
