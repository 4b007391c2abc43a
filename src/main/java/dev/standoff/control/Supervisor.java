package dev.standoff.control;

import java.util.List;

/**
 * The state machine that decides who flies the vehicle. {@link #next} is its table, read from the
 * top; {@code docs/supervisor.md} has the same rows.
 */
final class Supervisor {
  /** PX4 accepts offboard only after a second of setpoints. */
  private static final double STREAM_FIRST_S = 1.2;

  /** How long a mode request may take to show in telemetry, which has the mode once a second. */
  private static final double ANSWER_S = 4;

  /** A silence this long may have set off PX4's offboard-loss failsafe. */
  private static final double RISKY_SILENCE_S = 0.8;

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

    boolean healthy() {
      return !stale && positionValid;
    }
  }

  private final boolean engage;
  private Status status;
  private boolean engaged;
  private boolean commanding;
  private boolean returnSeen;
  private FlightMode firstMode = FlightMode.OTHER;
  private boolean started;
  private boolean askedForOffboard;
  private double inStatus;
  private double healthyFor;
  private double silentFor;

  Supervisor(boolean engage) {
    this.engage = engage;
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
    return commanding && engaged;
  }

  /** Whether the vehicle has been ours at any time. */
  boolean engaged() {
    return engaged;
  }

  /**
   * Decides, {@code step} seconds after the last decision, and adds what follows to {@code out}.
   */
  void decide(double now, double step, Facts facts, List<Output> out) {
    observe(step, facts);
    Status next = next(facts);
    if (next != status || !started) {
      enter(now, next, out);
    }
    if (status == Status.ENGAGING && !askedForOffboard && inStatus >= STREAM_FIRST_S) {
      askedForOffboard = true;
      out.add(new Output.ModeRequest(now, FlightMode.OFFBOARD));
    }

    boolean wasCommanding = commanding;
    commanding = mayCommand(facts);
    if (wasCommanding && !commanding) {
      out.add(new Output.Silence(now));
    }
    returnSeen |= status == Status.BATTERY_LOW && facts.mode() == FlightMode.RETURN;
    started = true;
  }

  private void observe(double step, Facts facts) {
    firstMode = started ? firstMode : facts.mode();
    inStatus += step;
    boolean stalled = step >= RISKY_SILENCE_S;
    healthyFor = facts.healthy() && !stalled ? healthyFor + step : 0;
    silentFor = engaged && (stalled || !commanding) ? silentFor + step : 0;
    if (!engaged && status.state() == FlightState.WAITING && !facts.stale()) {
      // PX4 restores offboard on disarming, so the mode alone shows nobody's intent.
      boolean chosen = engage || (started && status == Status.AWAITING_PILOT && facts.airborne());
      engaged = chosen && facts.armed() && facts.mode() == FlightMode.OFFBOARD;
    }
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
      return facts.stopAsked() ? Status.STOPPED : obstacle;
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
    if (engaged && facts.mode() != FlightMode.OFFBOARD) {
      return Status.MODE_CHANGED;
    }
    if (!facts.positionValid()) {
      return Status.POSITION_INVALID;
    }
    if (!engaged) {
      return beforeEngaging(facts);
    }
    // PX4 leaves its failsafe for offboard as soon as setpoints flow, so the mode must be news.
    boolean inDoubt = silentFor >= RISKY_SILENCE_S && healthyFor < CONFIRM_S;
    return inDoubt ? Status.CONFIRMING_MODE : Status.FOLLOWING;
  }

  private Status beforeEngaging(Facts facts) {
    if (!engage && !facts.airborne()) {
      return Status.ON_GROUND;
    }
    if (!engage) {
      return facts.mode() == FlightMode.OFFBOARD ? Status.OFFBOARD_UNCHOSEN : Status.AWAITING_PILOT;
    }
    if (facts.mode() != firstMode) {
      return Status.MODE_CHANGED;
    }
    // Twice the usual patience, as the link may have to repeat this request.
    boolean refused = askedForOffboard && healthyFor > STREAM_FIRST_S + 2 * ANSWER_S;
    return refused ? Status.OFFBOARD_REFUSED : Status.ENGAGING;
  }

  private Status whileStopping(Facts facts) {
    if (!facts.healthy() || facts.mode() != FlightMode.OFFBOARD) {
      return Status.STOPPED;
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
    if (returnSeen || facts.mode() != FlightMode.OFFBOARD) {
      return Status.MODE_CHANGED;
    }
    return inStatus > ANSWER_S ? Status.UNANSWERED : status;
  }

  private void enter(double now, Status next, List<Output> out) {
    status = next;
    inStatus = 0;
    out.add(new Output.Transition(now, next));
    if (next == Status.STOPPING) {
      out.add(new Output.ModeRequest(now, FlightMode.HOLD));
    } else if (next == Status.BATTERY_LOW) {
      out.add(new Output.ModeRequest(now, FlightMode.RETURN));
    }
  }

  private boolean mayCommand(Facts facts) {
    if (status == Status.BATTERY_LOW) {
      return facts.healthy() && facts.mode() == FlightMode.OFFBOARD && silentFor < RISKY_SILENCE_S;
    }
    return facts.healthy()
        && status.state() != FlightState.RELEASED
        && status != Status.CONFIRMING_MODE
        && status != Status.ON_GROUND
        && status != Status.OFFBOARD_UNCHOSEN;
  }
}
