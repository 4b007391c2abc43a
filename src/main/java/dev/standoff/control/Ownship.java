package dev.standoff.control;

import dev.standoff.geo.Geodetic;
import dev.standoff.geo.Vec3;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * The port through which a target source places its reports in the autopilot's time and frame. Any
 * thread may ask, nothing blocks, and an answer is empty while the autopilot has not said enough.
 */
public interface Ownship {
  /** Seconds on the autopilot's clock. */
  OptionalDouble now();

  /** The vehicle's state at a time within the last few seconds. */
  Optional<Telemetry> at(double time);

  /** A place whose height is above mean sea level, in the frame of {@link Telemetry}. */
  Optional<Vec3> toLocal(Geodetic place);

  /** Where the vehicle took off, in the frame of {@link Telemetry}. */
  Optional<Vec3> home();

  /** Metres by which sea level lies above the WGS 84 ellipsoid here. */
  OptionalDouble geoidHeight();
}
