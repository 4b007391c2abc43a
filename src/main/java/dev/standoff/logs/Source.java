package dev.standoff.logs;

import dev.standoff.geo.Geodetic;
import dev.standoff.geo.Vec3;
import java.io.IOException;

/**
 * A log whose meaning is settled. Making one surveys the file; each {@link #feed} then streams it
 * from the start, so that no reader holds a log in memory.
 */
public interface Source {
  /** No local coordinate is larger: half the way round the Earth. */
  double FARTHEST_M = 2e7;

  void feed(Sink sink) throws IOException;

  /**
   * Takes what a log holds, in file order, bad samples included. Times are seconds on any one
   * clock, and a stamp of zero stays zero.
   */
  interface Sink {
    /** For a survey, which keeps nothing. */
    Sink NONE = new Sink() {};

    default void local(double time, Vec3 position) {}

    default void geodetic(double time, Geodetic place) {}

    default void battery(double time, double volts, double amperes) {}

    /** The air's velocity over the ground, as the autopilot estimated it. */
    default void wind(double time, Vec3 velocity) {}

    /** The horizontal speed through the air, as measured on board. */
    default void airspeed(double time, double speed) {}

    /** A sentence for the user on what was assumed or left out. */
    default void note(String text) {}
  }
}
