package dev.standoff.predict;

import dev.standoff.Released;
import dev.standoff.geo.Covariance;
import dev.standoff.geo.Vec3;
import org.jspecify.annotations.Nullable;

/**
 * One sighting of the target.
 *
 * @param time when it was true, not when it arrived, on the autopilot's clock
 * @param velocity null when the source gives none
 * @param accuracy of the position; null when the source gives none
 */
@Released
public record Observation(
    double time, Vec3 position, @Nullable Vec3 velocity, @Nullable Covariance accuracy) {

  public static Observation of(double time, Vec3 position) {
    return new Observation(time, position, null, null);
  }
}
