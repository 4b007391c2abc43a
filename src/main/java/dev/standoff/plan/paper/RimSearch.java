package dev.standoff.plan.paper;

import static dev.standoff.plan.terms.Kinematics.X;
import static dev.standoff.plan.terms.Kinematics.Y;
import static dev.standoff.plan.terms.Kinematics.Z;

import dev.standoff.model.Mission;
import dev.standoff.plan.terms.Kinematics;
import dev.standoff.plan.terms.Variant;

/**
 * Guesses the ground path of the paper's problem by dynamic programming. Good plans keep to the rim
 * of the region, and swing along it so as to fly at the speed of least power. When to turn back is
 * a discrete choice that a local method cannot revise, so it is made here, over a fan of bearings.
 */
final class RimSearch {
  /** Bearings lie this share of the longest step apart along the rim. */
  private static final double SPACING = 0.125;

  private static final int LEAST_BEARINGS = 16;
  private static final int MOST_BEARINGS = 400;
  private static final int TABLE_SIZE = 512;

  /** A guess leaves for the rim a little under the speed limit. */
  private static final double DASH = 0.97;

  /** Joules for a step that breaks a rule, so that some path always exists. */
  private static final double FORBIDDEN = 1e5;

  private final Mission mission;
  private final Window window;
  private final Variant variant;
  private final int bearings;
  private final double longestStep;
  private final double forbiddenCosine;
  private final double[] towardX;
  private final double[] towardY;
  private final short[] cameFrom;

  /** The cost of a step, by its length squared, up to the longest. */
  private final double[] stepCost = new double[TABLE_SIZE];

  private final double entriesPerSquare;
  private double dash;
  private Fan before;
  private Fan now;

  /** One slot's candidates, and the least cost of reaching each. */
  private static final class Fan {
    final double[] x;
    final double[] y;
    final double[] cost;
    int count;
    double leastRadius;

    Fan(int bearings) {
      x = new double[bearings];
      y = new double[bearings];
      cost = new double[bearings];
    }
  }

  RimSearch(Mission mission, Variant variant, Window window) {
    this.mission = mission;
    this.variant = variant;
    this.window = window;
    longestStep = mission.limits().speed() * mission.slot();
    entriesPerSquare = TABLE_SIZE / (longestStep * longestStep);
    double arc = Math.PI / 2 * mission.tracking().maxRange();
    bearings = (int) Kinematics.clamp(arc / (SPACING * longestStep), LEAST_BEARINGS, MOST_BEARINGS);
    forbiddenCosine = StrictMath.cos(Math.toRadians(mission.disguise().headingAngleDeg()));
    towardX = new double[bearings];
    towardY = new double[bearings];
    for (int k = 0; k < bearings; k++) {
      double angle = Math.PI / 2 * (k + 0.05) / (bearings - 0.9);
      towardX[k] = -StrictMath.cos(angle);
      towardY[k] = -StrictMath.sin(angle);
    }
    cameFrom = new short[window.slots * bearings];
    before = new Fan(bearings);
    now = new Fan(bearings);
    weighEnergy(1);
  }

  /** Makes energy count this many times over against disguise, for a battery that is short. */
  void weighEnergy(double weight) {
    double slot = mission.slot();
    int cheapest = 0;
    for (int i = 0; i < TABLE_SIZE; i++) {
      double step = Math.sqrt((i + 0.5) / entriesPerSquare);
      // For dst, the slope of the squared distance flown, about a path at half the speed limit.
      double power =
          variant == Variant.DISTANCE_MODEL
              ? window.slots * longestStep * step
              : mission.airframe().levelFlightPower(step / slot);
      stepCost[i] = weight * slot * power;
      cheapest = stepCost[i] < stepCost[cheapest] ? i : cheapest;
    }
    boolean hurry =
        variant == Variant.DISTANCE_MODEL
            || (weight == 1 && mission.disguise().distanceWeight() > 0);
    dash = hurry ? DASH * longestStep : Math.sqrt((cheapest + 0.5) / entriesPerSquare);
  }

  /** Writes x and y from stage {@code first} on, for the altitudes that the points already have. */
  void search(double[] points, int first) {
    now.count = 1;
    now.x[0] = window.monitor(points, first - 1, X);
    now.y[0] = window.monitor(points, first - 1, Y);
    now.cost[0] = 0;
    now.leastRadius = 0;
    for (int t = first; t < window.slots; t++) {
      Fan spare = before;
      before = now;
      now = spare;
      spread(points, first, t);
      relax(t);
    }
    int k = 0;
    for (int other = 1; other < bearings; other++) {
      k = now.cost[other] < now.cost[k] ? other : k;
    }
    for (int t = window.slots - 1; t >= first; t--) {
      double radius = radius(points, first, t, k, rim(points, t));
      points[3 * t + X] = window.target(t, X) + radius * towardX[k];
      points[3 * t + Y] = window.target(t, Y) + radius * towardY[k];
      k = cameFrom[t * bearings + k];
    }
  }

  private double rim(double[] points, int t) {
    double range = mission.tracking().maxRange();
    double above = points[3 * t + Z] - window.target(t, Z);
    return Math.sqrt(Math.max(0, range * range - above * above));
  }

  /** How far out along a bearing the monitor can be by stage t: the rim, once there is time. */
  private double radius(double[] points, int first, int t, int k, double rim) {
    double dx = window.monitor(points, first - 1, X) - window.target(t, X);
    double dy = window.monitor(points, first - 1, Y) - window.target(t, Y);
    double reach = (t - first + 1) * dash;
    double along = dx * towardX[k] + dy * towardY[k];
    double beyond = reach * reach - (dx * dx + dy * dy - along * along);
    return Kinematics.clamp(along + Math.sqrt(Math.max(0, beyond)), 0, rim);
  }

  private void spread(double[] points, int first, int t) {
    double rim = rim(points, t);
    boolean arrived = before.count > 1 && before.leastRadius >= rim(points, t - 1);
    double reward = mission.slot() * mission.disguise().distanceWeight();
    now.count = bearings;
    now.leastRadius = rim;
    for (int k = 0; k < bearings; k++) {
      double radius = arrived ? rim : radius(points, first, t, k, rim);
      now.x[k] = window.target(t, X) + radius * towardX[k];
      now.y[k] = window.target(t, Y) + radius * towardY[k];
      now.cost[k] = -reward * radius * radius;
      now.leastRadius = Math.min(now.leastRadius, radius);
    }
  }

  private void relax(int t) {
    double targetX = window.targetStep(t, X);
    double targetY = window.targetStep(t, Y);
    double swing = longestStep + Kinematics.length(targetX, targetY);
    int near = (int) Math.min(bearings, 1 + swing / before.leastRadius * bearings / (Math.PI / 2));
    double cone =
        variant == Variant.HEADING_RULE ? forbiddenCosine * Kinematics.length(targetX, targetY) : 0;
    for (int k = 0; k < bearings; k++) {
      int best = 0;
      double least = Double.POSITIVE_INFINITY;
      for (int j = Math.max(0, k - near); j < Math.min(before.count, k + near + 1); j++) {
        double dx = now.x[k] - before.x[j];
        double dy = now.y[k] - before.y[j];
        double squared = dx * dx + dy * dy;
        int entry = (int) (squared * entriesPerSquare);
        double cost = before.cost[j] + (entry < TABLE_SIZE ? stepCost[entry] : FORBIDDEN * squared);
        if (cone > 0 && dx * targetX + dy * targetY > cone * Math.sqrt(squared)) {
          cost += FORBIDDEN;
        }
        if (cost < least) {
          least = cost;
          best = j;
        }
      }
      now.cost[k] += least;
      cameFrom[t * bearings + k] = (short) best;
    }
  }
}
