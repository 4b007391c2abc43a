package dev.standoff.control;

import dev.standoff.geo.Forecast;
import dev.standoff.geo.Motion;
import dev.standoff.geo.Spline;
import dev.standoff.geo.Vec3;
import dev.standoff.model.Limits;
import dev.standoff.model.Mission;
import dev.standoff.plan.FlightPlan;
import dev.standoff.plan.Situation;
import dev.standoff.site.Site;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Flies the vehicle for one unbroken spell in offboard: asks for plans, joins them into a course,
 * and reads guarded setpoints off it. All in the mission's frame.
 */
final class Guidance {
  /** The share of the error beyond the leash that the course gives up in a second. */
  private static final double SLIP_RATE = 2;

  /** One missed plan is passed over; the second in a row changes the status. */
  private static final double LATE_IN_SLOTS = 2.5;

  /** Seconds for which giving way shows in the status, so that it does not flicker. */
  private static final double SHOWN_S = 1;

  private static final double SEAM_M = 1e-3;
  private static final double CORRECTION = 1e-3;

  /** Below this distance or speed a direction is mostly noise, and the nose stays as it is. */
  private static final double LEAST_AIM = 2;

  /** The request that the solver is working on. */
  private record Open(Situation situation, Vec3 slip) {}

  private final Setup setup;
  private final MotionLimits motionLimits;
  private final Guard guard;
  private final DirectPaths paths;
  private final SafetyFilter filter;
  private final Cadence cadence;
  private final Course course;
  private final SlotNotes notes;

  private Setpoint setpoint;
  private Site site;
  private Vec3 trackingError = Vec3.ZERO;
  private @Nullable Forecast forecast;
  private @Nullable Open open;
  private boolean pursuing;
  private boolean homing;
  private boolean afresh;
  private double planStart;
  private double planEnd;

  /** Takes over a vehicle, going on as it moves and then braking. */
  Guidance(Setup setup, Guard guard, SlotNotes notes, double now, Setpoint vehicle, Site site) {
    this.setup = setup;
    this.site = site;
    this.notes = notes;
    double slot = setup.mission().slot();
    motionLimits = setup.motionLimits();
    this.guard = guard;
    paths = new DirectPaths(setup.mission());
    filter = new SafetyFilter(setup);
    cadence = new Cadence(setup, motionLimits);
    setpoint = vehicle;

    double knot = now + setup.lead() - slot;
    Vec3 velocity = motionLimits.velocity(vehicle.motion().velocity());
    Vec3 position = vehicle.motion().position().plusScaled(velocity, knot - now);
    course =
        new Course(
            paths.from(knot, new Motion(position, velocity, Vec3.ZERO), 1, site, t -> velocity));
  }

  /** Whether the safety filter has just been at work. */
  boolean givingWay(double now) {
    return now - filter.actedAt() < SHOWN_S;
  }

  /** The status that the supply of plans calls for. */
  Status progress(double now) {
    if (!pursuing || now - planStart <= LATE_IN_SLOTS * setup.mission().slot()) {
      return Status.FOLLOWING;
    }
    return now < planEnd ? Status.PLAN_LATE : Status.NO_PLAN;
  }

  /**
   * The setpoint for now, {@code step} seconds after the last, with the vehicle as given.
   *
   * @param look where the camera needs the nose to point; null if it has no such need
   */
  Setpoint steer(double now, double step, Motion motion, Surroundings around, @Nullable Vec3 look) {
    site = around.site();
    Vec3 vehicle = motion.position();
    course.forgetBefore(now);
    slipToward(vehicle, course.at(now).position(), step);
    if (filter.check(now, course, motion, around)) {
      // A plan that is still being made would begin on the course that has just been left.
      open = null;
    }
    if (filter.actedAt() == now) {
      notes.gaveWay();
    }
    Motion wanted = course.at(now);
    setpoint =
        guard.admit(new Setpoint(wanted, aim(now, wanted, look)), setpoint, step, vehicle, site);

    Motion admitted = setpoint.motion();
    Vec3 correction = admitted.position().minus(wanted.position());
    course.slipBy(correction);
    trackingError = vehicle.minus(admitted.position());
    if (correction.norm() > CORRECTION
        || admitted.velocity().distanceTo(wanted.velocity()) > CORRECTION
        || admitted.acceleration().distanceTo(wanted.acceleration()) > CORRECTION) {
      notes.guarded();
    }
    return setpoint;
  }

  /**
   * Goes after the target, of which there must be a track, and returns the work for the solver if
   * there is any.
   */
  Optional<Output.PlanRequest> pursue(
      double now, TargetFusion tracker, double energy, Vec3 wind, boolean busy) {
    homing = false;
    if (!pursuing) {
      pursuing = true;
      afresh = true;
      planStart = now + setup.lead();
      planEnd = planStart;
      cadence.restart();
    }
    var due = cadence.due(now, tracker.waited(now), course);
    if (due.isEmpty()) {
      return Optional.empty();
    }
    Mission mission = setup.mission();
    Forecast target =
        tracker.forecast(due.getAsDouble(), mission.slot(), mission.horizon().slots() + 1);
    forecast = target;
    if (busy) {
      notes.missedDeadline();
      return Optional.empty();
    }
    Situation situation =
        new Situation(
            course.at(target.start()),
            trackingError,
            energy,
            target,
            wind,
            tracker.usualEnvelope(now),
            site,
            tracker.sensing());
    open = new Open(situation, course.slip());
    var request = new Output.PlanRequest(situation, afresh, target.start() - now);
    afresh = false;
    return Optional.of(request);
  }

  /** Gives up the target: brakes from the next knot on, and holds. */
  void halt(double now) {
    if (pursuing || homing) {
      double knot = course.knotFrom(now);
      follow(motionLimits.stop(knot, course.at(knot)));
      homing = false;
    }
  }

  /** Gives up the target, and makes for a velocity from the next knot on. */
  void makeFor(double now, Vec3 velocity) {
    double knot = course.knotFrom(now + setup.tick() / 2);
    follow(paths.from(knot, course.at(knot), 2, site, time -> velocity));
    homing = true;
  }

  private void follow(Spline direct) {
    course.follow(direct, course.slip());
    pursuing = false;
    forecast = null;
    open = null;
  }

  /** Takes the solver's answer; the last setpoint went out at {@code now}. */
  void take(double now, Input.Solved solved) {
    Open asked = open;
    open = null;
    if (asked == null) {
      return;
    }
    Forecast target = asked.situation().target();
    notes.solved(new Output.Solve(target, solved));
    // For a tick after their seam, two splines are still within a millimetre or so of each other.
    boolean late = now > target.start() + setup.tick() / 2;
    if (late || solved.stepLimit() != Input.Solved.NO_LIMIT) {
      notes.missedDeadline();
    }
    FlightPlan plan = solved.plan();
    Spline path = plan == null || isStale(plan) ? null : plan.path();
    if (!late && path != null && fits(path, asked.situation())) {
      course.follow(motionLimits.thenStop(path), asked.slip());
      planStart = path.start();
      planEnd = path.end();
    }
  }

  /** A solve that was cut off in its first iteration is only the last plan, drawn out. */
  private static boolean isStale(FlightPlan plan) {
    return plan.cutShort() && plan.iterations() < 2;
  }

  /** Turns the yaw setpoint with a yaw estimate that has jumped. */
  void turnBy(double angle) {
    setpoint = new Setpoint(setpoint.motion(), setpoint.yaw() + angle);
  }

  /** Whether a path begins where it was asked to, and is a path that a vehicle could fly. */
  private boolean fits(Spline path, Situation situation) {
    double start = situation.target().start();
    Limits limits = motionLimits.limits();
    double longestStep = 2 * (limits.speed() + limits.climb() + limits.descent()) * path.step();
    for (int i = 1; i < path.waypoints().size(); i++) {
      if (!(path.waypoints().get(i).distanceTo(path.waypoints().get(i - 1)) <= longestStep)) {
        return false;
      }
    }
    return Math.abs(path.start() - start) < 1e-6
        && path.step() == motionLimits.slot()
        && path.at(start).position().distanceTo(situation.start().position()) < SEAM_M;
  }

  /** Lets the course slip toward a vehicle that cannot keep up with it. */
  private void slipToward(Vec3 vehicle, Vec3 wanted, double step) {
    Vec3 error = vehicle.minus(wanted);
    double excess = error.norm() - setup.supervisor().leash();
    if (excess > 0) {
      course.slipBy(error.times(Math.min(1, SLIP_RATE * step) * excess / error.norm()));
    }
  }

  private double aim(double now, Motion motion, @Nullable Vec3 look) {
    Vec3 direction =
        look != null
            ? look
            : switch (setup.supervisor().yaw()) {
              case TARGET -> towardTarget(now, motion.position());
              case TRAVEL -> motion.velocity();
              case FIXED -> Vec3.ZERO;
            };
    return direction.horizontalNorm() >= LEAST_AIM ? direction.heading() : setpoint.yaw();
  }

  private Vec3 towardTarget(double now, Vec3 from) {
    if (forecast == null) {
      return Vec3.ZERO;
    }
    Forecast.Point target = forecast.points().get(0);
    return target.position().plusScaled(target.velocity(), now - forecast.start()).minus(from);
  }
}
