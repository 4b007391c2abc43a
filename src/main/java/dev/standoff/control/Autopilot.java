package dev.standoff.control;

import io.reactivex.rxjava3.core.Flowable;

/**
 * The port to the vehicle, real or embedded. No method blocks or throws because of the link, and
 * any thread may call them. Positions are in the frame of {@link Telemetry}.
 */
public interface Autopilot {
  /** Hot, at 20 Hz or more. It falls silent while the link is down, and resumes with it. */
  Flowable<Telemetry> telemetry();

  /** Replaces the setpoint; one that has not left yet is dropped. */
  void send(Setpoint setpoint);

  /**
   * Ends the stream of setpoints with no mode command, so that a vehicle still in offboard falls to
   * its own failsafe. A later {@link #send} starts the stream again.
   */
  void stopCommanding();

  /** Asks once for offboard, hold or return. Only telemetry says whether it happened. */
  void request(FlightMode mode);

  /** Shows a line of at most 50 characters in the ground station. */
  void announce(String text);
}
