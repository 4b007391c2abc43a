package dev.standoff.plan;

import static dev.standoff.plan.Kinematics.X;
import static dev.standoff.plan.Kinematics.Y;
import static dev.standoff.plan.Kinematics.Z;

import dev.standoff.model.Mission;
import dev.standoff.optim.Balls;
import dev.standoff.optim.Bounds;
import dev.standoff.optim.Chain;
import dev.standoff.optim.HalfSpaces;
import dev.standoff.optim.Quadratic;

/** The soft region: in range, behind and above the target, and as far off as that allows. */
final class RegionTerms implements FlightTerms {
  // Joules for each metre of violation in each slot.
  private static final double RANGE_PENALTY = 30;
  private static final double MARGIN_PENALTY = 8;
  private static final double HEIGHT_PENALTY = 15;
  private static final double SECTOR_PENALTY = 1;

  private static final double M0 = 1.5;
  private static final double MK = 1;
  private static final double MT = 1.2;
  private static final double MSLOW = 2;
  private static final double MFAST = 2;
  private static final double VFAST = 0.8;
  private static final double L0 = 1;
  private static final double OUT = 1.5;

  private final Mission mission;
  private final Quadratic distance;
  private final Balls range;
  private final Balls margin;
  private final Bounds height;
  private final HalfSpaces left;
  private final HalfSpaces right;
  private final double sectorSine;
  private final double sectorCosine;
  private final double pull;

  RegionTerms(Kinematics motion, Mission mission) {
    this.mission = mission;
    Chain chain = motion.chain;
    double most = mission.tracking().maxRange();
    distance = chain.minimise(new Quadratic(motion.position));
    range = chain.require(Balls.spheres(motion.position, most, RANGE_PENALTY));
    margin = chain.require(Balls.spheres(motion.position, most, MARGIN_PENALTY));
    height = chain.require(Bounds.atLeast(motion.position, Z, 0, HEIGHT_PENALTY));
    left = chain.require(new HalfSpaces(motion.position, SECTOR_PENALTY));
    right = chain.require(new HalfSpaces(motion.position, SECTOR_PENALTY));
    double half = Math.toRadians(mission.tracking().sectorHalfAngleDeg());
    sectorSine = StrictMath.sin(half);
    sectorCosine = StrictMath.cos(half);
    pull = 2 * mission.slot() * mission.disguise().distanceWeight() * most;
  }

  double usableRange() {
    return margin.radius(0);
  }

  @Override
  public void pose(Outlook outlook) {
    double most = mission.tracking().maxRange();
    double caution = mission.tracking().caution();
    int settled =
        (int) Kinematics.clamp(MT / mission.slot() - Outlook.FIRST_POINT, 0, outlook.stages - 1);
    for (int t = 0; t < outlook.stages; t++) {
      double speed = Kinematics.length(outlook.vx[t], outlook.vy[t]) / mission.limits().speed();
      int s = Math.min(t, settled);
      double doubt = Kinematics.length(outlook.along[s], outlook.across[s]) / Math.sqrt(2);
      double m =
          M0
              + MK * doubt
              + MSLOW * Math.max(0, 1 - speed)
              + MFAST * Math.max(0, speed - VFAST) / (1 - VFAST);
      double lead = caution * L0 * Math.min(1, 4 * speed);
      double trust = outlook.trust[t];
      double reward = -trust * mission.slot() * mission.disguise().distanceWeight();
      distance.set(t, X, reward, outlook.x[t]);
      distance.set(t, Y, reward, outlook.y[t]);
      range.setCentre(t, outlook.x[t], outlook.y[t], outlook.z[t]);
      range.setRadius(t, most - OUT);
      range.setPenalty(t, trust * (RANGE_PENALTY + pull));
      margin.setCentre(
          t,
          outlook.x[t] + lead * outlook.headingX[t],
          outlook.y[t] + lead * outlook.headingY[t],
          outlook.z[t]);
      margin.setRadius(t, Math.max(most - caution * m, 0.5 * most));
      margin.setPenalty(t, trust * (MARGIN_PENALTY + pull));
      height.set(t, outlook.z[t] + mission.tracking().heightAbove());
      height.setPenalty(t, trust * HEIGHT_PENALTY);
      edge(left, outlook, t, 1);
      edge(right, outlook, t, -1);
    }
  }

  /**
   * One side of the sector; its outward normal leans from the heading by 90° less the half angle.
   */
  private void edge(HalfSpaces rows, Outlook outlook, int t, double side) {
    double nx = outlook.headingX[t] * sectorSine - side * outlook.headingY[t] * sectorCosine;
    double ny = outlook.headingY[t] * sectorSine + side * outlook.headingX[t] * sectorCosine;
    rows.set(t, nx, ny, 0, nx * outlook.x[t] + ny * outlook.y[t]);
    rows.setPenalty(t, outlook.trust[t] * SECTOR_PENALTY);
  }
}
