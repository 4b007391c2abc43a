package dev.standoff.run;

import dev.standoff.geo.Track;
import dev.standoff.geo.Vec3;
import dev.standoff.input.CannotProceedException;
import dev.standoff.input.InputException;
import dev.standoff.model.Fence;
import dev.standoff.model.Mission;
import dev.standoff.model.Tracking;
import dev.standoff.site.Site;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Where {@code --takeoff} puts the vehicle before the controller takes over.
 *
 * @param position relative to the take-off point
 * @param yaw radians anticlockwise from east; NaN to keep the heading
 */
public record StartingPoint(Vec3 position, double yaw) {
  /** Room to spare from the floor, the ceiling and the least height above the target. */
  private static final double MARGIN_M = 2;

  /** How long the controller takes to notice that a target has set off. */
  private static final double REACTION_S = 0.7;

  /** A track has shown its direction once it is this far from its start. */
  private static final double UNDER_WAY_M = 3;

  /** How many starts are tried on the circle about the target. */
  private static final int BEARINGS = 24;

  /**
   * Behind and above a track's start, facing it; for a live target, straight up to just above the
   * floor, from where the controller closes in with the separation in mind.
   *
   * @param height the user's choice, if any
   */
  public static StartingPoint of(Mission mission, @Nullable Track track, @Nullable Double height) {
    Fence fence = mission.fence();
    double margin = Math.min(MARGIN_M, (fence.ceiling() - fence.floor()) / 2);
    double lowest = Math.max(fence.floor() + margin, MARGIN_M);
    StartingPoint start =
        track == null
            ? new StartingPoint(Vec3.ZERO.withZ(lowest), Double.NaN)
            : behind(track, mission);
    double z = Math.min(Math.max(start.position.z(), lowest), fence.ceiling() - margin);
    Vec3 position = start.position.withZ(height == null ? z : height);
    if (!(position.z() >= MARGIN_M && Double.isFinite(position.z()))
        || fence.excess(position) > 0) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "The flight would start %.0f m from the take-off point and %.0f m above it, which is"
                  + " outside the fence or less than 2 m up. Change %s or the fence settings.",
              position.horizontalNorm(),
              position.z(),
              height == null ? "the target" : "--takeoff-height"));
    }
    return new StartingPoint(position, start.yaw);
  }

  /**
   * This start, if the straight way to it keeps clear of the zones. Otherwise the nearest that does
   * on the circle about a track's start, or else straight up.
   *
   * @param site relative to the take-off point, as is {@code from}, where the vehicle is
   * @throws CannotProceedException if straight up is too near the track's start as well
   */
  public StartingPoint clearOf(Site site, Vec3 from, Mission mission, @Nullable Track track) {
    if (site.isClear(from, position, Site.MARGIN_M)) {
      return this;
    }
    Vec3 above = from.withZ(position.z());
    if (track == null) {
      return new StartingPoint(above, yaw);
    }
    Vec3 target = track.position(0);
    Vec3 offset = position.minus(target);
    for (int step = 2; step <= BEARINGS; step++) {
      int aside = step % 2 == 0 ? step / 2 : -(step / 2);
      double bearing = offset.heading() + 2 * Math.PI * aside / BEARINGS;
      Vec3 other = target.plus(Vec3.polar(offset.horizontalNorm(), bearing)).withZ(position.z());
      if (site.isClear(from, other, Site.MARGIN_M) && mission.fence().excess(other) <= 0) {
        return new StartingPoint(other, target.minus(other).heading());
      }
    }
    if (above.distanceTo(target) < mission.tracking().minSeparation() + MARGIN_M) {
      throw new CannotProceedException(
          "The zones leave no starting point that is clear of the target, so nothing was commanded."
              + " Change the zones or --takeoff-height, or leave out --takeoff.");
    }
    return new StartingPoint(above, target.minus(above).heading());
  }

  /** A track that starts at speed gains on a monitor at rest, which then waits more to its side. */
  private static StartingPoint behind(Track track, Mission mission) {
    Vec3 first = track.position(0);
    Vec3 way = Vec3.ZERO;
    for (int i = 1; i < track.size() && way.horizontalNorm() < UNDER_WAY_M; i++) {
      way = track.position(i).minus(first);
    }
    double speed = track.at(track.start() + REACTION_S).minus(first).horizontalNorm() / REACTION_S;
    double gain = speed * (REACTION_S + speed / (2 * mission.limits().acceleration()));
    Tracking tracking = mission.tracking();
    double above = tracking.heightAbove() + MARGIN_M;
    double usual = (tracking.minSeparation() + tracking.maxRange()) / 2;
    double least = (tracking.minSeparation() + usual) / 2;
    double ground = Math.sqrt(Math.max(least * least, usual * usual - above * above));
    double back = Math.max(0, ground - gain);
    double aside = Math.sqrt(Math.max(0, least * least - back * back));
    Vec3 offset =
        Vec3.polar(-back, way.heading())
            .plus(Vec3.polar(aside, way.heading() + Math.PI / 2))
            .withZ(above);
    return new StartingPoint(first.plus(offset), offset.times(-1).heading());
  }
}
