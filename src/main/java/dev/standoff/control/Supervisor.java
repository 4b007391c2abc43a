package dev.standoff.control;

import dev.standoff.control.Telemetry.Check;
import java.util.List;

/**
 * The state machine that decides who flies the vehicle. {@link #next} is its table, read from the
 * top; {@code docs/supervisor.md} has the same rows.
 *
 * <p>The mode alone shows nobody's intent. PX4 restores offboard on disarming, and returns to it
 * from a failsafe as soon as setpoints flow. So setpoints are offered only to a vehicle that flies
 * in another mode with no failsafe, and only a change into offboard during that offer engages.
 */
final class Supervisor {
  /** PX4 accepts offboard only after a second of setpoints. */
  private static final double STREAM_FIRST_S = 1.2;

  /** How long a mode request may take to show in telemetry, which has the mode once a second. */
  private static final double ANSWER_S = 4;

  /** PX4's COM_OF_LOSS_T, at its default and the least that the check passes without a warning. */
  private static final double OFFBOARD_LOSS_S = 1;

  /** A silence this long may have set off PX4's offboard-loss failsafe. */
  private static final double RISKY_SILENCE_S = 0.8;

  /**
   * After this much silence a failsafe must show in the mode: the longest COM_OF_LOSS_T that the
   * check passes, the oldest heartbeat that the link passes on, and half a second.
   */
  private static final double FAILSAFE_SHOWN_S = 1.5 + 3 + 0.5;

  /** Long enough for a fresh heartbeat. */
  private static final double CONFIRM_S = 1.5;

  /**
   * What one decision rests on.
   *
   * @param pursuit the status that target and solver call for, should the vehicle be ours to fly
   */
  record Facts(
      boolean stale,
      boolean positionValid,
      Telemetry vehicle,
      boolean batteryLow,
      boolean stopAsked,
      Status pursuit) {

    boolean armed() {
      return vehicle.armed();
    }

    boolean airborne() {
      return vehicle.armed() && vehicle.airborne();
    }

    FlightMode mode() {
      return vehicle.mode();
    }

    boolean offboard() {
      return vehicle.mode() == FlightMode.OFFBOARD;
    }

    Check check() {
      return vehicle.check();
    }

    boolean healthy() {
      return !stale && positionValid;
    }
  }

  private final boolean resume;
  private Status status;

  /** Whether we are still to ask for offboard ourselves. */
  private boolean engage;

  /** Whether the vehicle is ours now, and whether it has ever been. */
  private boolean ours;

  private boolean engaged;
  private boolean commanding;
  private boolean returnSeen;
  private FlightMode firstMode = FlightMode.OTHER;
  private boolean started;
  private boolean askedForOffboard;

  /** Whether telemetry has failed so lately that the mode may date from before. */
  private boolean interrupted;

  private double inStatus;
  private double healthyFor;
  private double unansweredFor;
  private double silentFor;

  /** The time of the newest telemetry that had arrived when a setpoint last went out. */
  private double commandedAt = Double.POSITIVE_INFINITY;

  Supervisor(boolean engage, boolean resume) {
    this.engage = engage;
    this.resume = resume;
    status = engage ? Status.ENGAGING : Status.AWAITING_PILOT;
  }

  Status status() {
    return status;
  }

  /** Whether setpoints go out. */
  boolean commanding() {
    return commanding;
  }

  /** Whether the vehicle follows those setpoints. */
  boolean flying() {
    return commanding && ours;
  }

  /** Whether the vehicle has been ours at any time. */
  boolean engaged() {
    return engaged;
  }

  /**
   * Decides, {@code step} seconds after the last decision, and adds what follows to {@code out}.
   */
  void decide(double now, double step, Facts facts, List<Output> out) {
    keepTime(step, facts);
    if (!facts.stale()) {
      settleWhoFlies(facts);
    }
    Status next = next(facts);
    if (next != status || !started) {
      enter(now, next, out);
    }
    if (status == Status.ENGAGING
        && !askedForOffboard
        && !interrupted
        && inStatus >= STREAM_FIRST_S) {
      askedForOffboard = true;
      out.add(new Output.ModeRequest(now, FlightMode.OFFBOARD));
    }

    boolean wasCommanding = commanding;
    commanding = mayCommand(facts);
    if (wasCommanding && !commanding) {
      out.add(new Output.Silence(now));
    }
    commandedAt = commanding ? facts.vehicle().time() : commandedAt;
    returnSeen |= status == Status.BATTERY_LOW && facts.mode() == FlightMode.RETURN;
    started = true;
  }

  private void keepTime(double step, Facts facts) {
    firstMode = started ? firstMode : facts.mode();
    inStatus += step;
    boolean stalled = step >= RISKY_SILENCE_S;
    boolean sound = facts.healthy() && !stalled;
    countSilence(step, stalled, facts);
    healthyFor = sound ? healthyFor + step : 0;
    interrupted = !sound || (interrupted && healthyFor < CONFIRM_S);
    unansweredFor = askedForOffboard && sound ? unansweredFor + step : 0;
  }

  private void countSilence(double step, boolean stalled, Facts facts) {
    silentFor = ours && (stalled || !commanding) ? silentFor + step : 0;
    // A link that fails both ways had silenced us for some time before telemetry counted as stale.
    boolean longGap = !commanding && facts.vehicle().time() - commandedAt >= OFFBOARD_LOSS_S;
    boolean flapping = facts.stale() && commanding && interrupted;
    if (ours && (longGap || flapping)) {
      silentFor = Math.max(silentFor, RISKY_SILENCE_S);
    }
  }

  private void settleWhoFlies(Facts facts) {
    if (status.state() == FlightState.RELEASED
        || status == Status.STOPPING
        || status == Status.BATTERY_LOW) {
      return;
    }
    if (ours) {
      ours = facts.offboard() || !resume;
      return;
    }
    engage &= status != Status.DECLINING;
    ours = invited(facts) && facts.armed() && facts.offboard() && facts.check() == Check.PASSED;
    engaged |= ours;
    if (ours || facts.check() == Check.FAILED || (resume && overruled(facts))) {
      engage = false;
    }
  }

  /** Whether an offboard mode, seen now, would be the answer to our request or to our offer. */
  private boolean invited(Facts facts) {
    boolean asked = engage && !(askedForOffboard && interrupted);
    boolean offered = commanding && facts.airborne() && status != Status.DECLINING;
    return asked || offered;
  }

  /** Whether the pilot or a failsafe has stepped in since our own take-off. */
  private boolean overruled(Facts facts) {
    return !facts.offboard() && (facts.mode() != firstMode || facts.vehicle().failsafe());
  }

  private Status next(Facts facts) {
    if (status.state() == FlightState.RELEASED) {
      return status;
    }
    if (status == Status.STOPPING) {
      return whileStopping(facts);
    }
    if (status == Status.BATTERY_LOW) {
      return whileReturning(facts);
    }
    Status obstacle = obstacle(facts);
    if (obstacle != Status.FOLLOWING) {
      boolean leftInOffboard = ours && facts.armed() && facts.offboard();
      Status stopped = leftInOffboard ? Status.HOLD_UNCONFIRMED : Status.STOPPED;
      return facts.stopAsked() ? stopped : obstacle;
    }
    if (facts.stopAsked()) {
      return Status.STOPPING;
    }
    return facts.batteryLow() ? Status.BATTERY_LOW : facts.pursuit();
  }

  /** Why the vehicle is not ours to fly now; {@code FOLLOWING} if it is. */
  private Status obstacle(Facts facts) {
    if (facts.stale()) {
      return Status.TELEMETRY_STALE;
    }
    if (engaged && !facts.armed()) {
      return Status.DISARMED;
    }
    if (ours && !facts.offboard()) {
      return Status.MODE_CHANGED;
    }
    if (!facts.positionValid()) {
      return Status.POSITION_INVALID;
    }
    if (!ours) {
      return engage ? whileEngaging(facts) : whileWaiting(facts);
    }
    // PX4 leaves its failsafe for offboard as soon as setpoints flow, so the mode must be news.
    boolean inDoubt =
        silentFor >= RISKY_SILENCE_S && (healthyFor < CONFIRM_S || silentFor < FAILSAFE_SHOWN_S);
    return inDoubt ? Status.CONFIRMING_MODE : Status.FOLLOWING;
  }

  private Status whileEngaging(Facts facts) {
    if (overruled(facts)) {
      return Status.MODE_CHANGED;
    }
    if (facts.offboard() && facts.armed() && commanding) {
      return inOffboardUnchecked(facts);
    }
    if (askedForOffboard && interrupted) {
      return Status.CONFIRMING_MODE;
    }
    if (facts.check() == Check.PENDING) {
      return Status.CHECKING;
    }
    // Twice the usual patience, as the link may have to repeat this request.
    return unansweredFor > 2 * ANSWER_S ? Status.OFFBOARD_REFUSED : Status.ENGAGING;
  }

  private Status whileWaiting(Facts facts) {
    if (facts.offboard() && facts.airborne() && commanding) {
      return inOffboardUnchecked(facts);
    }
    if (facts.check() == Check.FAILED) {
      return Status.CHECK_FAILED;
    }
    if (!facts.airborne()) {
      return Status.ON_GROUND;
    }
    if (facts.offboard()) {
      return Status.OFFBOARD_UNCHOSEN;
    }
    if (facts.vehicle().failsafe()) {
      return Status.FAILSAFE;
    }
    if (interrupted) {
      return Status.CONFIRMING_MODE;
    }
    return facts.check() == Check.PENDING && !commanding ? Status.CHECKING : Status.AWAITING_PILOT;
  }

  /**
   * The vehicle has taken our offer, and the check has not passed. Silence would leave it to a
   * failsafe that may be the very thing at fault, so it is handed to Hold.
   */
  private Status inOffboardUnchecked(Facts facts) {
    if (status == Status.DECLINING) {
      return inStatus > ANSWER_S ? Status.UNANSWERED : status;
    }
    boolean overdue = status == Status.CHECKING && inStatus > CONFIRM_S;
    return facts.check() == Check.FAILED || overdue ? Status.DECLINING : Status.CHECKING;
  }

  private Status whileStopping(Facts facts) {
    if (!facts.offboard()) {
      return Status.STOPPED;
    }
    if (!facts.healthy()) {
      return Status.HOLD_UNCONFIRMED;
    }
    return inStatus > ANSWER_S ? Status.UNANSWERED : status;
  }

  private Status whileReturning(Facts facts) {
    if (!facts.armed()) {
      return Status.DISARMED;
    }
    if (facts.mode() == FlightMode.RETURN) {
      return facts.stopAsked() ? Status.STOPPED : status;
    }
    if (returnSeen || !facts.offboard()) {
      return Status.MODE_CHANGED;
    }
    return inStatus > ANSWER_S ? Status.UNANSWERED : status;
  }

  private void enter(double now, Status next, List<Output> out) {
    status = next;
    inStatus = 0;
    out.add(new Output.Transition(now, next));
    if (next == Status.STOPPING || next == Status.DECLINING) {
      out.add(new Output.ModeRequest(now, FlightMode.HOLD));
    } else if (next == Status.BATTERY_LOW) {
      out.add(new Output.ModeRequest(now, FlightMode.RETURN));
    }
  }

  private boolean mayCommand(Facts facts) {
    return facts.healthy()
        && switch (status) {
          case ON_GROUND, OFFBOARD_UNCHOSEN, FAILSAFE, CHECK_FAILED, CONFIRMING_MODE -> false;
          case CHECKING -> commanding;
          case BATTERY_LOW -> facts.offboard() && silentFor < RISKY_SILENCE_S;
          default -> status.state() != FlightState.RELEASED;
        };
  }
}
