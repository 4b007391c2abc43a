package dev.standoff.logs;

import dev.standoff.geo.Track;
import java.util.List;
import java.util.Optional;

/**
 * A logged flight's motion and power draw, on one clock that starts with the track.
 *
 * @param battery readings in order of time; empty unless the log has both voltage and current
 * @param velocity metres a second east, north and up, where the log has them
 */
public record FlightLog(Track track, List<Draw> battery, Optional<Track> velocity) {
  /** One battery reading, as logged. */
  public record Draw(double time, double volts, double amperes) {}
}
