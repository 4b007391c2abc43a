package dev.standoff.plan.paper;

import static dev.standoff.plan.terms.Kinematics.Z;

import dev.standoff.model.Disguise;
import dev.standoff.model.Limits;
import dev.standoff.model.Mission;
import dev.standoff.plan.terms.Kinematics;
import java.util.Arrays;

/**
 * Guesses the altitudes of the paper's problem by dynamic programming. Level flight is a stationary
 * point of the reward for changing altitude, so no local method would leave it. The states are a
 * rung on a ladder of altitudes and the climb that led there; height costs the ground distance that
 * it takes from the range.
 */
final class AltitudeSearch {
  /** Rungs that one slot may climb, and by which the climb may change. */
  private static final int REACH = 2;

  private static final int CLIMBS = 2 * REACH + 1;

  /** Rungs kept at each slot, upward from the lowest that the region allows. */
  private static final int LEAST_RUNGS = REACH + 1;

  private static final int MOST_RUNGS = 16;

  /** Joules for each slot out of reach, so that some path always exists. */
  private static final double FORBIDDEN = 1e6;

  /** Joules a square metre of height, so that level flight wins when nothing else decides. */
  private static final double TIE_BREAK = 1e-6;

  private final Mission mission;
  private final Window window;
  private final double rung;
  private final int rungs;
  private final double[] climbingCost = new double[CLIMBS];
  private final int[] lowest;
  private final byte[] cameFrom;
  private double[] cost;
  private double[] nextCost;

  AltitudeSearch(Mission mission, Window window) {
    this.mission = mission;
    this.window = window;
    Limits limits = mission.limits();
    double rate =
        Math.min(
            Math.min(limits.climb(), limits.descent()),
            limits.verticalAcceleration() * mission.slot());
    rung = rate * mission.slot() / REACH;
    rungs = usefulRungs(mission.disguise());
    Arrays.setAll(climbingCost, i -> climbingCost((i - REACH) * rung));
    lowest = new int[window.slots];
    cameFrom = new byte[window.slots * rungs * CLIMBS];
    cost = new double[rungs * CLIMBS];
    nextCost = new double[cost.length];
  }

  /** A slot at height h forgoes μ1·h², and earns μ2·Δ² at most: the ladder ends where they meet. */
  private static int usefulRungs(Disguise weights) {
    if (weights.altitudeWeight() == 0) {
      return LEAST_RUNGS;
    }
    double top = Math.ceil(REACH * Math.sqrt(weights.altitudeWeight() / weights.distanceWeight()));
    return (int) Kinematics.clamp(1 + top, LEAST_RUNGS, MOST_RUNGS);
  }

  /** Writes the altitudes from stage {@code first} on. */
  void search(double[] points, int first) {
    double base = window.monitor(points, first - 1, Z);
    double lastClimb = (base - window.monitor(points, first - 2, Z)) / rung;
    Arrays.fill(cost, Double.POSITIVE_INFINITY);
    cost[REACH + (int) Kinematics.clamp(Math.rint(lastClimb), -REACH, REACH)] = 0;
    int lowestBefore = 0;
    for (int t = first; t < window.slots; t++) {
      int wanted = (int) Math.rint((preferredAltitude(t) - base) / rung);
      lowest[t] = Math.max(lowestBefore - 1, Math.min(lowestBefore + 1, wanted));
      relax(t, base, lowest[t] - lowestBefore);
      lowestBefore = lowest[t];
    }
    traceBack(points, first, base);
  }

  /** As level with the target as the fence allows, which leaves the most ground distance. */
  private double preferredAltitude(int t) {
    return Kinematics.clamp(
        window.target(t, Z), mission.fence().floor(), mission.fence().ceiling());
  }

  private void relax(int t, double base, int ladderRise) {
    Arrays.fill(nextCost, Double.POSITIVE_INFINITY);
    for (int level = 0; level < rungs; level++) {
      double standing = standingCost(t, base + (lowest[t] + level) * rung);
      for (int climb = -REACH; climb <= REACH; climb++) {
        int from = level + ladderRise - climb;
        if (from >= 0 && from < rungs) {
          int best = cheapestBefore(from, climb);
          int state = level * CLIMBS + climb + REACH;
          nextCost[state] = cost[best] + standing + climbingCost[climb + REACH];
          cameFrom[t * rungs * CLIMBS + state] = (byte) best;
        }
      }
    }
    double[] spare = cost;
    cost = nextCost;
    nextCost = spare;
  }

  private int cheapestBefore(int level, int climb) {
    int middle = level * CLIMBS + REACH;
    return cheapest(
        middle + Math.max(-REACH, climb - REACH), middle + Math.min(REACH, climb + REACH));
  }

  private int cheapest(int from, int to) {
    int best = from;
    for (int state = from + 1; state <= to; state++) {
      best = cost[state] < cost[best] ? state : best;
    }
    return best;
  }

  private double standingCost(int t, double altitude) {
    double above = altitude - window.target(t, Z);
    // Half the range is the most to give to height: the monitor needs room to fly in.
    double beyond =
        Math.max(above - mission.tracking().maxRange() / 2, altitude - mission.fence().ceiling());
    return (TIE_BREAK + mission.slot() * mission.disguise().distanceWeight()) * above * above
        + FORBIDDEN * Math.max(0, beyond);
  }

  private double climbingCost(double rise) {
    double paid = mission.airframe().descentCharges() ? rise : Math.max(0, rise);
    return mission.airframe().weight() * paid
        - window.worthOfHeight(mission.airframe()) * rise
        - mission.slot() * mission.disguise().reward(0, rise);
  }

  private void traceBack(double[] points, int first, double base) {
    int state = cheapest(0, cost.length - 1);
    for (int t = window.slots - 1; t >= first; t--) {
      int level = state / CLIMBS;
      points[3 * t + Z] = Math.max(mission.fence().floor(), base + (lowest[t] + level) * rung);
      state = cameFrom[t * rungs * CLIMBS + state];
    }
  }
}
