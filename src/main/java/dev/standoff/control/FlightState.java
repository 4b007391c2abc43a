package dev.standoff.control;

import dev.standoff.Released;
import java.util.Locale;

/** The supervisor's state, as users see it. */
@Released
public enum FlightState {
  WAITING,
  TRACKING,
  COASTING,
  HOLDING,
  RETURNING,
  RELEASED;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
