package dev.standoff.px4;

import dev.standoff.control.FlightMode;
import dev.standoff.control.Setpoint;
import dev.standoff.control.Telemetry;
import dev.standoff.geo.Motion;
import dev.standoff.geo.Track;
import dev.standoff.geo.Vec3;
import dev.standoff.input.CannotProceedException;
import io.grpc.StatusRuntimeException;
import io.reactivex.rxjava3.disposables.Disposable;
import java.time.Duration;
import java.util.function.Consumer;

/**
 * Flies a SITL vehicle along a track, as something for another to follow. The track passes through
 * no planner, limit or fence, so this refuses a real vehicle.
 */
public final class SimulatedTarget {
  /** A parameter that only PX4's SITL build has. */
  private static final String SIMULATED = "SIM_BAT_DRAIN";

  /** Half the span of the differences that give velocity and acceleration. */
  private static final double STEP_S = 0.2;

  private static final Duration MODE_PATIENCE = Duration.ofSeconds(10);

  private final Px4Link link;
  private final Track track;
  private volatile double startedAt = Double.POSITIVE_INFINITY;

  /** The track is relative to the take-off point. */
  public SimulatedTarget(Px4Link link, Track track) {
    this.link = link;
    this.track = track;
  }

  /**
   * Takes off, hovers at the track's start, flies the track, and leaves the vehicle in Hold.
   *
   * @param cue hears the height of the hover, which lasts until it returns
   */
  public void fly(Consumer<Double> cue) {
    requireSimulator();
    Vec3 ground = link.takeOffPoint();
    new TakeOff(link, ground, () -> false).to(track.position(0), 0);
    Disposable stream = link.telemetry().subscribe(now -> link.send(setpoint(now, ground)));
    try {
      link.request(FlightMode.OFFBOARD);
      if (!Threads.await(MODE_PATIENCE, this::inOffboard)) {
        throw new CannotProceedException("The target vehicle did not enter offboard.");
      }
      cue.accept(track.position(0).z());
      startedAt = link.latest().time();
      for (Telemetry now = link.latest(); !isOver(now); now = link.latest()) {
        if (!inOffboard() || !Threads.pause(Duration.ofMillis(100))) {
          throw new CannotProceedException("The target vehicle left offboard along its track.");
        }
      }
      link.request(FlightMode.HOLD);
    } finally {
      stream.dispose();
    }
  }

  private void requireSimulator() {
    try {
      if (link.server().floatParameter(SIMULATED).isEmpty()) {
        throw new CannotProceedException(
            "This vehicle has no parameter %s, so it is not PX4 SITL. Use sitl-target only there."
                .formatted(SIMULATED));
      }
    } catch (StatusRuntimeException e) {
      throw Px4Link.lost(e);
    }
  }

  private boolean inOffboard() {
    return link.latest().mode() == FlightMode.OFFBOARD;
  }

  private boolean isOver(Telemetry now) {
    return now.time() - startedAt > track.duration();
  }

  private Setpoint setpoint(Telemetry now, Vec3 ground) {
    double time = track.start() + now.time() - startedAt;
    Vec3 before = track.at(time - STEP_S);
    Vec3 here = track.at(time);
    Vec3 after = track.at(time + STEP_S);
    Vec3 velocity = after.minus(before).times(0.5 / STEP_S);
    Vec3 acceleration = after.plus(before).plusScaled(here, -2).times(1 / (STEP_S * STEP_S));
    return new Setpoint(new Motion(ground.plus(here), velocity, acceleration), 0);
  }
}
