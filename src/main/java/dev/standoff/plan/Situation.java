package dev.standoff.plan;

import dev.standoff.Released;
import dev.standoff.geo.Forecast;
import dev.standoff.geo.Motion;
import dev.standoff.geo.Vec3;
import dev.standoff.model.Sensing;
import dev.standoff.safety.Envelope;
import dev.standoff.site.Site;
import org.jspecify.annotations.Nullable;

/**
 * What one slot's plan starts from.
 *
 * @param start the setpoint's motion at {@code target.start()}, when the plan takes effect
 * @param trackingError the vehicle's position less its setpoint's
 * @param energy joules in the battery, reserve included
 * @param target one point more than the horizon has slots, a slot apart
 * @param wind the air's velocity over the ground; null for the mission's
 * @param envelope what the separation assumes of the target; null for the mission's limits, with
 *     the forecast's first covariance as the error
 * @param site the zones to keep to
 */
@Released
public record Situation(
    Motion start,
    Vec3 trackingError,
    double energy,
    Forecast target,
    @Nullable Vec3 wind,
    @Nullable Envelope envelope,
    Site site,
    Sensing sensing) {

  /** A situation with the mission's wind and target limits, and no zones or camera. */
  public Situation(Motion start, Vec3 trackingError, double energy, Forecast target) {
    this(start, trackingError, energy, target, null, null, Site.OPEN, Sensing.REPORTED);
  }
}
