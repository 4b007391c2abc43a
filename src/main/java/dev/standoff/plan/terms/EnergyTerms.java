package dev.standoff.plan.terms;

import static dev.standoff.plan.terms.Kinematics.X;
import static dev.standoff.plan.terms.Kinematics.Y;
import static dev.standoff.plan.terms.Kinematics.Z;

import dev.standoff.model.Airframe;
import dev.standoff.model.Limits;
import dev.standoff.model.Mission;
import dev.standoff.model.Sunlight;
import dev.standoff.optim.Bounds;
import dev.standoff.optim.Chain;
import dev.standoff.optim.Cost;
import dev.standoff.optim.Quadratic;
import dev.standoff.optim.RunningTotal;
import java.util.List;

/** The energy of flight: what it adds to the objective, and the battery that must supply it. */
public final class EnergyTerms {
  /** Joules kept in hand, so that an inexact solve still passes the exact check. */
  private static final double BATTERY_BACKOFF = 0.01;

  /** The solar line covers this many metres more than asked, so that it is seldom redrawn. */
  private static final double SPARE_ALTITUDE = 10;

  private final Mission mission;
  private final Chain chain;
  private final Sunlight sunlight;
  private final Quadratic harvest;
  private final RunningTotal drawn;
  private final Propulsion level;
  private double mostLevelPower;
  private Sunlight.Line solarLine = new Sunlight.Line(0, 0);
  private double lineFrom = Double.POSITIVE_INFINITY;
  private double lineTo = Double.NEGATIVE_INFINITY;

  public EnergyTerms(Kinematics motion, Mission mission, Variant variant, double batteryPenalty) {
    this.mission = mission;
    chain = motion.chain;
    sunlight = mission.panel().sunlight();
    Airframe airframe = mission.airframe();
    double slot = mission.slot();
    double perClimbRate = slot * airframe.weight();
    double perAcceleration = slot * airframe.manoeuvreCoefficient();

    level = new Propulsion(motion.velocity, airframe, slot);
    Cost climb =
        airframe.descentCharges()
            ? new Quadratic(motion.velocity).uniform(Z, 0, perClimbRate)
            : new Ascent(motion.velocity, perClimbRate);
    Cost manoeuvre =
        new Quadratic(motion.acceleration)
            .uniform(X, perAcceleration, 0)
            .uniform(Y, perAcceleration, 0)
            .uniform(Z, perAcceleration, 0);
    harvest = new Quadratic(motion.position);
    drawn =
        chain.require(new RunningTotal(List.of(level, climb, manoeuvre, harvest), batteryPenalty));

    if (variant != Variant.FOLLOWER) {
      chain.minimise(
          variant == Variant.DISTANCE_MODEL
              ? new SquaredDistanceFlown(motion.velocity, slot)
              : level);
    }
    if (airframe.descentCharges()) {
      chain.minimise(climb);
    } else {
      // W · max(0, climb rate), exactly, is the penalty on a soft row.
      chain.require(Bounds.atMost(motion.velocity, Z, 0, perClimbRate));
    }
    if (perAcceleration > 0) {
      chain.minimise(manoeuvre);
    }
    mostLevelPower = mostLevelPower(airframe, mission.limits(), slot, 0);
  }

  /** Sets the air's velocity over the ground; power goes by airspeed. */
  public void setWind(double x, double y) {
    level.setWind(x, y);
    mostLevelPower =
        mostLevelPower(
            mission.airframe(), mission.limits(), mission.slot(), Kinematics.length(x, y));
  }

  /** A bound on the power of any flight within the limits, climbing aside. */
  private static double mostLevelPower(Airframe airframe, Limits limits, double slot, double wind) {
    double speed = limits.speed();
    double turn = Math.min(limits.acceleration(), 2 * speed / slot);
    double lift = limits.verticalAcceleration();
    // Power falls from hover to its least and then rises, so it is greatest at one end.
    return Math.max(airframe.levelFlightPower(0), airframe.levelFlightPower(speed + wind))
        + airframe.manoeuvreCoefficient() * (turn * turn + lift * lift);
  }

  /**
   * Sets the battery's rows for a plan that stays between two altitudes. They are left out when not
   * even the costliest flight could reach the reserve.
   *
   * @return whether they apply
   */
  public boolean setBattery(double stored, double lowest, double highest) {
    if (lowest < lineFrom || highest > lineTo) {
      lineFrom = lowest - SPARE_ALTITUDE;
      lineTo = highest + SPARE_ALTITUDE;
      solarLine = sunlight.lowerBound(lineFrom, lineTo);
      harvest.uniform(Z, 0, -mission.slot() * solarLine.slope());
    }
    double usable = stored - mission.battery().reserve() - BATTERY_BACKOFF;
    double duration = chain.stages() * mission.slot();
    double climb = mission.limits().climb() * duration;
    double gained = mission.airframe().descentCharges() ? Math.min(climb, highest - lowest) : climb;
    double netPower = Math.max(0, mostLevelPower - solarLine.at(lowest));
    boolean applies = netPower * duration + mission.airframe().weight() * gained > usable;
    chain.applyTotal(applies);
    for (int t = 0; applies && t < chain.stages(); t++) {
      drawn.set(t, usable + (t + 1) * mission.slot() * solarLine.intercept());
    }
    return applies;
  }
}
