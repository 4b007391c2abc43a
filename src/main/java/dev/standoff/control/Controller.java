package dev.standoff.control;

import dev.standoff.geo.Attitude;
import dev.standoff.geo.Motion;
import dev.standoff.geo.Vec3;
import dev.standoff.site.Site;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The whole controller as a function of its inputs. It reads no clock and starts no thread; {@link
 * Pipeline} drives it in flight and {@link Rerun} from a record.
 */
final class Controller {
  private final Setup setup;
  private final TargetFusion tracker;
  private final SiteKeeper zones = new SiteKeeper();
  private final BatteryEstimate battery;
  private final Pursuit pursuit;
  private final SlotNotes notes;
  private final Guard guard;
  private final List<Output> out = new ArrayList<>();

  private Supervisor supervisor = new Supervisor(false, false);
  private Anchor anchor = new Anchor(Vec3.ZERO);
  private @Nullable Guidance guidance;
  private @Nullable CameraPointer pointer;

  /** The newest telemetry, and the newest with a position to trust. */
  private @Nullable Telemetry latest;

  private @Nullable Telemetry fix;

  /** The status that {@link #pursuit} last called for. */
  private Status wanted = Status.NO_TARGET;

  private boolean ticking;
  private double now = Double.NEGATIVE_INFINITY;
  private double timeOfFirstSlot;
  private boolean solverBusy;
  private boolean stopAsked;
  private boolean finished;

  Controller(Setup setup) {
    this.setup = setup;
    tracker = new TargetFusion(setup);
    battery = new BatteryEstimate(setup.mission());
    pursuit = new Pursuit(setup);
    notes = new SlotNotes(setup);
    guard = new Guard(setup.motionLimits(), setup.mission().fence(), setup.supervisor().leash());
  }

  /** Takes one input and returns what follows from it, in order. */
  List<Output> accept(Input input) {
    if (finished) {
      return List.of();
    }
    if (input instanceof Input.Tick tick) {
      tick(tick);
      List<Output> outputs = List.copyOf(out);
      out.clear();
      return outputs;
    }
    if (input instanceof Input.Vehicle vehicle) {
      take(vehicle.telemetry());
    } else if (input instanceof Input.Target target && latest != null) {
      tracker.take(target.sighting(), anchor, Math.max(now, latest.time()));
    } else if (input instanceof Input.Solved solved) {
      solverBusy = false;
      if (guidance != null) {
        guidance.take(now, solved);
      }
    } else if (input instanceof Input.Start start) {
      anchor = new Anchor(start.takeOffPoint());
      supervisor = new Supervisor(start.engage(), start.resume());
      if (start.detector()) {
        tracker.expectPictures();
      }
    } else if (input instanceof Input.Zones given) {
      zones.take(given);
    } else if (input instanceof Input.Stop) {
      stopAsked = true;
    }
    return List.of();
  }

  private void take(Telemetry telemetry) {
    latest = telemetry;
    if (!usable(telemetry)) {
      return;
    }
    if (!telemetry.armed() && !supervisor.engaged()) {
      anchor = new Anchor(telemetry.position());
    } else if (fix != null) {
      anchor
          .follow(fix, telemetry)
          .ifPresent(jump -> out.add(new Output.Reanchored(telemetry.time(), jump)));
      if (guidance != null) {
        guidance.turnBy(Anchor.yawJump(fix, telemetry));
      }
    }
    fix = telemetry;
  }

  private void tick(Input.Tick tick) {
    double step = advanceTo(tick.time());
    tracker.tick(now, step);
    if (latest != null) {
      boolean stale = tick.silence() > setup.supervisor().telemetryTimeout();
      Setpoint vehicle = vehicleNow();
      // Until it is armed, the origin follows the vehicle.
      if (latest.armed() && zones.place(anchor.origin())) {
        out.add(new Output.Fenced(now, zones.site()));
      }
      Surroundings around = new Surroundings(wind(), tracker.threats(now), zones.site());
      watch(step, vehicle.motion(), around);
      supervisor.decide(now, step, facts(latest, stale), out);
      report(vehicle.motion(), command(step, vehicle, around));
    }
    if (stopAsked && (latest == null || supervisor.status().state() == FlightState.RELEASED)) {
      finished = true;
      out.add(new Output.Finished(now));
    }
  }

  /** Keeps the battery and the lock up to date, whoever flies. */
  private void watch(double step, Motion vehicle, Surroundings around) {
    if (fix != null) {
      battery.update(step, fix, vehicle.position(), around.wind());
    }
    if (supervisor.flying()) {
      pursuit.watchBattery(step, battery, vehicle, around);
    } else if (latest != null && (latest.mode() != FlightMode.OFFBOARD || !supervisor.engaged())) {
      pursuit.reset();
      tracker.unlock(now);
    }
  }

  /** The autopilot's estimate where there is one, or else the setting. */
  private Vec3 wind() {
    Vec3 estimate = latest == null ? null : latest.wind();
    return estimate != null && estimate.isFinite()
        ? estimate.withZ(0)
        : setup.mission().wind().velocity();
  }

  /** Moves to a tick's time, and returns the seconds since the last. */
  private double advanceTo(double time) {
    double step = ticking ? time - now : 0;
    if (!ticking) {
      timeOfFirstSlot = time;
    } else if (step < 0) {
      timeOfFirstSlot += step;
      tracker.forget();
    }
    if (step < 0 || step > setup.supervisor().telemetryTimeout()) {
      // The clock has broken or the computer has stalled: the course no longer says where we are.
      guidance = null;
    }
    ticking = latest != null;
    now = time;
    return Math.max(0, step);
  }

  private Supervisor.Facts facts(Telemetry vehicle, boolean stale) {
    wanted = pursuit.status(now, tracker, guidance);
    return new Supervisor.Facts(
        stale, usable(vehicle), vehicle, pursuit.returnDue(), stopAsked, wanted);
  }

  /** Sends this tick's setpoint, if there is to be one, and returns it in the mission's frame. */
  private @Nullable Setpoint command(double step, Setpoint vehicle, Surroundings around) {
    if (!supervisor.flying()) {
      guidance = null;
      releaseCamera();
    }
    if (!supervisor.commanding()) {
      return null;
    }
    Setpoint setpoint = supervisor.flying() ? fly(step, vehicle, around) : mirror(vehicle);
    Motion local = setpoint.motion().shiftedBy(anchor.origin());
    out.add(0, new Output.Command(now, new Setpoint(local, setpoint.yaw())));
    return setpoint;
  }

  private Setpoint fly(double step, Setpoint vehicle, Surroundings around) {
    boolean first = guidance == null;
    if (guidance == null) {
      guidance = new Guidance(setup, guard, notes, now, vehicle, around.site());
    }
    Vec3 look = pointCamera(step, vehicle);
    Setpoint setpoint = guidance.steer(now, first ? 0 : step, vehicle.motion(), around, look);
    if (supervisor.status() == Status.CLEARING) {
      guidance.makeFor(now, pursuit.clearing(setpoint.motion(), around));
    } else if (supervisor.status() == wanted && pursuit.wantsPlans(tracker)) {
      guidance.pursue(now, tracker, battery.energy(), wind(), solverBusy).ifPresent(this::request);
    } else {
      guidance.halt(now);
    }
    return setpoint;
  }

  /** Aims the gimbal, if there is one, and returns where the camera needs the nose to point. */
  private @Nullable Vec3 pointCamera(double step, Setpoint vehicle) {
    if (!usesCamera()) {
      return null;
    }
    if (pointer == null) {
      pointer = new CameraPointer(setup);
    }
    Attitude facing = cameraAttitude();
    pointer.update(now, vehicle.motion(), facing, tracker);
    pointer
        .forGimbal(step, vehicle.yaw(), facing)
        .ifPresent(aim -> out.add(new Output.Aim(now, aim)));
    return pointer.forNose();
  }

  private void releaseCamera() {
    if (pointer != null && pointer.hasGimbal()) {
      out.add(new Output.Aim(now, null));
    }
    pointer = null;
  }

  private boolean usesCamera() {
    return tracker.detecting() || setup.mission().camera().isDeclared();
  }

  private @Nullable Attitude cameraAttitude() {
    Attitude attitude =
        latest == null
            ? null
            : setup.mission().camera().attitude(latest.attitude(), latest.gimbal());
    return attitude != null && attitude.isFinite() && usesCamera() ? attitude : null;
  }

  private void request(Output.PlanRequest request) {
    solverBusy = true;
    out.add(request);
  }

  /** The vehicle's own motion as its setpoint, so that entering offboard changes nothing. */
  private Setpoint mirror(Setpoint vehicle) {
    return guard.admit(vehicle, vehicle, 0, vehicle.motion().position(), Site.OPEN);
  }

  private void report(Motion vehicle, @Nullable Setpoint setpoint) {
    double elapsed = now - timeOfFirstSlot;
    if (notes.due(elapsed)) {
      Vec3 target = tracker.tracked(now) ? tracker.whereabouts(now).position() : null;
      out.add(
          notes.close(
              now,
              elapsed,
              supervisor.status(),
              vehicle,
              target,
              setpoint,
              battery.energy(),
              wind(),
              cameraAttitude()));
    }
  }

  /** The last good fix in the mission's frame, carried forward to now while it is fresh. */
  private Setpoint vehicleNow() {
    if (fix == null) {
      return new Setpoint(Motion.atRest(Vec3.ZERO), 0);
    }
    double age = Math.max(0, Math.min(now - fix.time(), setup.supervisor().telemetryTimeout()));
    Vec3 position = anchor.toMission(fix.position()).plusScaled(fix.velocity(), age);
    return new Setpoint(new Motion(position, fix.velocity(), Vec3.ZERO), fix.yaw());
  }

  private static boolean usable(Telemetry telemetry) {
    return telemetry.positionValid()
        && telemetry.position().isFinite()
        && telemetry.velocity().isFinite()
        && Double.isFinite(telemetry.yaw());
  }
}
