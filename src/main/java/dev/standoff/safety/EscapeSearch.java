package dev.standoff.safety;

import dev.standoff.geo.Motion;
import dev.standoff.geo.Vec3;
import dev.standoff.model.Fence;
import dev.standoff.model.Mission;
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

  /** Ranks escapes that leave no gap at all by how nearly they do. */
  private static final double TIE_BREAK = 1e-3;

  /**
   * The monitor's state. The vehicle lies off its setpoint and is drawn toward it, so on each line
   * the worse of the two counts.
   */
  public record Monitor(Motion setpoint, Motion vehicle, Vec3 wind) {
    double positionAlong(Vec3 line) {
      return Math.min(setpoint.position().dot(line), vehicle.position().dot(line));
    }

    double speedAlong(Vec3 line) {
      return Math.min(setpoint.velocity().dot(line), vehicle.velocity().dot(line));
    }
  }

  /** What is left of the gaps after the loss, by one escape from one aircraft. */
  private record Gaps(Threat threat, double level, double height) {
    double clearance() {
      double ground = Math.max(0, level);
      double rise = Math.max(0, height);
      return Math.sqrt(ground * ground + rise * rise);
    }

    double rank() {
      return clearance() + TIE_BREAK * (level + height);
    }
  }

  /** An escape, and its gaps from the aircraft that it serves worst. */
  private record Tried(Vec3 heading, int vertical, Gaps gaps) {}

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
    List<Threat> pressing = threats.stream().filter(t -> presses(monitor, t)).toList();
    return pressing.isEmpty()
        ? Optional.empty()
        : Optional.of(mildest(monitor, best(monitor, pressing)));
  }

  private boolean presses(Monitor monitor, Threat threat) {
    return heightGap(monitor, threat, 1) < separation.least()
        && best(monitor, List.of(threat)).gaps().clearance() < separation.least();
  }

  private Tried best(Monitor monitor, List<Threat> threats) {
    List<Vec3> headings = new ArrayList<>(COMPASS);
    for (Threat threat : threats) {
      headings.add(Vec3.polar(1, monitor.vehicle().position().minus(threat.position()).heading()));
    }
    Tried best = worstOf(monitor, threats, headings.get(0), 1);
    for (Vec3 heading : headings) {
      for (int vertical = 1; vertical >= -1; vertical -= 2) {
        Tried tried = worstOf(monitor, threats, heading, vertical);
        best = tried.gaps().rank() > best.gaps().rank() ? tried : best;
      }
    }
    return best;
  }

  private Tried worstOf(Monitor monitor, List<Threat> threats, Vec3 heading, int vertical) {
    Gaps worst = gaps(monitor, threats.get(0), heading, vertical);
    for (Threat threat : threats.subList(1, threats.size())) {
      Gaps gaps = gaps(monitor, threat, heading, vertical);
      worst = gaps.rank() < worst.rank() ? gaps : worst;
    }
    return new Tried(heading, vertical, worst);
  }

  /**
   * Leaves out the part of an escape that adds nothing to it. One in height was seen to exist a
   * tick ago, so a shortfall within the sighting's error is noise. Where height offers no gap, it
   * is left to the planner while the aircraft is far off, so that a monitor cornered beneath it can
   * climb out.
   */
  private Escape mildest(Monitor monitor, Tried tried) {
    Gaps gaps = tried.gaps();
    boolean heightWillDo =
        gaps.level() <= 0
            && gaps.height() >= separation.least() - gaps.threat().envelope().heightError();
    double ground = monitor.vehicle().position().minus(gaps.threat().position()).horizontalNorm();
    boolean far = ground > separation.groundToKeep(gaps.threat().envelope());
    boolean groundWillDo = gaps.height() <= 0 && (gaps.level() > 0 || far);
    return new Escape(
        heightWillDo ? Vec3.ZERO : tried.heading(), groundWillDo ? 0 : tried.vertical());
  }

  private Gaps gaps(Monitor monitor, Threat threat, Vec3 heading, int vertical) {
    return new Gaps(
        threat, levelGap(monitor, threat, heading), heightGap(monitor, threat, vertical));
  }

  private double heightGap(Monitor monitor, Threat threat, int vertical) {
    Vec3 line = new Vec3(0, 0, vertical);
    double wall = vertical > 0 ? fence.ceiling() : -fence.floor();
    double room = wall - Separation.INSET_M - monitor.setpoint().position().dot(line);
    return monitor.positionAlong(line)
        - threat.position().dot(line)
        - separation.heightLoss(threat.envelope(), vertical > 0, monitor.speedAlong(line), room);
  }

  private double levelGap(Monitor monitor, Threat threat, Vec3 heading) {
    Vec3 velocity = monitor.setpoint().velocity().withZ(0);
    Vec3 across = velocity.plusScaled(heading, -velocity.dot(heading));
    // The escape slides sideways until that speed is spent, and may meet the fence from either end.
    Vec3 from = monitor.setpoint().position();
    Vec3 slid = from.plusScaled(across, separation.reaction() + across.norm() / acceleration);
    double room =
        Math.min(
            fence.roomAhead(from, heading, Separation.INSET_M),
            fence.roomAhead(slid, heading, Separation.INSET_M));
    return monitor.positionAlong(heading)
        - threat.position().dot(heading)
        - separation.levelLoss(
            threat.envelope(),
            threat.velocity().dot(heading),
            monitor.speedAlong(heading),
            across.norm(),
            -monitor.wind().dot(heading),
            room);
  }
}
