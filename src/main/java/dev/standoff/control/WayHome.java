package dev.standoff.control;

import dev.standoff.geo.Motion;
import dev.standoff.geo.Vec3;
import dev.standoff.model.Airframe;
import dev.standoff.model.Mission;
import dev.standoff.safety.Threat;
import dev.standoff.site.Routes;
import dev.standoff.site.Site;
import java.util.List;

/**
 * PX4's Return as the controller must allow for it: what it costs, and whether it is clear. Return
 * climbs, flies a straight line home and lands, and knows nothing of other aircraft or of zones.
 */
final class WayHome {
  /** The longest that Return is put off to get clear. The energy for that is part of the cost. */
  static final double MOST_CLEARING_S = 30;

  // PX4's default parameters.
  private static final double RETURN_ALTITUDE_M = 60;
  private static final double RETURN_SPEED = 5;
  private static final double RETURN_CLIMB = 3;
  private static final double RETURN_DESCENT = 1;

  /** Return first stops the vehicle, about this gently once its limit on jerk is counted. */
  private static final double RETURN_BRAKING = 2;

  /** Allows for error in the wind and in the power model. */
  private static final double RETURN_MARGIN = 1.5;

  /** PX4 reports the charge in whole percent. */
  private static final double READING_STEP = 0.01;

  private static final int HEADINGS = 24;

  /**
   * Of two places that are equally clear, the one nearer home is the better by this much a metre.
   */
  private static final double HOMEWARD = 0.05;

  private final Mission mission;

  WayHome(Mission mission) {
    this.mission = mission;
  }

  /**
   * Joules to get clear and land at home. The air may be still near the ground, whatever it is
   * here.
   */
  double energy(Vec3 position, Vec3 wind) {
    Airframe airframe = mission.airframe();
    double distance = position.horizontalNorm();
    double top = Math.max(position.z(), RETURN_ALTITUDE_M);
    Vec3 homeward = Vec3.polar(-RETURN_SPEED, position.heading());
    double cruise =
        airframe.levelFlightPower(homeward.minus(wind).horizontalNorm()) * distance / RETURN_SPEED;
    double hover =
        Math.max(airframe.levelFlightPower(0), airframe.levelFlightPower(wind.horizontalNorm()));
    double hovering = MOST_CLEARING_S + (top - position.z()) / RETURN_CLIMB + top / RETURN_DESCENT;
    return RETURN_MARGIN * (cruise + hover * hovering + airframe.weight() * (top - position.z()));
  }

  /** A battery that falls by more than this meanwhile is failing, and Return can wait no longer. */
  double mostClearingEnergy() {
    return RETURN_MARGIN * MOST_CLEARING_S * mission.airframe().levelFlightPower(0)
        + READING_STEP * mission.battery().capacity();
  }

  /**
   * Whether Return would keep to the site, and no aircraft is within one whole manoeuvre of the
   * line home, or is about to be.
   */
  boolean isClear(Motion monitor, Surroundings around) {
    Vec3 position = monitor.position();
    Vec3 stop =
        position.plusScaled(
            monitor.velocity(), monitor.velocity().horizontalNorm() / (2 * RETURN_BRAKING));
    Site site = around.site();
    return (site.clearance(position) <= 0 || site.isClear(position, stop, Site.STOP_M))
        && !isCutOff(position, site)
        && !isCutOff(stop, site)
        && around.threats().stream()
            .allMatch(threat -> shortfall(position, Vec3.ZERO, threat, 0) == 0);
  }

  /** Whether a zone lies across the line home. Where either end is in one, no detour would help. */
  private static boolean isCutOff(Vec3 place, Site site) {
    return site.clearance(Vec3.ZERO) > 0
        && site.clearance(place) > 0
        && !site.isClear(Vec3.ZERO, place, Site.STOP_M);
  }

  /**
   * The velocity that will soonest make it so: round the zones first, and then away from aircraft.
   */
  Vec3 clearing(Motion monitor, Surroundings around) {
    Vec3 here = monitor.position();
    if (isCutOff(here, around.site())) {
      Routes routes = new Routes(around.site());
      routes.leadTo(0, 0);
      int bend = routes.shortestFrom(here.x(), here.y());
      return Vec3.polar(
          mission.limits().speed(),
          new Vec3(routes.x(bend), routes.y(bend), 0).minus(here).heading());
    }
    return isClear(Motion.atRest(here), around)
        ? Vec3.ZERO
        : awayFrom(around.threats(), monitor, around.site());
  }

  private Vec3 awayFrom(List<Threat> threats, Motion monitor, Site site) {
    double seconds = mission.target().manoeuvre();
    double speed = mission.limits().speed();
    // Half of the time to reach full speed is as good as spent at the present velocity.
    double lag = speed / mission.limits().acceleration() / 2;
    Vec3 from = monitor.position().plusScaled(monitor.velocity(), lag);
    Vec3 best = Vec3.ZERO;
    double least = cost(from, threats, lag + seconds);
    for (int i = 0; i < HEADINGS; i++) {
      Vec3 heading = Vec3.polar(1, 2 * Math.PI * i / HEADINGS);
      double run = Math.min(speed * seconds, mission.fence().roomAhead(from, heading, 0));
      Vec3 place =
          from.plusScaled(heading, Math.min(run, site.roomAhead(from, heading, Site.MARGIN_M)));
      double cost = cost(place, threats, lag + seconds);
      if (cost < least && !isCutOff(place, site)) {
        least = cost;
        best = heading.times(speed);
      }
    }
    return best;
  }

  /** The place itself counts too: there may be no clearing a line whose end an aircraft is over. */
  private double cost(Vec3 place, List<Threat> threats, double ahead) {
    double sum = HOMEWARD * place.horizontalNorm();
    for (Threat threat : threats) {
      sum += shortfall(place, Vec3.ZERO, threat, ahead) + shortfall(place, place, threat, ahead);
    }
    return sum;
  }

  /** Metres by which a line is too near an aircraft that flies straight on, over the ground. */
  private double shortfall(Vec3 from, Vec3 to, Threat threat, double ahead) {
    double seconds = threat.envelope().manoeuvre();
    double wanted =
        mission.tracking().minSeparation()
            + threat.envelope().levelError()
            + threat.envelope().speed() * seconds;
    Vec3 then = threat.position().plusScaled(threat.velocity(), threat.envelope().age() + ahead);
    Vec3 later = then.plusScaled(threat.velocity(), seconds);
    return Math.max(0, wanted - Math.min(distance(from, to, then), distance(from, to, later)));
  }

  private static double distance(Vec3 from, Vec3 to, Vec3 point) {
    Vec3 line = to.minus(from).withZ(0);
    double length = line.dot(line);
    double share = length > 0 ? Math.max(0, Math.min(1, point.minus(from).dot(line) / length)) : 0;
    return from.plusScaled(line, share).minus(point).horizontalNorm();
  }
}
