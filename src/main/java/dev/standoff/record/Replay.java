package dev.standoff.record;

import dev.standoff.control.Input;
import dev.standoff.control.Output;
import dev.standoff.control.Rerun;
import dev.standoff.control.Setpoint;
import dev.standoff.control.Setup;
import dev.standoff.plan.FlightPlanner;
import java.util.ArrayDeque;
import java.util.Locale;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * Feeds a record's inputs to a new controller, and holds each of its acts against the recorded one,
 * bit for bit. It stops at the first that differs, and at the first gap in the record: without the
 * missing inputs a difference would prove nothing.
 */
public final class Replay implements RecordListener {
  /** How far the check came. */
  public enum Result {
    /** Every act in the record was repeated. */
    IDENTICAL,
    /** Every act before a gap in the record was repeated. */
    IDENTICAL_UP_TO_GAP,
    DIFFERS,
    /** Another revision of the controller flew, so there was nothing to hold the acts against. */
    OTHER_REVISION
  }

  /**
   * What a replay found.
   *
   * @param slot where the check ended, counted from 0
   * @param elapsed the same in seconds
   * @param setpoints how many were identical
   * @param solvesCutShort how many of the repeated solves a deadline had cut short
   * @param detail the difference, or the reason for the gap
   */
  public record Verdict(
      Result result,
      long slot,
      double elapsed,
      long setpoints,
      long solvesCutShort,
      String detail) {}

  private final Setup setup;
  private final Rerun controller;
  private final Queue<Output> expected = new ArrayDeque<>();

  private double now;
  private double timeOfFirstSlot = Double.NaN;
  private long setpoints;
  private long solvesCutShort;
  private @Nullable Verdict early;

  /** The planner must be new, and of the recorded settings and scheme. */
  public Replay(Setup setup, FlightPlanner planner) {
    this.setup = setup;
    controller = new Rerun(setup, planner);
  }

  @Override
  public void onInput(double arrival, Input input) {
    requireNothingExpected();
    if (early != null) {
      return;
    }
    if (input instanceof Input.Tick tick) {
      now = tick.time();
    } else if (input instanceof Input.Solved solved) {
      solvesCutShort += solved.stepLimit() == Input.Solved.NO_LIMIT ? 0 : 1;
    }
    try {
      controller.accept(input).stream().filter(OutputTopics::isAct).forEach(expected::add);
    } catch (RuntimeException e) {
      early = verdict(Result.DIFFERS, "the controller failed on the recorded input (" + e + ")");
    }
  }

  @Override
  public void onOutput(Output recorded) {
    if (early != null) {
      return;
    }
    if (recorded instanceof Output.Slot slot) {
      timeOfFirstSlot = slot.time() - slot.elapsed();
      return;
    }
    Output replayed = expected.poll();
    if (!recorded.equals(replayed)) {
      early = verdict(Result.DIFFERS, difference(recorded, replayed));
    } else if (recorded instanceof Output.Command) {
      setpoints++;
    }
  }

  @Override
  public void onGap(String reason) {
    if (early == null) {
      early = verdict(Result.IDENTICAL_UP_TO_GAP, reason);
    }
  }

  /**
   * The verdict, once the record has been played.
   *
   * @param whole false if the record was cut, perhaps between an input and its acts
   */
  public Verdict finish(boolean whole) {
    if (whole) {
      requireNothingExpected();
    }
    return early != null ? early : verdict(Result.IDENTICAL, "");
  }

  private void requireNothingExpected() {
    if (early == null && !expected.isEmpty()) {
      early = verdict(Result.DIFFERS, difference(null, expected.peek()));
    }
  }

  private Verdict verdict(Result result, String detail) {
    double elapsed = Double.isNaN(timeOfFirstSlot) ? 0 : now - timeOfFirstSlot;
    long slot = (long) Math.floor((elapsed + setup.tick() / 2) / setup.mission().slot());
    return new Verdict(result, slot, elapsed, setpoints, solvesCutShort, detail);
  }

  private static String difference(@Nullable Output recorded, @Nullable Output replayed) {
    if (recorded instanceof Output.Command a && replayed instanceof Output.Command b) {
      Setpoint was = a.setpoint();
      Setpoint is = b.setpoint();
      return String.format(
          Locale.ROOT,
          "the setpoint is off by %.3g m, %.3g m/s, %.3g m/s^2 and %.3g rad of yaw",
          was.motion().position().distanceTo(is.motion().position()),
          was.motion().velocity().distanceTo(is.motion().velocity()),
          was.motion().acceleration().distanceTo(is.motion().acceleration()),
          Math.abs(was.yaw() - is.yaw()));
    }
    return "the record has " + describe(recorded) + ", and the replay " + describe(replayed);
  }

  private static String describe(@Nullable Output act) {
    if (act instanceof Output.Command) {
      return "a setpoint";
    } else if (act instanceof Output.Transition change) {
      return "a change to '" + change.status().text() + "'";
    } else if (act instanceof Output.ModeRequest request) {
      return "a request for mode " + request.mode();
    } else if (act instanceof Output.Reanchored reset) {
      return "an estimator reset of " + reset.jump().norm() + " m";
    } else if (act instanceof Output.Aim) {
      return "an aim of the gimbal";
    } else if (act instanceof Output.Fenced) {
      return "a change of the zones";
    } else if (act instanceof Output.Silence) {
      return "the end of the setpoints";
    }
    return act == null ? "nothing" : "the end of the flight";
  }
}
