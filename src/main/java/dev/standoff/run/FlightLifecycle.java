package dev.standoff.run;

import dev.standoff.control.FlightListener;
import dev.standoff.control.FlightState;
import dev.standoff.control.Input;
import dev.standoff.control.Output;
import dev.standoff.control.Status;
import java.util.function.Consumer;

/** The course of one real flight: when tracking begins, and when and why the flight ends. */
final class FlightLifecycle implements FlightListener {
  static final String CHECK_FAILED = "check_failed";

  private final double duration;
  private final Runnable onEngaging;
  private final Consumer<String> stop;
  private volatile boolean engaged;
  private volatile boolean failed;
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

  /** Whether PX4 did not do, or could not be asked to do, what the flight needed of it. */
  boolean failed() {
    return failed;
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
    failed |=
        next == Status.OFFBOARD_REFUSED
            || next == Status.UNANSWERED
            || next == Status.HOLD_UNCONFIRMED;
    if (next == Status.OFFBOARD_REFUSED) {
      stop.accept("offboard_refused");
    } else if (next == Status.CHECK_FAILED && tookOff && !engaged) {
      failed = true;
      stop.accept(CHECK_FAILED);
    } else if (next.state() == FlightState.RELEASED) {
      stop.accept(returning ? "battery" : "released");
    }
    status = next;
  }
}
