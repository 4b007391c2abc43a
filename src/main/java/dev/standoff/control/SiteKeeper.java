package dev.standoff.control;

import dev.standoff.geo.Vec3;
import dev.standoff.site.Site;
import org.jspecify.annotations.Nullable;

/** The zones in force, in the mission's frame, as that moves in the autopilot's. */
final class SiteKeeper {
  private Input.Zones given = new Input.Zones(Site.OPEN, TargetSource.Frame.MISSION);
  private Site site = Site.OPEN;

  /** The origin for which {@link #site} was placed; null if it is yet to be. */
  private @Nullable Vec3 origin;

  void take(Input.Zones zones) {
    given = zones;
    origin = null;
  }

  /**
   * Places the zones for this origin; true if that has changed them. Those in the autopilot's frame
   * stay there through an estimator reset, as the autopilot's own geofence does.
   */
  boolean place(Vec3 latest) {
    if (latest.equals(origin)) {
      return false;
    }
    origin = latest;
    Site before = site;
    site =
        given.frame() == TargetSource.Frame.MISSION
            ? given.site()
            : given.site().shiftedBy(latest.times(-1));
    return !site.equals(before);
  }

  Site site() {
    return site;
  }
}
