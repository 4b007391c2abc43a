package dev.standoff.safety;

import dev.standoff.geo.Motion;
import dev.standoff.geo.Vec3;
import dev.standoff.model.Fence;
import dev.standoff.model.Mission;
import dev.standoff.site.Site;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Finds whether the monitor still has an escape from every aircraft, and if not, the best there is.
 */
public final class EscapeSearch {
  /** Headings 15° apart: the worst of them gives up under 1% of a gap. */
  private static final List<Vec3> COMPASS =
      IntStream.range(0, 24).mapToObj(i -> Vec3.polar(1, i * Math.PI / 12)).toList();

  /** Ranks ways that keep equally much by the gaps that they leave, or how nearly they do. */
  private static final double TIE_BREAK = 1e-3;

  /**
   * The monitor's state. The vehicle lies off its setpoint and is drawn toward it, so on each line
   * the worse of the two counts.
   */
  public record Monitor(Motion setpoint, Motion vehicle, Vec3 wind, Site site) {
    Vec3 from(Threat threat) {
      return vehicle.position().minus(threat.position());
    }

    double positionAlong(Vec3 line) {
      return Math.min(setpoint.position().dot(line), vehicle.position().dot(line));
    }

    double speedAlong(Vec3 line) {
      return Math.min(setpoint.velocity().dot(line), vehicle.velocity().dot(line));
    }

    Vec3 velocityAcross(Vec3 heading) {
      Vec3 level = setpoint.velocity().withZ(0);
      return level.plusScaled(heading, -level.dot(heading));
    }
  }

  /** What is left of the gaps after the loss, by one escape from one aircraft. */
  private record Gaps(double level, double height) {
    double clearance() {
      double ground = Math.max(0, level);
      double rise = Math.max(0, height);
      return Math.sqrt(ground * ground + rise * rise);
    }
  }

  /** A heading, and the metres that the fence and the zones leave along it. */
  private record Lane(Vec3 heading, double room) {}

  /** A candidate: a lane, and 1 or −1 for up or down. */
  private record Way(Lane lane, int vertical) {}

  private final Separation separation;
  private final Fence fence;
  private final double acceleration;

  public EscapeSearch(Mission mission, Separation separation) {
    this.separation = separation;
    fence = mission.fence();
    acceleration = Separation.EFFORT * mission.limits().acceleration();
  }

  /** The escape to fly now; empty if one from each aircraft will still exist a tick later. */
  public Optional<Escape> needed(Monitor monitor, List<Threat> threats) {
    List<Threat> notBelow =
        threats.stream().filter(t -> heightGap(monitor, t, 1) < separation.least()).toList();
    if (notBelow.isEmpty()) {
      return Optional.empty();
    }
    // Among zones the room is most of the work, so each heading's is measured once.
    List<Lane> compass = COMPASS.stream().map(heading -> lane(monitor, heading)).toList();
    List<Threat> pressing = notBelow.stream().filter(t -> presses(monitor, t, compass)).toList();
    if (pressing.isEmpty()) {
      return Optional.empty();
    }
    Way way = best(monitor, threats, compass);
    boolean level = pressing.stream().anyMatch(t -> !climbWillDo(monitor, t, way));
    boolean vertical = pressing.stream().anyMatch(t -> !groundWillDo(monitor, t, way));
    return Optional.of(
        new Escape(level ? way.lane().heading() : Vec3.ZERO, vertical ? way.vertical() : 0));
  }

  private boolean presses(Monitor monitor, Threat threat, List<Lane> compass) {
    return gaps(monitor, threat, best(monitor, List.of(threat), compass)).clearance()
        < separation.least();
  }

  private Way best(Monitor monitor, List<Threat> threats, List<Lane> compass) {
    List<Lane> lanes = new ArrayList<>(compass);
    for (Threat threat : threats) {
      lanes.add(lane(monitor, Vec3.polar(1, monitor.from(threat).heading())));
    }
    Way best = new Way(lanes.get(0), 1);
    double most = Double.NEGATIVE_INFINITY;
    for (Lane lane : lanes) {
      for (int vertical = 1; vertical >= -1; vertical -= 2) {
        Way way = new Way(lane, vertical);
        double worth = worth(monitor, threats, way);
        if (worth > most) {
          best = way;
          most = worth;
        }
      }
    }
    return best;
  }

  /**
   * How much of the separation a way keeps, summed over all aircraft. Where none keeps it all, the
   * nearer aircraft counts for more: a distant one that is poorly known must not drive the monitor
   * onto it.
   */
  private double worth(Monitor monitor, List<Threat> threats, Way way) {
    double sum = 0;
    for (Threat threat : threats) {
      Gaps gaps = gaps(monitor, threat, way);
      double kept = Math.min(separation.least(), gaps.clearance());
      double distance = Math.max(separation.least(), monitor.from(threat).norm());
      sum += (kept + TIE_BREAK * (gaps.level() + gaps.height())) / (distance * distance);
    }
    return sum;
  }

  /**
   * Whether an escape may leave the ground path alone. The climb was seen to be enough a tick ago,
   * so a small shortfall is the sighting's noise, as long as there is room to make it good.
   */
  private boolean climbWillDo(Monitor monitor, Threat threat, Way way) {
    Gaps gaps = gaps(monitor, threat, way);
    double noise = Math.min(threat.envelope().heightError(), separation.least() / 2);
    return way.vertical() > 0
        && gaps.level() <= 0
        && gaps.height() >= separation.least() - noise
        && threat.position().z() <= separation.highestEscapable(threat.envelope());
  }

  /**
   * Whether it may leave the height alone: that offers no gap, and the aircraft is far off. A
   * monitor that is cornered beneath it can then follow its plan, and climb out.
   */
  private boolean groundWillDo(Monitor monitor, Threat threat, Way way) {
    Gaps gaps = gaps(monitor, threat, way);
    return gaps.height() <= 0
        && (gaps.level() > 0
            || monitor.from(threat).horizontalNorm() > separation.groundToKeep(threat.envelope()));
  }

  private Gaps gaps(Monitor monitor, Threat threat, Way way) {
    return new Gaps(
        levelGap(monitor, threat, way.lane()), heightGap(monitor, threat, way.vertical()));
  }

  private double heightGap(Monitor monitor, Threat threat, int vertical) {
    Vec3 line = new Vec3(0, 0, vertical);
    double wall = vertical > 0 ? fence.ceiling() : -fence.floor();
    double room = wall - Separation.INSET_M - monitor.setpoint().position().dot(line);
    return monitor.positionAlong(line)
        - threat.position().dot(line)
        - separation.heightLoss(threat.envelope(), vertical > 0, monitor.speedAlong(line), room);
  }

  private double levelGap(Monitor monitor, Threat threat, Lane lane) {
    Vec3 heading = lane.heading();
    return monitor.positionAlong(heading)
        - threat.position().dot(heading)
        - separation.levelLoss(
            threat.envelope(),
            threat.velocity().dot(heading),
            monitor.speedAlong(heading),
            monitor.velocityAcross(heading).norm(),
            -monitor.wind().dot(heading),
            lane.room());
  }

  /**
   * An escape slides sideways until that speed is spent, and may meet the fence from either end.
   */
  private Lane lane(Monitor monitor, Vec3 heading) {
    Vec3 across = monitor.velocityAcross(heading);
    Vec3 from = monitor.setpoint().position();
    Vec3 slid = from.plusScaled(across, separation.reaction() + across.norm() / acceleration);
    double room =
        Math.min(
            fence.roomAhead(from, heading, Separation.INSET_M),
            fence.roomAhead(slid, heading, Separation.INSET_M));
    return new Lane(heading, Math.min(room, roomInSite(monitor.site(), from, slid, heading)));
  }

  /** A zone may also jut in between the ends, but not between lines that are two insets apart. */
  private static double roomInSite(Site site, Vec3 from, Vec3 slid, Vec3 heading) {
    double room = site.roomAhead(from, heading, Site.STOP_M);
    int lines = site.isOpen() ? 0 : (int) Math.ceil(from.distanceTo(slid) / (2 * Site.STOP_M));
    for (int i = 1; i <= lines; i++) {
      room =
          Math.min(
              room, site.roomAhead(from.toward(slid, (double) i / lines), heading, Site.STOP_M));
    }
    return room;
  }
}
