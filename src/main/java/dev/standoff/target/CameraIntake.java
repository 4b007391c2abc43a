package dev.standoff.target;

import dev.standoff.control.Ownship;
import dev.standoff.control.Sightline;
import dev.standoff.control.Sightline.Ranging;
import dev.standoff.control.TargetSource.Sighting;
import dev.standoff.control.Telemetry;
import dev.standoff.geo.Covariance;
import dev.standoff.geo.Vec3;
import dev.standoff.model.Camera;
import dev.standoff.predict.Observation;
import dev.standoff.target.Freshness.Age;
import dev.standoff.target.HeardAircraft.Role;
import dev.standoff.target.Parsed.Kind;
import dev.standoff.target.Parsed.Refusal;
import dev.standoff.target.Parsed.Report;
import java.time.Clock;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Makes sightings from what the monitor's own camera reports. A picture does not show who an
 * aircraft is, so each is offered as the target, and the controller tells by its motion. Only
 * {@link #heard} is for other threads.
 */
final class CameraIntake {
  private static final Refusal PICTURE_FIRST =
      new Refusal(
          Drop.REPEATED, "the camera also says where the target is in its picture, which is used");
  private static final Refusal AT_THE_CAMERA =
      new Refusal(Drop.NO_RANGE, "the camera gives its own position as the target's");

  /** Seconds over which the place that people are shown is averaged, as one frame's is noisy. */
  private static final double SMOOTHING_S = 1;

  private final TargetSettings settings;
  private final Camera camera;
  private final Ownship ownship;
  private final Clock calendar;
  private final Tally tally;
  private final Consumer<Sighting> out;
  private final Placer placer;
  private final Pinhole pinhole;
  private final Zooms zooms = new Zooms();
  private final RecentFrames frames = new RecentFrames();
  private final Allowance allowance = new Allowance(Intake.MOST_PER_SECOND);
  private final Aircraft inView = new Aircraft(Sighting.TARGET, AircraftId.of(""));
  private Vec3 meanOffset = Vec3.ZERO;
  private double meanAt = Double.NEGATIVE_INFINITY;

  CameraIntake(
      TargetSettings settings,
      Camera camera,
      Ownship ownship,
      Clock calendar,
      Tally tally,
      Consumer<Sighting> out) {
    this.settings = settings;
    this.camera = camera;
    this.ownship = ownship;
    this.calendar = calendar;
    this.tally = tally;
    this.out = out;
    placer = new Placer(ownship, settings);
    pinhole = new Pinhole(camera);
  }

  void take(Report report, double now) {
    Refusal refusal = pass(report, now);
    if (refusal == null) {
      return;
    }
    if (refusal.reason() != Drop.REPEATED && refusal.reason() != Drop.FLOOD) {
      inView.publish(report.kind(), Role.CAMERA, refusal.cause());
    }
    tally.drop(refusal);
  }

  void zoom(Parsed.Zoom zoom, double now) {
    zooms.put(zoom, now);
  }

  void seesNothing() {
    if (heard().isEmpty()) {
      inView.publish(Kind.PICTURE, Role.CAMERA, "it has nothing in its picture");
    }
  }

  /** Empty until the camera has said something. */
  Optional<HeardAircraft> heard() {
    return inView.heard();
  }

  /**
   * Passes a report on, or says why not. A camera's own position of the target counts only while
   * its picture gives none: that may rest on the ground behind, and its errors are not known.
   */
  private @Nullable Refusal pass(Report report, double now) {
    if (inView.sendsBetterThan(report.kind(), now)) {
      return PICTURE_FIRST;
    }
    double latency = report.kind() == Kind.JSON ? settings.latency() : camera.latency();
    Age age =
        frames
            .ageOf(report, now, () -> inView.ageOf(report, latency, now, calendar.millis() / 1e3))
            .orElse(null);
    if (age == null) {
      return Remarks.REPEATED;
    }
    if (!(age.seconds() <= Intake.OLDEST_S)) {
      return Remarks.stale(age, Intake.OLDEST_S);
    }
    Telemetry then = ownship.at(now - age.seconds()).orElse(null);
    if (then == null) {
      return Remarks.NOT_READY;
    }
    Sighted sighted =
        report.place() instanceof Place.InPicture seen
            ? pinhole.place(seen, optics(seen, now), then, now - age.seconds())
            : asStated(report, age, then, now);
    return sighted instanceof Sighted.At at
        ? offer(report, age, at, then, now)
        : ((Sighted.Nowhere) sighted).why();
  }

  private @Nullable Refusal offer(
      Report report, Age age, Sighted.At at, Telemetry then, double now) {
    Vec3 offset = at.fix().seen().position().minus(then.position());
    if (!(offset.norm() <= Intake.REACH_KM * 1e3)) {
      return Remarks.OUT_OF_REACH;
    }
    meanOffset = meanOffset.toward(offset, 1 - Math.exp(-Math.abs(now - meanAt) / SMOOTHING_S));
    meanAt = now;
    inView.placed(at.fix(), meanOffset);
    if (!then.positionValid()) {
      return Remarks.NOT_READY;
    }
    if (!allowance.spend(1, now)) {
      return Remarks.TOO_MANY;
    }
    String doubt = at.doubt().isEmpty() ? Remarks.assumption(report, age, at.fix()) : at.doubt();
    if (!doubt.isEmpty()) {
      tally.sayOnce("Of the camera's sighting: " + doubt + ".");
    }
    inView.used(report.kind(), now);
    inView.publish(report.kind(), Role.CAMERA, doubt);
    tally.accept();
    out.accept(at.fix().of(Sighting.TARGET));
    return null;
  }

  private Optics optics(Place.InPicture seen, double now) {
    Optional<Optics> reported = zooms.of(seen.camera(), now);
    if (reported.isEmpty() && zooms.hasLapsed()) {
      tally.sayOnce(
          "The camera has stopped reporting its field of view, so camera.fov_deg is used. Have it stream CAMERA_FOV_STATUS.");
    }
    return reported.orElse(seen.optics());
  }

  /** A camera that states no accuracy for its position is taken to do as well as a box would. */
  private Sighted asStated(Report report, Age age, Telemetry then, double now) {
    Fix fix = placer.place(report, inView, age, now).orElse(null);
    if (fix == null || fix.heightless()) {
      return new Sighted.Nowhere(fix == null ? Remarks.NOT_READY : Remarks.NO_HEIGHT);
    }
    if (fix.sightline() != null) {
      return new Sighted.At(fix, "");
    }
    Observation seen = fix.seen();
    Vec3 offset = seen.position().minus(then.position());
    if (offset.norm() < Place.NEAREST_M) {
      return new Sighted.Nowhere(AT_THE_CAMERA);
    }
    if (report.accuracy() == null) {
      Covariance assumed = new Sightline(offset, Ranging.WIDTH).noise(camera, offset.norm());
      seen = new Observation(seen.time(), seen.position(), seen.velocity(), assumed);
    }
    return new Sighted.At(Fix.along(new Sightline(offset, Ranging.STATED), seen), "");
  }
}
