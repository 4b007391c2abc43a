package dev.standoff.sim;

import dev.standoff.control.Setup;
import dev.standoff.geo.Vec3;
import dev.standoff.model.Fence;
import dev.standoff.model.Limits;
import dev.standoff.model.TargetLimits;
import dev.standoff.safety.Separation;
import dev.standoff.site.Site;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/**
 * Says, from the truth alone, when a flight is outside the envelope in which the separation is
 * promised.
 */
final class EnvelopeWatch {
  /**
   * Seconds that the monitor is given to recover: from a break in control or sight, and from a
   * manoeuvre.
   */
  private static final double RECOVERY_S = 2;

  private static final double CALM_S = 5;

  /** The target's motion is measured over this many seconds, and to within this share. */
  private static final double SPAN_S = 0.5;

  private static final double TOLERANCE = 1.02;

  /**
   * A target closes when it moves toward the monitor at this many m/s, within one manoeuvre's
   * reach.
   */
  private static final double CLOSING = 1;

  /** A monitor within this many metres of the fence can go no farther. */
  private static final double CORNERED_M = 2;

  private enum Departure {
    NOT_FLYING("Standoff was not flying the vehicle"),
    UNSEEN("the target was unseen for longer than supervisor.keep_clear_s"),
    SENSOR("the sensor is noisier than predictor.position_noise_m"),
    SPEED("the target was faster than target.max_speed_m_s"),
    ACCELERATION("the target accelerated harder than target.max_acceleration_m_s2"),
    CLIMB("the target changed height faster than target.max_climb_m_s"),
    MANOEUVRE("a manoeuvre that the monitor could not match lasted longer than target.manoeuvre_s");

    private final String text;

    Departure(String text) {
      this.text = text;
    }
  }

  private final Setup setup;
  private final Scenario scenario;
  private final int spanTicks;

  /** Until when each departure that there has been holds. */
  private final Map<Departure, Double> until = new EnumMap<>(Departure.class);

  private final Deque<Vec3> positions = new ArrayDeque<>();
  private final Deque<Vec3> velocities = new ArrayDeque<>();
  private double seenAt;
  private double closingSince;
  private double unmatchedSince = Double.POSITIVE_INFINITY;

  EnvelopeWatch(Setup setup, Scenario scenario) {
    this.setup = setup;
    this.scenario = scenario;
    spanTicks = (int) Math.round(SPAN_S / setup.tick());
    SimSettings world = scenario.world();
    if (world.hasBeacon()
        && world.sensorBias() == 0
        && world.sensorNoise() > setup.predictor().positionNoise()) {
      until.put(Departure.SENSOR, Double.POSITIVE_INFINITY);
    }
  }

  /** Takes the world at every tick. */
  void observe(double now, Truth truth, boolean underControl, boolean seen) {
    note(Departure.NOT_FLYING, !underControl, now + RECOVERY_S);
    seenAt = seen ? now : seenAt;
    note(Departure.UNSEEN, now - seenAt > setup.supervisor().keepClear(), now + RECOVERY_S);
    Vec3 target = truth.target();
    if (target == null) {
      positions.clear();
      velocities.clear();
      return;
    }
    positions.addLast(target);
    if (positions.size() > spanTicks) {
      judge(now, truth, target, rate(positions.removeFirst(), target));
    }
  }

  private void judge(double now, Truth truth, Vec3 target, Vec3 velocity) {
    TargetLimits declared = setup.mission().target();
    note(Departure.SPEED, velocity.horizontalNorm() > TOLERANCE * declared.speed(), now + CALM_S);
    note(Departure.CLIMB, Math.abs(velocity.z()) > TOLERANCE * declared.climb(), now + CALM_S);
    velocities.addLast(velocity);
    if (velocities.size() > spanTicks) {
      double acceleration = rate(velocities.removeFirst(), velocity).horizontalNorm();
      note(
          Departure.ACCELERATION, acceleration > TOLERANCE * declared.acceleration(), now + CALM_S);
    }
    Vec3 line = truth.position().minus(target);
    double reach =
        setup.mission().tracking().minSeparation() + declared.speed() * declared.manoeuvre();
    if (line.norm() >= reach || !closes(velocity, line)) {
      closingSince = now;
      unmatchedSince = Double.POSITIVE_INFINITY;
    } else if (isCornered(truth.position(), velocity)) {
      unmatchedSince = closingSince;
    } else if (outflies(velocity, truth.wind())) {
      double runUp = declared.speed() / declared.acceleration();
      unmatchedSince = Math.min(unmatchedSince, Math.max(closingSince, now - runUp));
    }
    note(Departure.MANOEUVRE, now - unmatchedSince > declared.manoeuvre(), now + CALM_S);
  }

  /** Over the ground or in height: a target may climb at a monitor that follows behind it. */
  private static boolean closes(Vec3 velocity, Vec3 line) {
    return velocity.withZ(0).dot(line) > CLOSING * line.horizontalNorm()
        || velocity.z() * Math.signum(line.z()) > CLOSING;
  }

  /** Whether the monitor's limits or the wind keep it from flying at this velocity. */
  private boolean outflies(Vec3 velocity, Vec3 wind) {
    Limits limits = setup.mission().limits();
    double speed = Math.max(velocity.horizontalNorm(), velocity.minus(wind).horizontalNorm());
    return speed > TOLERANCE * Separation.DELIVERED * limits.speed()
        || velocity.z() > TOLERANCE * limits.climb()
        || -velocity.z() > TOLERANCE * limits.descent();
  }

  /**
   * Whether the fence or a zone does. A chase that ends there could never have been matched, and
   * counts whole.
   */
  private boolean isCornered(Vec3 monitor, Vec3 velocity) {
    Fence fence = setup.mission().fence();
    return (monitor.z() > fence.ceiling() - CORNERED_M && velocity.z() > CLOSING)
        || (monitor.z() < fence.floor() + CORNERED_M && velocity.z() < -CLOSING)
        || (monitor.horizontalNorm() > fence.radius() - CORNERED_M
            && velocity.withZ(0).dot(monitor) > 0)
        || (velocity.horizontalNorm() > CLOSING
            && scenario.site().roomAhead(monitor, Vec3.polar(1, velocity.heading()), Site.MARGIN_M)
                < CORNERED_M);
  }

  private Vec3 rate(Vec3 from, Vec3 to) {
    return to.minus(from).times(1 / (spanTicks * setup.tick()));
  }

  private void note(Departure departure, boolean holds, double lastsUntil) {
    if (holds) {
      until.put(departure, lastsUntil);
    }
  }

  /** The departures that hold at this time, in words; none inside the envelope. */
  List<String> at(double time) {
    return until.entrySet().stream()
        .filter(entry -> time < entry.getValue())
        .map(entry -> entry.getKey().text)
        .toList();
  }

  /** All that there have been. */
  List<String> ever() {
    return at(Double.NEGATIVE_INFINITY);
  }
}
