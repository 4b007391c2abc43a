package dev.standoff.plan.flight;

import static dev.standoff.plan.terms.Kinematics.X;
import static dev.standoff.plan.terms.Kinematics.Y;

import dev.standoff.model.Mission;
import dev.standoff.optim.HalfSpaces;
import dev.standoff.optim.Stencil;
import dev.standoff.plan.terms.FenceRows;
import dev.standoff.plan.terms.Kinematics;
import dev.standoff.site.Corridor;
import dev.standoff.site.Site;

/**
 * Keeps each waypoint, and the point where the vehicle could stop from it, in a convex corridor
 * about the guess. Where the guess strays into a zone, its last corridor holds for the rest.
 */
final class ZoneTerms implements FlightTerms {
  private final Site site;
  private final Corridor corridor;
  private final Kinematics motion;
  private final double stoppingTime;
  private final HalfSpaces[] waypoints = new HalfSpaces[Corridor.MOST_SIDES];
  private final HalfSpaces[] stops = new HalfSpaces[Corridor.MOST_SIDES];

  ZoneTerms(Kinematics motion, Mission mission, Site site, double price) {
    this.site = site;
    this.motion = motion;
    corridor = new Corridor(site);
    stoppingTime =
        FenceRows.stoppingTime(mission.limits().speed(), mission.limits().acceleration());
    Stencil stop = FlightProblem.ahead(motion.chain, mission, stoppingTime);
    for (int k = 0; k < Corridor.MOST_SIDES; k++) {
      waypoints[k] = motion.chain.require(new HalfSpaces(motion.position, price));
      stops[k] = motion.chain.require(new HalfSpaces(stop, price));
    }
  }

  @Override
  public void pose(StageForecast forecast, double[] guess) {
    int reached = -1;
    corridorAt(guess, reached);
    for (int t = 0; t < forecast.stages; t++) {
      if (leadsOn(guess, reached, t)) {
        reached = t;
        corridorAt(guess, reached);
      }
      for (int k = 0; k < Corridor.MOST_SIDES; k++) {
        if (k < corridor.sides()) {
          double limit = corridor.limit(k) - Site.MARGIN_M;
          waypoints[k].set(t, corridor.normalX(k), corridor.normalY(k), 0, limit);
          stops[k].set(t, corridor.normalX(k), corridor.normalY(k), 0, limit);
        } else {
          waypoints[k].waive(t);
          stops[k].waive(t);
        }
      }
    }
  }

  /** Whether the guess gets from one stage to a later one on free ground, or comes out onto it. */
  private boolean leadsOn(double[] guess, int from, int to) {
    double x = motion.chain.at(guess, from, X);
    double y = motion.chain.at(guess, from, Y);
    return site.clearance(x, y) > 0
        ? site.isClear(x, y, guess[3 * to + X], guess[3 * to + Y], Corridor.TOUCH_M)
        : site.clearance(guess[3 * to + X], guess[3 * to + Y]) > 0;
  }

  private void corridorAt(double[] guess, int stage) {
    double x = motion.chain.at(guess, stage, X);
    double y = motion.chain.at(guess, stage, Y);
    corridor.about(
        x,
        y,
        x + stoppingTime * motion.velocity(guess, stage, X),
        y + stoppingTime * motion.velocity(guess, stage, Y));
  }
}
