package dev.standoff.logs;

import dev.standoff.geo.Track;
import java.util.List;

/**
 * A logged flight's motion and power draw, on one clock that starts with the track.
 *
 * @param battery readings in order of time; empty unless the log has both voltage and current
 */
public record FlightLog(Track track, List<Draw> battery) {
  /** One battery reading, as logged. */
  public record Draw(double time, double volts, double amperes) {}
}
