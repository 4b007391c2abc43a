package dev.standoff.control;

import dev.standoff.geo.Attitude;
import io.reactivex.rxjava3.core.Flowable;
import org.jspecify.annotations.Nullable;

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

  /**
   * Points the gimbal, taking control of it first if need be. An aim that has not left yet is
   * dropped. Null gives control back. Neither can delay a setpoint.
   */
  default void aim(@Nullable Attitude camera) {}

  /** Shows a line of at most 50 characters in the ground station. */
  void announce(String text);
}
