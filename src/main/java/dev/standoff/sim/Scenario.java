package dev.standoff.sim;

import dev.standoff.Released;
import dev.standoff.geo.Motion;
import dev.standoff.geo.Track;
import dev.standoff.geo.Vec3;
import dev.standoff.input.InputException;
import dev.standoff.model.Fence;
import dev.standoff.model.Limits;
import dev.standoff.model.Mission;
import dev.standoff.model.Tracking;
import dev.standoff.safety.Envelope;
import dev.standoff.safety.Separation;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * All that makes one simulated flight what it is, apart from the controller.
 *
 * @param target the flight lasts as long as this track, whose start becomes t = 0
 * @param start the monitor's position and velocity at t = 0; null for behind the target
 */
@Released
public record Scenario(
    Track target, SimSettings world, long seed, List<Fault> faults, @Nullable Motion start) {

  private static final double LONGEST_S = 86_400;
  private static final double START_VELOCITY_SPAN_S = 0.4;
  private static final double MOVED_M = 3;
  private static final double FENCE_ROOM_M = 1;

  public Scenario {
    if (target.size() < 2) {
      throw new InputException(
          "The target's track has one position, so there is nothing to follow. Give a longer one.");
    }
    if (target.duration() > LONGEST_S) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "The target's track lasts %.0f s, and a simulation at most %.0f s. Check the unit of"
                  + " its times, or pick a stretch with --from and --to.",
              target.duration(),
              LONGEST_S));
    }
    target = target.start() == 0 ? target : target.shifted(-target.start(), Vec3.ZERO);
    faults = List.copyOf(faults);
  }

  /** A flight with no faults that starts behind the target. */
  public static Scenario of(Track target, SimSettings world, long seed) {
    return new Scenario(target, world, seed, List.of(), null);
  }

  /** The same flight with these faults, each of which must begin before it ends. */
  public Scenario withFaults(List<Fault> others) {
    for (Fault fault : others) {
      if (fault.start() > target.end()) {
        throw new InputException(
            String.format(
                Locale.ROOT,
                "--fault %s begins after the flight has ended, at %.1f s. Start it sooner.",
                fault,
                target.end()));
      }
    }
    return new Scenario(target, world, seed, others, start);
  }

  public Scenario startingFrom(Motion monitor) {
    return new Scenario(target, world, seed, faults, monitor);
  }

  boolean targetVisibleAt(double time) {
    return target.covers(time) && !Fault.any(faults, Fault.Kind.TARGET_LOSS, time);
  }

  Vec3 targetVelocityAtStart() {
    double span = Math.min(START_VELOCITY_SPAN_S, target.end());
    return target.at(span).minus(target.at(0)).times(1 / span);
  }

  /**
   * The monitor at t = 0: unless given, in mid-region and keeping pace, as the fence allows. The
   * flight begins engaged, so the monitor is also no nearer than the separation would have let it
   * come.
   */
  Motion monitorAtStart(Mission mission, Envelope envelope) {
    if (start != null) {
      return start;
    }
    Tracking tracking = mission.tracking();
    Fence fence = mission.fence();
    Vec3 first = target.at(0);
    Separation separation = new Separation(mission);
    boolean overhead = separation.keepsAbove(envelope, first.z());
    double above = tracking.heightAbove() + 0.15 * (tracking.maxRange() - tracking.heightAbove());
    above = overhead ? Math.max(above, separation.heightToKeep(envelope)) : above;
    double z =
        clamp(first.z() + above, fence.floor() + FENCE_ROOM_M, fence.ceiling() - FENCE_ROOM_M);
    double nearest = Math.max(above, tracking.minSeparation());
    double distance = nearest + 0.6 * (tracking.maxRange() - nearest);
    double rise = Math.min(Math.abs(z - first.z()), 0.95 * distance);
    double ground = Math.sqrt(distance * distance - rise * rise);
    if (!overhead) {
      double pace = Math.min(targetVelocityAtStart().horizontalNorm(), mission.limits().speed());
      ground = Math.max(ground, separation.groundToFollow(envelope, pace));
    }
    Vec3 position = first.plus(Vec3.polar(-ground, firstHeading()));
    double inward = Math.min(1, (fence.radius() - FENCE_ROOM_M) / position.horizontalNorm());
    position = position.times(inward).withZ(z);
    return new Motion(position, pace(mission, position), Vec3.ZERO);
  }

  /** The target's level velocity, within the limits; none if the fence leaves no room to stop. */
  private Vec3 pace(Mission mission, Vec3 position) {
    Limits limits = mission.limits();
    Vec3 level = targetVelocityAtStart().withZ(0);
    Vec3 velocity = level.times(Math.min(1, limits.speed() / level.norm()));
    Vec3 stop =
        position.plusScaled(velocity, 2 * mission.slot() + velocity.norm() / limits.acceleration());
    return mission.fence().excess(stop) < 0 ? velocity : Vec3.ZERO;
  }

  private double firstHeading() {
    for (int i = 1; i < target.size(); i++) {
      Vec3 moved = target.position(i).minus(target.position(0));
      if (moved.horizontalNorm() >= MOVED_M) {
        return moved.heading();
      }
    }
    return 0;
  }

  private static double clamp(double value, double low, double high) {
    return Math.max(low, Math.min(high, value));
  }
}
