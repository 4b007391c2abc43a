package dev.standoff.plan.flight;

import static dev.standoff.plan.terms.Kinematics.Z;

import dev.standoff.model.Mission;
import dev.standoff.optim.Bounds;
import dev.standoff.optim.Chain;
import dev.standoff.optim.HalfSpaces;
import dev.standoff.optim.Quadratic;
import dev.standoff.plan.terms.Kinematics;

/**
 * Behind the target and above it, on a slow swell. The paper rewards the square of each slot's
 * altitude change; once a climb must be paid for, that gives either level flight or bobbing at the
 * limits, so in flight the altitude weight draws the monitor to the swell instead.
 */
final class StationTerms implements FlightTerms {
  // Joules for each metre of violation in each slot.
  private static final double HEIGHT_PENALTY = 50;
  private static final double SECTOR_PENALTY = 6;

  /** The swell's height from trough to crest, and its period. */
  private static final double SWELL_M = 1.5;

  private static final double SWELL_PERIOD_S = 47;

  /**
   * Metres more height for each m/s at which the target descends: should it climb instead, the
   * monitor must first stop its own descent. Slower descents than the second figure are taken for
   * noise.
   */
  private static final double PER_DESCENT_S = 2;

  private static final double LEVEL_FLIGHT = 0.2;

  /** Metres more for each m/s by which it has lately climbed faster than the second figure. */
  private static final double PER_CLIMB_S = 2;

  private static final double GENTLE_CLIMB = 1.8;
  private static final double MOST_FOR_CLIMBER_M = 1.5;

  private final Mission mission;
  private final Quadratic swell;
  private final Bounds height;
  private final HalfSpaces left;
  private final HalfSpaces right;
  private final double sine;
  private final double cosine;

  StationTerms(Kinematics motion, Mission mission) {
    this.mission = mission;
    Chain chain = motion.chain;
    swell = chain.minimise(new Quadratic(motion.position));
    height = chain.require(Bounds.atLeast(motion.position, Z, 0, HEIGHT_PENALTY));
    left = chain.require(new HalfSpaces(motion.position, SECTOR_PENALTY));
    right = chain.require(new HalfSpaces(motion.position, SECTOR_PENALTY));
    double halfAngle = Math.toRadians(mission.tracking().sectorHalfAngleDeg());
    sine = StrictMath.sin(halfAngle);
    cosine = StrictMath.cos(halfAngle);
  }

  @Override
  public void pose(StageForecast outlook) {
    double above = mission.tracking().heightAbove() + forDescent(outlook) + forClimber(outlook);
    double swellWeight = mission.slot() * mission.disguise().altitudeWeight();
    for (int t = 0; t < outlook.stages; t++) {
      double trough = outlook.z[t] + above;
      double rise = StrictMath.sin(Math.PI * outlook.elapsed(t) / SWELL_PERIOD_S);
      swell.set(t, Z, outlook.trustOfSquare(t) * swellWeight, trough + SWELL_M * rise * rise);
      height.set(t, trough);
      height.setPenalty(t, outlook.trust[t] * HEIGHT_PENALTY);
      edge(left, outlook, t, 1);
      edge(right, outlook, t, -1);
    }
  }

  private double forDescent(StageForecast outlook) {
    return PER_DESCENT_S
        * Kinematics.clamp(-outlook.vz[0] - LEVEL_FLIGHT, 0, mission.limits().descent());
  }

  /** Metres of height added for a target that has lately climbed hard. */
  static double forClimber(StageForecast outlook) {
    return Kinematics.clamp(
        PER_CLIMB_S * (outlook.statistics.topClimb() - GENTLE_CLIMB), 0, MOST_FOR_CLIMBER_M);
  }

  /**
   * One side of the sector, whose outward normal leans off the heading by 90° less the half angle.
   */
  private void edge(HalfSpaces rows, StageForecast outlook, int t, double side) {
    double nx = outlook.headingX[t] * sine - side * outlook.headingY[t] * cosine;
    double ny = outlook.headingY[t] * sine + side * outlook.headingX[t] * cosine;
    rows.set(t, nx, ny, 0, nx * outlook.x[t] + ny * outlook.y[t]);
    rows.setPenalty(t, outlook.trust[t] * SECTOR_PENALTY);
  }
}
