package dev.standoff.geo;

import dev.standoff.Released;
import java.util.List;

/**
 * A uniform cubic B-spline through time; waypoint {@code i} belongs to {@code start + (i - 1) *
 * step}.
 *
 * <p>Its acceleration is continuous. Its position, velocity and acceleration are weighted means of
 * the waypoints, their first differences and their second differences, so a convex limit that holds
 * for those holds at every instant in between.
 */
@Released
public record Spline(double start, double step, List<Vec3> waypoints) {
  public Spline {
    if (waypoints.size() < 4 || !(step > 0)) {
      throw new IllegalArgumentException("a spline needs four waypoints and a positive step");
    }
    waypoints = List.copyOf(waypoints);
  }

  /** The first three waypoints of every spline that begins with this motion. */
  public static List<Vec3> leadIn(Motion motion, double step) {
    Vec3 bend = motion.acceleration().times(step * step);
    Vec3 middle = motion.position().plusScaled(bend, -1.0 / 6);
    Vec3 mean = middle.plusScaled(bend, 0.5);
    return List.of(
        mean.plusScaled(motion.velocity(), -step),
        middle,
        mean.plusScaled(motion.velocity(), step));
  }

  public double end() {
    return start + (waypoints.size() - 3) * step;
  }

  /** The motion at this time, which is first clamped to the spline's span. */
  public Motion at(double time) {
    int pieces = waypoints.size() - 3;
    double along = Math.max(0, Math.min(pieces, (time - start) / step));
    int piece = Math.min((int) along, pieces - 1);
    double u = along - piece;

    Vec3 before = waypoints.get(piece + 1).minus(waypoints.get(piece));
    Vec3 during = waypoints.get(piece + 2).minus(waypoints.get(piece + 1));
    Vec3 after = waypoints.get(piece + 3).minus(waypoints.get(piece + 2));
    Vec3 bend = during.minus(before);
    Vec3 jerk = after.minus(during).minus(bend);
    Vec3 slope = before.toward(during, 0.5);
    Vec3 knot = waypoints.get(piece + 1).plusScaled(bend, 1.0 / 6);
    return new Motion(
        knot.plusScaled(slope, u).plusScaled(bend, u * u / 2).plusScaled(jerk, u * u * u / 6),
        slope.plusScaled(bend, u).plusScaled(jerk, u * u / 2).times(1 / step),
        bend.plusScaled(jerk, u).times(1 / (step * step)));
  }
}
