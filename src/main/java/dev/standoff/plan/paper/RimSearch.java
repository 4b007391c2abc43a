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

  /** Entries of the table of costs for steps within the speed limit; as many again are beyond. */
  private static final int ALLOWED_STEPS = 512;

  /** The low bits of a cost that carry a bearing's index; see {@link #cheapestWayTo}. */
  private static final long INDEX_BITS = 511;

  /** A guess leaves for the rim a little under the speed limit. */
  private static final double DASH = 0.97;

  /** A monitor within this share of the longest step of the rim needs no time to get there. */
  private static final double AT_THE_RIM = 0.1;

  /** Joules for a step that breaks a rule, so that some path always exists. */
  private static final double FORBIDDEN = 1e5;

  private final Mission mission;
  private final Window window;
  private final Variant variant;
  private final int bearings;
  private final double bearingsPerRadian;
  private final double longestStep;
  private final double forbiddenCosine;
  private final double[] towardX;
  private final double[] towardY;
  private final short[] cameFrom;

  /** The cost of a step, by its length squared. */
  private final double[] stepCost = new double[2 * ALLOWED_STEPS];

  private final double entriesPerSquare;
  private double dash;
  private int first;
  private int reached;
  private Fan before;
  private Fan now;

  /** One slot's candidates, and the least cost of reaching each. */
  private static final class Fan {
    final double[] x;
    final double[] y;
    final double[] cost;
    int count;

    /** The rim's radius, and whether the monitor can have reached it on every bearing. */
    double rim;

    boolean onRim;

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
    entriesPerSquare = ALLOWED_STEPS / (longestStep * longestStep);
    double arc = Math.PI / 2 * mission.tracking().maxRange();
    bearings = (int) Kinematics.clamp(arc / (SPACING * longestStep), LEAST_BEARINGS, MOST_BEARINGS);
    bearingsPerRadian = (bearings - 0.9) / (Math.PI / 2);
    forbiddenCosine = StrictMath.cos(Math.toRadians(mission.disguise().headingAngleDeg()));
    towardX = new double[bearings];
    towardY = new double[bearings];
    for (int k = 0; k < bearings; k++) {
      double angle = (k + 0.05) / bearingsPerRadian;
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
    for (int i = 0; i < stepCost.length; i++) {
      double step = Math.sqrt((i + 0.5) / entriesPerSquare);
      // For dst, the slope of the squared distance flown, about a path at half the speed limit.
      double power =
          variant == Variant.DISTANCE_MODEL
              ? window.slots * longestStep * step
              : mission.airframe().levelFlightPower(step / slot);
      stepCost[i] = i < ALLOWED_STEPS ? weight * slot * power : FORBIDDEN * step * step;
      cheapest = stepCost[i] < stepCost[cheapest] ? i : cheapest;
    }
    boolean hurry =
        variant == Variant.DISTANCE_MODEL
            || (weight == 1 && mission.disguise().distanceWeight() > 0);
    dash = hurry ? DASH * longestStep : Math.sqrt((cheapest + 0.5) / entriesPerSquare);
  }

  /** Writes x and y from {@code firstStage} on, for the altitudes that the points already have. */
  void search(double[] points, int firstStage) {
    open(points, firstStage);
    extend(points, window.slots);
    traceBack(points);
  }

  /** Starts a {@link #search} that is to be made in parts. */
  void open(double[] points, int firstStage) {
    first = firstStage;
    reached = first;
    now.count = 1;
    now.x[0] = window.monitor(points, first - 1, X);
    now.y[0] = window.monitor(points, first - 1, Y);
    now.cost[0] = 0;
    now.onRim = fromTarget(first - 1) >= rim(points, first) - AT_THE_RIM * longestStep;
  }

  /** Finds the cheapest way to every candidate of the stages before {@code end}. */
  void extend(double[] points, int end) {
    for (; reached < end; reached++) {
      Fan spare = before;
      before = now;
      now = spare;
      spread(points, reached);
      relax(reached);
    }
  }

  /** Writes the cheapest path, once the search has reached the window's end. */
  void traceBack(double[] points) {
    int k = 0;
    for (int other = 1; other < bearings; other++) {
      k = now.cost[other] < now.cost[k] ? other : k;
    }
    for (int t = window.slots - 1; t >= first; t--) {
      double radius = radius(points, t, k, rim(points, t));
      points[3 * t + X] = window.target(t, X) + radius * towardX[k];
      points[3 * t + Y] = window.target(t, Y) + radius * towardY[k];
      k = cameFrom[t * bearings + k];
    }
  }

  private double fromTarget(int t) {
    return Kinematics.length(now.x[0] - window.target(t, X), now.y[0] - window.target(t, Y));
  }

  private double rim(double[] points, int t) {
    double range = mission.tracking().maxRange();
    double above = points[3 * t + Z] - window.target(t, Z);
    return Math.sqrt(Math.max(0, range * range - above * above));
  }

  /** How far out along a bearing the monitor can be by stage t: the rim, once there is time. */
  private double radius(double[] points, int t, int k, double rim) {
    double dx = window.monitor(points, first - 1, X) - window.target(t, X);
    double dy = window.monitor(points, first - 1, Y) - window.target(t, Y);
    double reach = (t - first + 1) * dash;
    double along = dx * towardX[k] + dy * towardY[k];
    double beyond = reach * reach - (dx * dx + dy * dy - along * along);
    return Kinematics.clamp(along + (beyond > 0 ? Math.sqrt(beyond) : 0), 0, rim);
  }

  private void spread(double[] points, int t) {
    double rim = rim(points, t);
    double reward = mission.slot() * mission.disguise().distanceWeight();
    now.count = bearings;
    now.rim = rim;
    now.onRim = true;
    for (int k = 0; k < bearings; k++) {
      double radius = before.onRim ? rim : radius(points, t, k, rim);
      now.x[k] = window.target(t, X) + radius * towardX[k];
      now.y[k] = window.target(t, Y) + radius * towardY[k];
      now.cost[k] = reward * (rim * rim - radius * radius);
      now.onRim &= radius == rim;
    }
  }

  private void relax(int t) {
    double targetX = window.targetStep(t, X);
    double targetY = window.targetStep(t, Y);
    double cone =
        variant == Variant.HEADING_RULE ? forbiddenCosine * Kinematics.length(targetX, targetY) : 0;
    boolean nearOnly = before.onRim && before.count > 1;
    double overRadius = 1 / before.rim;
    for (int k = 0; k < bearings; k++) {
      // Across bearing k, a step from an angle θ farther on is the target's less radius · sin θ.
      double across = targetY * towardX[k] - targetX * towardY[k];
      int from = nearOnly ? bearingAt(k, (across - longestStep) * overRadius) : 0;
      int to = nearOnly ? bearingAt(k, (across + longestStep) * overRadius) + 1 : before.count;
      long way = cheapestWayTo(k, from, to, cone, targetX, targetY);
      now.cost[k] += Double.longBitsToDouble(way & ~INDEX_BITS);
      cameFrom[t * bearings + k] = (short) (way & INDEX_BITS);
    }
  }

  /** The bearing whose angle from bearing k has about this sine, or else the nearest. */
  private int bearingAt(int k, double sine) {
    double angle = sine * (1 + (Math.PI / 2 - 1) * sine * sine);
    return Math.max(0, Math.min(bearings - 1, (int) (k + 0.5 + angle * bearingsPerRadian)));
  }

  /**
   * The least cost of reaching a candidate from some of the last slot's, with the index of that one
   * in its lowest bits. No cost is negative, so their bits sort as they do, and the least of
   * integers needs no branch that the processor would have to guess.
   */
  private long cheapestWayTo(int k, int from, int to, double cone, double targetX, double targetY) {
    long least = Long.MAX_VALUE;
    for (int j = from; j < to; j++) {
      double dx = now.x[k] - before.x[j];
      double dy = now.y[k] - before.y[j];
      double squared = dx * dx + dy * dy;
      int entry = Math.min((int) (squared * entriesPerSquare), 2 * ALLOWED_STEPS - 1);
      double cost = before.cost[j] + stepCost[entry];
      if (cone > 0 && dx * targetX + dy * targetY > cone * Math.sqrt(squared)) {
        cost += FORBIDDEN;
      }
      least = Math.min(least, (Double.doubleToRawLongBits(cost) & ~INDEX_BITS) | j);
    }
    return least;
  }
}
