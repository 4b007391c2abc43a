package dev.standoff.sim;

import dev.standoff.control.Sightline;
import dev.standoff.control.TargetSource;
import dev.standoff.geo.Attitude;
import dev.standoff.geo.Vec3;
import dev.standoff.model.Camera;
import dev.standoff.model.Mission;
import dev.standoff.predict.Observation;
import dev.standoff.report.Frame;
import io.reactivex.rxjava3.core.Flowable;
import io.reactivex.rxjava3.processors.PublishProcessor;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * A camera with a detector. It sees the target only in frame and in range, and then late and not
 * always, with a good direction and a range that is noisy and off by a steady scale.
 */
final class Detector implements TargetSource {
  /** The flight begins engaged, so the camera has been on the target for this many seconds. */
  private static final double WATCHED_S = 2;

  /** Under the {@code outliers} fault, this share of frames shows something anywhere in view. */
  private static final double FALSE_SHARE = 0.3;

  /**
   * The camera at one time.
   *
   * @param error the estimator's, by which the monitor misplaces itself and so all that it sees
   */
  record Pose(double time, Vec3 position, Attitude attitude, Vec3 error) {}

  private final Scenario scenario;
  private final Camera camera;
  private final double range;
  private final DoubleFunction<Vec3> target;
  private final RandomStream random;
  private final double scale;
  private final Deque<Sighting> underWay = new ArrayDeque<>();
  private final PublishProcessor<Sighting> sightings = PublishProcessor.create();
  private @Nullable Pose last;
  private long frame;
  private boolean inView;

  Detector(Scenario scenario, Mission mission, DoubleFunction<Vec3> target) {
    this.scenario = scenario;
    this.target = target;
    camera = mission.camera();
    range = mission.tracking().maxRange();
    random = new RandomStream(scenario.seed(), RandomStream.Purpose.CAMERA);
    scale = 1 + random.between(-camera.scaleError(), camera.scaleError());
    frame = -(long) Math.ceil((WATCHED_S + camera.latency()) * scenario.world().cameraRate());
  }

  @Override
  public Flowable<Sighting> sightings() {
    return sightings.hide();
  }

  /** Whether the last frame could have shown the target. */
  boolean inView() {
    return inView;
  }

  /**
   * Takes the frames since the last pose, and sends the sightings that have arrived by this one.
   */
  void report(Pose now) {
    for (; frameTime() <= now.time() + 1e-9; frame++) {
      double time = frameTime();
      if (last == null) {
        Vec3 back = scenario.targetVelocityAtStart().times(time);
        take(
            new Pose(time, now.position().plus(back), now.attitude(), now.error()),
            target.apply(0).plus(back));
      } else {
        double share = (time - last.time()) / (now.time() - last.time());
        take(
            new Pose(
                time,
                last.position().toward(now.position(), share),
                last.attitude().toward(now.attitude(), share),
                time < now.time() ? last.error() : now.error()),
            target.apply(time));
      }
    }
    last = now;
    while (!underWay.isEmpty()
        && underWay.getFirst().observation().time() + camera.latency() <= now.time() + 1e-9) {
      sightings.onNext(underWay.removeFirst());
    }
  }

  private double frameTime() {
    return frame / scenario.world().cameraRate();
  }

  private void take(Pose pose, Vec3 truth) {
    double time = Math.max(0, pose.time());
    Vec3 offset = truth.minus(pose.position());
    inView =
        scenario.targetVisibleAt(time)
            && !Fault.any(scenario.faults(), Fault.Kind.CAMERA_LOSS, time)
            && offset.norm() <= range
            && camera.project(pose.attitude(), offset).inFrame();
    Vec3 noise = random.normal(1);
    boolean missed = random.chance(scenario.world().cameraMissed());
    if (Fault.any(scenario.faults(), Fault.Kind.OUTLIERS, time) && random.chance(FALSE_SHARE)) {
      Vec3 ray =
          camera.ray(pose.attitude(), new Camera.Spot(random.between(0, 1), random.between(0, 1)));
      send(pose, ray.times(random.between(0.2, 2) * range / ray.norm()));
    } else if (inView && !missed) {
      double angle = Math.toRadians(camera.bearingNoiseDeg());
      Vec3 ray = Attitude.facing(offset).toWorld(new Vec3(1, angle * noise.y(), angle * noise.z()));
      send(
          pose,
          ray.times(
              scale * offset.norm() * Math.abs(1 + camera.rangeNoise() * noise.x()) / ray.norm()));
    }
  }

  private void send(Pose pose, Vec3 offset) {
    Sightline line = new Sightline(offset, Sightline.Ranging.WIDTH);
    Vec3 position = pose.position().plus(pose.error()).plus(offset);
    Observation seen =
        new Observation(pose.time(), position, null, line.noise(camera, offset.norm()));
    underWay.addLast(new Sighting(seen, Frame.AUTOPILOT, Sighting.TARGET, line));
  }
}
