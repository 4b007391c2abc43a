package dev.standoff.logs;

import dev.standoff.geo.Track;
import dev.standoff.geo.Vec3;
import java.util.List;

/**
 * A logged flight's motion and power draw, on one clock that starts with the track.
 *
 * @param battery readings in order of time; empty unless the log has both voltage and current
 * @param wind the autopilot's estimates in order of time, if it made any
 * @param airspeed measurements in order of time, if there are any
 */
public record FlightLog(
    Track track, List<Draw> battery, List<WindEstimate> wind, List<Airspeed> airspeed) {
  /** One battery reading, as logged. */
  public record Draw(double time, double volts, double amperes) {}

  /** The air's velocity over the ground. */
  public record WindEstimate(double time, Vec3 velocity) {}

  /** The horizontal speed through the air. */
  public record Airspeed(double time, double speed) {}
}
