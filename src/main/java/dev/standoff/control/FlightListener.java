package dev.standoff.control;

import dev.standoff.Released;

/**
 * Hears every input of a flight and then its outputs, in the controller's order and on the thread
 * that sends setpoints. It must not block. Everything that it is given is immutable.
 */
@Released
public interface FlightListener {
  /** Hears an input that arrived at this many seconds on the computer's monotonic clock. */
  default void onInput(double arrival, Input input) {}

  /** Hears an output, after it has been acted on. */
  default void onOutput(Output output) {}
}
