package dev.standoff.target;

import dev.standoff.control.Sightline;
import dev.standoff.control.TargetSource.Frame;
import dev.standoff.control.TargetSource.Sighting;
import dev.standoff.predict.Observation;
import org.jspecify.annotations.Nullable;

/**
 * A report in the autopilot's time and in metres.
 *
 * @param seen with every doubt in its accuracy
 * @param height how a geodetic height was found; null for any other, and if there is none
 * @param heightless whether it has no height, and so has been put level with the monitor
 * @param sightline null unless a sensor on board made it
 */
record Fix(
    Observation seen,
    Frame frame,
    Altimetry.@Nullable Height height,
    boolean heightless,
    @Nullable Sightline sightline) {
  /** By a sensor on board. */
  static Fix along(Sightline line, Observation seen) {
    return new Fix(seen, Frame.AUTOPILOT, null, false, line);
  }

  Sighting of(int aircraft) {
    return new Sighting(seen, frame, aircraft, sightline);
  }
}
