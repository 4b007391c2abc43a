package dev.standoff.run;

import dev.standoff.control.FlightListener;
import dev.standoff.control.FlightState;
import dev.standoff.control.Input;
import dev.standoff.control.Output;
import dev.standoff.control.Status;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The course of one real flight: when tracking begins, and when and why the flight ends. */
final class FlightLifecycle implements FlightListener {
  private static final String UNCONFIRMED =
      "PX4 did not take, or could not be sent, the last request for a flight mode. Setpoints have"
          + " stopped: see the ground station, and take over if need be.";
  private static final String UNFIT =
      "The check failed after the take-off, so the vehicle is left in Hold. Land it, and put right"
          + " each line marked FAIL.";

  private final double duration;
  private final Runnable onEngaging;
  private final Consumer<String> stop;
  private volatile boolean engaged;
  private volatile @Nullable String failure;
  private boolean tookOff;
  private boolean returning;
  private Status status = Status.ENGAGING;
  private double countedFrom = Double.NaN;

  /**
   * Both callbacks run on the control thread.
   *
   * @param duration seconds after which to stop, of tracking or of waiting for the pilot
   * @param stop takes the summary's {@code end_reason}; the first one stands
   */
  FlightLifecycle(double duration, Runnable onEngaging, Consumer<String> stop) {
    this.duration = duration;
    this.onEngaging = onEngaging;
    this.stop = stop;
  }

  /** Whether the vehicle has been the controller's. */
  boolean engaged() {
    return engaged;
  }

  /** A sentence on what the flight needed of PX4 and did not get; null if all went well. */
  @Nullable String failure() {
    return failure;
  }

  @Override
  public void onInput(double arrival, Input input) {
    tookOff |= input instanceof Input.Start start && start.engage();
  }

  @Override
  public void onOutput(Output output) {
    if (output instanceof Output.Transition change) {
      enter(change.status());
    } else if (output instanceof Output.Slot slot) {
      if (Double.isNaN(countedFrom) || status == Status.ENGAGING) {
        countedFrom = slot.elapsed();
      }
      if (slot.elapsed() - countedFrom >= duration) {
        stop.accept("duration");
      }
    }
  }

  private void enter(Status next) {
    if (!engaged && next.state() != FlightState.WAITING && next.state() != FlightState.RELEASED) {
      engaged = true;
      countedFrom = Double.NaN;
      onEngaging.run();
    }
    returning |= next == Status.BATTERY_LOW;
    if (next == Status.OFFBOARD_REFUSED
        || next == Status.UNANSWERED
        || next == Status.HOLD_UNCONFIRMED) {
      failure = UNCONFIRMED;
    }
    if (next == Status.OFFBOARD_REFUSED) {
      stop.accept("offboard_refused");
    } else if (next == Status.CHECK_FAILED && tookOff && !engaged) {
      failure = UNFIT;
      stop.accept("check_failed");
    } else if (next.state() == FlightState.RELEASED) {
      stop.accept(returning ? "battery" : "released");
    }
    status = next;
  }
}
