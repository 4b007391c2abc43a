package dev.standoff.plan.flight;

import static dev.standoff.plan.terms.Kinematics.X;
import static dev.standoff.plan.terms.Kinematics.Y;
import static dev.standoff.plan.terms.Kinematics.clamp;
import static dev.standoff.plan.terms.Kinematics.length;

import dev.standoff.model.Limits;
import dev.standoff.model.Mission;
import dev.standoff.plan.terms.Kinematics;
import dev.standoff.safety.Separation;
import dev.standoff.site.Corridor;
import dev.standoff.site.Routes;
import dev.standoff.site.Site;

/**
 * Chooses a way round the zones, which takes longer than a plan lasts. The target is taken to fly
 * straight on, and the goal is where it will be on free ground. Each way there is tried at several
 * speeds, and the slowest that loses the least range wins.
 */
final class Detour {
  private static final int SPEEDS = 6;
  private static final int SAMPLES = 24;

  /** A target that is in a zone after this many look-aheads is taken to stay there. */
  private static final int MOST_LOOKS = 6;

  /** Of two ways that lose equally much, each metre flown counts as this many out of range. */
  private static final double TIE_BREAK = 1e-3;

  final Routes routes;

  /** The first bend of the chosen way, and its speed; zero if no detour is called for. */
  int first;

  double speed;

  private final Site site;
  private final Limits limits;
  private final Corridor corridor;

  /**
   * Seconds to cross the camera's range: what a way round one side rather than the other may cost.
   */
  private final double lookAhead;

  // The monitor and the target, as the plan starts.
  private double x;
  private double y;
  private double vx;
  private double vy;
  private double targetX;
  private double targetY;
  private double targetVx;
  private double targetVy;

  Detour(Mission mission, Site site) {
    this.site = site;
    limits = mission.limits();
    routes = new Routes(site);
    corridor = new Corridor(site);
    lookAhead =
        Math.max(
            mission.horizon().slots() * mission.slot(),
            2 * mission.tracking().maxRange() / limits.speed());
  }

  /** Chooses for this slot; {@code radius} is the usable range over the ground. */
  void choose(StageForecast forecast, Kinematics motion, double[] guess, double radius) {
    x = motion.chain.at(guess, -1, X);
    y = motion.chain.at(guess, -1, Y);
    vx = motion.velocity(guess, -1, X);
    vy = motion.velocity(guess, -1, Y);
    targetX = forecast.x[0];
    targetY = forecast.y[0];
    targetVx = forecast.vx[forecast.stages / 2];
    targetVy = forecast.vy[forecast.stages / 2];
    speed = 0;
    double seconds = secondsToGoal();
    first =
        leadTo(targetX + seconds * targetVx, targetY + seconds * targetVy)
            ? routes.shortestFrom(x, y)
            : Routes.GOAL;
    if (first != Routes.GOAL) {
      compare(
          Math.max(seconds, routes.lengthBy(x, y, first) / limits.speed()) + lookAhead / 2, radius);
    }
  }

  /**
   * Seconds until the target is past the zones that are in its way: it has then crossed none for
   * two look-aheads, so the goal does not lie in a pocket. Failing that, until it is first on free
   * ground; failing that too, one look-ahead.
   */
  private double secondsToGoal() {
    double firstFree = Double.NaN;
    for (double t = lookAhead; t <= MOST_LOOKS * lookAhead; t += lookAhead / 10) {
      double goalX = targetX + t * targetVx;
      double goalY = targetY + t * targetVy;
      if (site.clearance(goalX, goalY) >= Site.MARGIN_M) {
        if (site.isClear(
            goalX,
            goalY,
            goalX + 2 * lookAhead * targetVx,
            goalY + 2 * lookAhead * targetVy,
            Corridor.TOUCH_M)) {
          return t;
        }
        firstFree = Double.isNaN(firstFree) ? t : firstFree;
      }
    }
    return Double.isNaN(firstFree) ? lookAhead : firstFree;
  }

  /**
   * Leads the routes to the free ground that is nearest to a place; false if the line there is
   * clear.
   */
  private boolean leadTo(double placeX, double placeY) {
    corridor.about(placeX, placeY, placeX, placeY);
    double nx = corridor.normalX(0);
    double ny = corridor.normalY(0);
    double beyond = Math.max(0, nx * placeX + ny * placeY - corridor.limit(0) + Site.MARGIN_M);
    double goalX = placeX - beyond * nx;
    double goalY = placeY - beyond * ny;
    boolean blocked = !site.isClear(x, y, goalX, goalY, Site.STOP_M);
    if (blocked) {
      routes.leadTo(goalX, goalY);
    }
    return blocked;
  }

  private void compare(double seconds, double radius) {
    double least = rangeLost(first, 0, seconds, radius);
    for (int node = 0; node < routes.nodes(); node++) {
      if (Double.isFinite(routes.lengthBy(x, y, node))) {
        for (int i = 1; i <= SPEEDS; i++) {
          double pace = Separation.DELIVERED * limits.speed() * i / SPEEDS;
          double cost = rangeLost(node, pace, seconds, radius) + TIE_BREAK * pace * seconds;
          if (cost < least) {
            least = cost;
            first = node;
            speed = pace;
          }
        }
      }
    }
  }

  /**
   * Metres out of range, on average, along a way. Changing velocity by Δv first costs Δv²/2a of it,
   * which also keeps the choice with the side that the monitor is already making for.
   */
  private double rangeLost(int bend, double pace, double seconds, double radius) {
    double leg = routes.distance(x, y, bend);
    double change =
        length(pace * (routes.x(bend) - x) / leg - vx, pace * (routes.y(bend) - y) / leg - vy);
    double flown = -change * change / (2 * limits.acceleration());
    double fromX = x;
    double fromY = y;
    int to = bend;
    double lost = 0;
    for (int i = 1; i <= SAMPLES; i++) {
      flown += pace * seconds / SAMPLES;
      while (flown > leg && to != Routes.GOAL) {
        flown -= leg;
        fromX = routes.x(to);
        fromY = routes.y(to);
        to = routes.next(to);
        leg = routes.distance(fromX, fromY, to);
      }
      double share = leg > 0 ? clamp(flown / leg, 0, 1) : 1;
      double t = seconds * i / SAMPLES;
      double dx = fromX + share * (routes.x(to) - fromX) - targetX - t * targetVx;
      double dy = fromY + share * (routes.y(to) - fromY) - targetY - t * targetVy;
      lost += Math.max(0, length(dx, dy) - radius);
    }
    return lost / SAMPLES;
  }
}
