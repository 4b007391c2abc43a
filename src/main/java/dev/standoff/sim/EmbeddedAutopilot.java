package dev.standoff.sim;

import dev.standoff.control.Autopilot;
import dev.standoff.control.FlightMode;
import dev.standoff.control.Setpoint;
import dev.standoff.control.Telemetry;
import dev.standoff.geo.Attitude;
import dev.standoff.geo.Motion;
import dev.standoff.geo.Vec3;
import dev.standoff.model.Camera;
import dev.standoff.model.Mission;
import dev.standoff.model.Sunlight;
import io.reactivex.rxjava3.core.Flowable;
import io.reactivex.rxjava3.processors.PublishProcessor;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * PX4 as the controller meets it: flight modes, the offboard-loss failsafe set to Hold, an
 * estimator whose frame can jump, a battery and perhaps a gimbal. It knows nothing of the target.
 * For one thread.
 */
final class EmbeddedAutopilot implements Autopilot {
  private static final double COM_OF_LOSS_T = 1;

  private final Multirotor body;
  private final Mission mission;
  private final Sunlight sunlight;
  private final PublishProcessor<Telemetry> telemetry = PublishProcessor.create();

  private FlightMode mode = FlightMode.OFFBOARD;
  private @Nullable Navigator navigator;
  private Setpoint setpoint;
  private double sinceSetpoint;
  private Vec3 estimatorOffset = Vec3.ZERO;
  private double energy;

  /** Where the gimbal points, if there is one, and where it has been told to. */
  private @Nullable Attitude gimbal;

  private @Nullable Attitude aim;

  /** An autopilot in the air and in offboard, with any gimbal pointing along {@code look}. */
  EmbeddedAutopilot(Multirotor body, Mission mission, Vec3 look) {
    Camera camera = mission.camera();
    gimbal = camera.hasGimbal() ? camera.withinStops(Attitude.facing(look), body.yaw()) : null;
    this.body = body;
    this.mission = mission;
    sunlight = mission.panel().sunlight();
    energy = mission.battery().initial();
    setpoint = new Setpoint(body.motion(), body.yaw());
  }

  @Override
  public Flowable<Telemetry> telemetry() {
    return telemetry.onBackpressureLatest();
  }

  @Override
  public void send(Setpoint latest) {
    setpoint = latest;
    sinceSetpoint = 0;
  }

  /** Nothing resends setpoints here, so the stream has ended already. */
  @Override
  public void stopCommanding() {}

  @Override
  public void request(FlightMode wanted) {
    if (wanted != FlightMode.OFFBOARD || sinceSetpoint < COM_OF_LOSS_T) {
      enter(wanted);
    }
  }

  @Override
  public void aim(@Nullable Attitude camera) {
    aim = camera;
  }

  Attitude cameraAttitude() {
    return Objects.requireNonNull(mission.camera().attitude(body.attitude(), gimbal));
  }

  /** A simulation has no ground station. */
  @Override
  public void announce(String text) {}

  FlightMode mode() {
    return mode;
  }

  /** The true motion. */
  Motion motion() {
    return body.motion();
  }

  double energy() {
    return energy;
  }

  /** The estimated position less the true one. */
  Vec3 estimatorOffset() {
    return estimatorOffset;
  }

  /** Changes the mode, as the pilot or a failsafe does. */
  void enter(FlightMode wanted) {
    if (wanted != mode) {
      mode = wanted;
      navigator = mode == FlightMode.OFFBOARD ? null : new Navigator(mode, motion(), body.yaw());
    }
  }

  /** Shifts the position estimate. As in PX4, an offboard setpoint does not move with it. */
  void resetEstimator(Vec3 jump) {
    estimatorOffset = estimatorOffset.plus(jump);
  }

  /** Leaves at most this many joules in the battery. */
  void drainTo(double joules) {
    energy = Math.min(energy, joules);
  }

  void advance(double step, Vec3 wind) {
    if (mode == FlightMode.OFFBOARD && sinceSetpoint >= COM_OF_LOSS_T) {
      enter(FlightMode.HOLD);
    }
    sinceSetpoint += step;
    if (navigator == null) {
      body.fly(setpoint.motion().shiftedBy(estimatorOffset.times(-1)), setpoint.yaw(), wind, step);
    } else {
      body.fly(navigator.advance(step), navigator.yaw(), wind, step);
    }
    if (gimbal != null) {
      gimbal =
          mission.camera().turn(gimbal, Objects.requireNonNullElse(aim, gimbal), body.yaw(), step);
    }
    if (armed()) {
      Motion motion = motion();
      double draw =
          mission.airframe().power(motion.velocity().minus(wind.withZ(0)), motion.acceleration());
      double net = draw - sunlight.power(motion.position().z());
      energy = Math.max(0, mission.battery().after(energy, net * step));
    }
  }

  /** Sends telemetry. */
  void report(double time, Vec3 wind) {
    Motion motion = motion();
    telemetry.onNext(
        new Telemetry(
            time,
            motion.position().plus(estimatorOffset),
            motion.velocity(),
            body.yaw(),
            true,
            armed(),
            mode,
            energy / mission.battery().capacity(),
            armed(),
            wind,
            false,
            Telemetry.Check.PASSED,
            body.attitude(),
            gimbal));
  }

  private boolean armed() {
    return navigator == null || !navigator.landed();
  }
}
