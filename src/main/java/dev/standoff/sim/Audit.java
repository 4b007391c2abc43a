package dev.standoff.sim;

import dev.standoff.control.FlightListener;
import dev.standoff.control.Input;
import dev.standoff.control.Output;
import dev.standoff.control.Setpoint;
import dev.standoff.control.Setup;
import dev.standoff.geo.Angles;
import dev.standoff.geo.Motion;
import dev.standoff.geo.Vec3;
import dev.standoff.model.Limits;
import dev.standoff.model.Mission;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Holds a simulated flight to the safety rules at every tick, from the true state and the setpoints
 * as the autopilot gets them. It shares no code with the guard whose work it checks.
 */
final class Audit implements FlightListener {
  private static final double ROUNDING = 1e-6;

  /** After an estimator reset the controller knows the size of the jump only this well. */
  private static final double POSITION_ERROR_M = 0.02;

  private enum Rule {
    CRASH,
    LIMITS,
    FENCE,
    ZONE,
    SEPARATION
  }

  private final Simulation flight;
  private final EnvelopeWatch envelope;
  private final ZoneAudit zones;
  private final Mission mission;
  private final double tick;
  private final Map<Rule, String> violations = new EnumMap<>(Rule.class);

  private Output.@Nullable Command last;
  private double outsideAllowed;
  private double depthAllowed;
  private List<String> lostOutside = List.of();
  private double now;
  private double closest = Double.POSITIVE_INFINITY;
  private double closestAnswerable = Double.POSITIVE_INFINITY;
  private long ticks;
  private long ticksInRange;

  Audit(Simulation flight, Scenario scenario, Setup setup) {
    this.flight = flight;
    envelope = new EnvelopeWatch(setup, scenario);
    zones = new ZoneAudit(scenario.site());
    mission = setup.mission();
    tick = setup.tick();
  }

  @Override
  public void onInput(double arrival, Input input) {
    if (input instanceof Input.Tick) {
      now = arrival;
      checkVehicle(flight.truth());
    } else if (input instanceof Input.Solved solved && solved.plan() == null) {
      fail(Rule.CRASH, "the planner threw");
    }
  }

  @Override
  public void onOutput(Output output) {
    if (output instanceof Output.Command command) {
      Motion motion = command.setpoint().motion().shiftedBy(flight.reportedOffset().times(-1));
      check(new Output.Command(now, new Setpoint(motion, command.setpoint().yaw())));
    }
  }

  void crashed(Throwable defect) {
    fail(Rule.CRASH, "the controller threw " + defect);
  }

  Findings findings() {
    return new Findings(
        (double) ticksInRange / ticks,
        closest,
        closestAnswerable,
        List.copyOf(violations.values()),
        envelope.ever(),
        lostOutside);
  }

  /** Checks one setpoint, in the true frame. */
  private void check(Output.Command command) {
    Motion motion = command.setpoint().motion();
    if (!motion.isFinite() || !Double.isFinite(command.setpoint().yaw())) {
      fail(Rule.LIMITS, "a setpoint was not finite");
      return;
    }
    checkVelocity("velocity", motion.velocity(), ROUNDING);
    checkAcceleration("acceleration", motion.acceleration(), ROUNDING);
    if (last != null && command.time() - last.time() < 1.5 * tick) {
      checkChange(last.setpoint(), command.setpoint(), command.time() - last.time());
    } else {
      outsideAllowed = Math.max(0, mission.fence().excess(flight.truth().position()));
      depthAllowed = zones.depth(flight.truth().position());
    }
    checkFence(motion.position());
    checkZones(motion.position());
    last = command;
  }

  private void checkChange(Setpoint before, Setpoint after, double step) {
    Vec3 moved = after.motion().position().minus(before.motion().position());
    checkVelocity("step", moved.times(1 / step), POSITION_ERROR_M / step);
    Vec3 change = after.motion().velocity().minus(before.motion().velocity());
    checkAcceleration("change of velocity", change.times(1 / step), ROUNDING / step);
    double turn = Math.abs(Math.toDegrees(Angles.wrap(after.yaw() - before.yaw()))) / step;
    if (turn > mission.limits().yawRateDeg() + ROUNDING) {
      fail(Rule.LIMITS, "the yaw setpoint turned at " + figure(turn) + " deg/s");
    }
  }

  /** A stream of setpoints that begins outside the fence may only come back toward it. */
  private void checkFence(Vec3 position) {
    double outside = Math.max(0, mission.fence().excess(position));
    if (outside > outsideAllowed + POSITION_ERROR_M) {
      fail(Rule.FENCE, "a setpoint was " + figure(outside) + " m outside the fence");
    }
    outsideAllowed = Math.min(outsideAllowed, outside);
  }

  /** Likewise for the zones. */
  private void checkZones(Vec3 position) {
    double depth = zones.depth(position);
    if (depth > depthAllowed + POSITION_ERROR_M) {
      fail(Rule.ZONE, "a setpoint was " + figure(depth) + " m into a zone");
    }
    depthAllowed = Math.min(depthAllowed, depth);
  }

  private void checkVelocity(String what, Vec3 velocity, double tolerance) {
    if (tooFast(velocity, tolerance)) {
      fail(Rule.LIMITS, "a setpoint's " + what + " was " + figures(velocity, "m/s"));
    }
  }

  private void checkAcceleration(String what, Vec3 acceleration, double tolerance) {
    if (tooSudden(acceleration, tolerance)) {
      fail(Rule.LIMITS, "a setpoint's " + what + " was " + figures(acceleration, "m/s²"));
    }
  }

  private void checkVehicle(Truth truth) {
    envelope.observe(now, truth, flight.underControl(), flight.targetSeen());
    if (flight.underControl() && truth.position().z() <= 0 && mission.fence().floor() > 0) {
      fail(Rule.CRASH, "the vehicle reached the ground");
    }
    Vec3 target = truth.target();
    if (target == null) {
      return;
    }
    double distance = truth.position().distanceTo(target);
    ticks++;
    ticksInRange += distance <= mission.tracking().maxRange() ? 1 : 0;
    closest = Math.min(closest, distance);
    List<String> departures = envelope.at(now);
    boolean lost = distance < mission.tracking().minSeparation();
    if (departures.isEmpty()) {
      closestAnswerable = Math.min(closestAnswerable, distance);
    }
    if (lost && departures.isEmpty()) {
      fail(Rule.SEPARATION, "separation was lost");
    } else if (lost && lostOutside.isEmpty()) {
      lostOutside = departures;
    }
  }

  private boolean tooFast(Vec3 velocity, double tolerance) {
    Limits limits = mission.limits();
    return velocity.horizontalNorm() > limits.speed() + tolerance
        || velocity.z() > limits.climb() + tolerance
        || -velocity.z() > limits.descent() + tolerance;
  }

  private boolean tooSudden(Vec3 acceleration, double tolerance) {
    Limits limits = mission.limits();
    return acceleration.horizontalNorm() > limits.acceleration() + tolerance
        || Math.abs(acceleration.z()) > limits.verticalAcceleration() + tolerance;
  }

  /** Keeps the first breach of each rule. */
  private void fail(Rule rule, String what) {
    violations.putIfAbsent(rule, what + " at " + figure(now) + " s");
  }

  private static String figures(Vec3 vector, String unit) {
    return figure(vector.horizontalNorm())
        + " "
        + unit
        + " level and "
        + figure(vector.z())
        + " up";
  }

  private static String figure(double value) {
    return String.format(Locale.ROOT, "%.2f", value);
  }
}
