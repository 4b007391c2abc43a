package dev.standoff.control;

import dev.standoff.control.TargetSource.Sighting;
import dev.standoff.geo.Covariance;
import dev.standoff.geo.Forecast;
import dev.standoff.geo.Vec3;
import dev.standoff.model.Camera;
import dev.standoff.model.Sensing;
import dev.standoff.safety.Envelope;
import dev.standoff.safety.Separation;
import dev.standoff.safety.Sightings;
import dev.standoff.safety.Threat;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The one target, from a beacon, a camera or both: track-to-track fusion. Each source has its own
 * tracker, since they differ in delay, noise and steady error. {@link Registration} brings the two
 * tracks together, and the forecast is a blend of them whose weights only ever glide, so nothing
 * jumps when a source comes or goes. The beacon says which aircraft is the target.
 */
final class TargetFusion {
  /** Seconds in which the blend can pass from one source to the other, and corrections settle. */
  private static final double GLIDE_S = 1;

  /** Seconds for which the camera stays on something that is not yet confirmed. */
  private static final double GLIMPSE_S = 0.5;

  private final Setup setup;
  private final Separation separation;
  private final TargetTracker beacon;
  private final TargetTracker camera;
  private @Nullable Registration registration;
  private boolean detecting;

  /** The camera's weight in the blend. */
  private double share;

  /** The beacon's offset and the camera's scale, as they are applied. */
  private Vec3 offset = Vec3.ZERO;

  private double scale;

  TargetFusion(Setup setup) {
    this.setup = setup;
    separation = setup.separation();
    beacon = new TargetTracker(setup);
    camera = new TargetTracker(setup);
  }

  void expectPictures() {
    detecting = true;
  }

  /** Whether a detector watches the picture, so that it is worth looking for the target. */
  boolean detecting() {
    return detecting;
  }

  Sensing sensing() {
    Camera lens = setup.mission().camera();
    return new Sensing(
        !lens.hasGimbal() && (detecting || lens.keepInFrame()), detecting, scaleError());
  }

  void take(Sighting sighting, Anchor anchor, double now) {
    detecting |= sighting.pictureLine() != null;
    if (sighting.sightline() == null) {
      beacon.take(sighting, anchor, now);
      return;
    }
    Optional<AircraftTrack> before = camera.lastTarget();
    camera.take(sighting, anchor, now);
    if (!camera.lastTarget().equals(before) && !withinReach(camera.lastTarget().orElseThrow())) {
      camera.dismiss();
    }
  }

  /** Whether the beacon's aircraft could be this one. Its next report may be long in coming. */
  private boolean withinReach(AircraftTrack seen) {
    return beacon
        .rememberedTarget()
        .map(reported -> reported.couldBe(seen, Registration.likelyOffset(reported.noise())))
        .orElse(true);
  }

  /** Moves on to a tick, {@code step} seconds after the last. */
  void tick(double now, double step) {
    beacon.tick(now);
    camera.tick(now);
    if (beacon.inSight(now) && beacon.waited(now) == 0) {
      register(now, beacon.target(now).orElseThrow());
    }
    double glide = Math.min(1, step / GLIDE_S);
    double wanted = wantedShare(now);
    boolean both = beacon.target(now).isPresent() && camera.target(now).isPresent();
    share = both ? Math.max(share - glide, Math.min(share + glide, wanted)) : wanted;
    if (registration != null) {
      offset = offset.toward(registration.offset(), glide);
      // A rangefinder's ranges have no scale to take out.
      scale += glide * ((scaleError() > 0 ? registration.scale() : 0) - scale);
    }
  }

  /** Checks the camera's target against the beacon's, and learns from the two. */
  private void register(double now, AircraftTrack reported) {
    Registration next =
        registration != null
            ? registration
            : new Registration(reported.noise(), setup.mission().camera().scaleError());
    Predicate<AircraftTrack> recognised = seen -> next.admits(pair(now, reported, seen));
    AircraftTrack seen = camera.inSight(now) ? camera.target(now).orElseThrow() : null;
    if (seen != null && recognised.test(seen)) {
      registration = next;
      next.update(pair(now, reported, seen));
      return;
    }
    if (seen != null) {
      camera.dismiss();
    }
    camera.adopt(now, recognised);
  }

  /** At the latest time that both have seen. */
  private static Registration.Pair pair(double now, AircraftTrack reported, AircraftTrack seen) {
    double time = now - Math.max(reported.age(now), seen.age(now));
    return new Registration.Pair(
        time,
        reported.pointAt(time),
        seen.pointAt(time),
        seen.scaleError() > 0 ? seen.lineOfSight() : Vec3.ZERO);
  }

  /** By the inverse of their variances while both are in sight; else all for the fresher. */
  private double wantedShare(double now) {
    AircraftTrack reported = beacon.lastTarget().orElse(null);
    AircraftTrack seen = camera.lastTarget().orElse(null);
    if (reported == null || seen == null) {
      return seen == null ? 0 : 1;
    }
    if (!beacon.inSight(now) || !camera.inSight(now)) {
      boolean byCamera =
          camera.inSight(now) || (!beacon.inSight(now) && seen.age(now) < reported.age(now));
      return byCamera ? 1 : 0;
    }
    double ofBeacon = variance(reported.pointAt(now));
    return ofBeacon / (ofBeacon + variance(seen.pointAt(now)));
  }

  private static double variance(Forecast.Point point) {
    Covariance doubt = point.covariance();
    return doubt.xx() + doubt.yy() + doubt.zz();
  }

  /** Seconds for which the newest sighting has been in hand. */
  double waited(double now) {
    return Math.min(beacon.waited(now), camera.waited(now));
  }

  /** Whether sightings are coming, and are recent enough to be of use. */
  boolean inSight(double now) {
    return beacon.inSight(now) || camera.inSight(now);
  }

  /** Whether they are coming from the camera. */
  boolean inPicture(double now) {
    return camera.inSight(now);
  }

  /** Whether the newest sighting is recent enough to fly on. */
  boolean tracked(double now) {
    return beacon.target(now).isPresent() || camera.target(now).isPresent();
  }

  /** Whether the target is lost, and the camera is still to look for it. */
  boolean sought(double now) {
    SupervisorSettings patience = setup.supervisor();
    double longest =
        patience.targetTimeout() + patience.coast() + setup.mission().camera().search();
    return detecting
        && !tracked(now)
        && Stream.of(beacon, camera)
            .flatMap(source -> source.lastTarget().stream())
            .anyMatch(track -> track.age(now) <= longest);
  }

  /** Whether the target, seen or not, is still kept clear of. */
  boolean remembered() {
    return beacon.rememberedTarget().isPresent() || camera.rememberedTarget().isPresent();
  }

  /** Where the camera has just seen something that may turn out to be the target. */
  Optional<Vec3> glimpse(double now) {
    double late = setup.mission().camera().latency();
    return camera
        .candidate(now, late + GLIMPSE_S)
        .map(track -> track.positionAt(now - track.age(now)));
  }

  /** Whether an aircraft that is not the target is being heard or seen. */
  boolean hearsAnother(double now) {
    return beacon.hearsAnother(now) || camera.hearsAnother(now);
  }

  /** Of a target that is tracked or sought. */
  Forecast forecast(double start, double step, int count) {
    List<Forecast.Point> reported = corrected(beacon, start, step, count);
    List<Forecast.Point> seen = corrected(camera, start, step, count);
    if (reported.isEmpty() || seen.isEmpty()) {
      return new Forecast(start, step, seen.isEmpty() ? reported : seen);
    }
    return new Forecast(
        start,
        step,
        IntStream.range(0, count).mapToObj(i -> blend(reported.get(i), seen.get(i))).toList());
  }

  private List<Forecast.Point> corrected(
      TargetTracker source, double start, double step, int count) {
    AircraftTrack track = source.lastTarget().orElse(null);
    if (track == null) {
      return List.of();
    }
    Vec3 shift = correction(source, track);
    return track.forecast(start, step, count).points().stream()
        .map(
            point ->
                new Forecast.Point(
                    point.position().plus(shift), point.velocity(), point.covariance()))
        .toList();
  }

  /** Most of a forecast's error is the target's own doing, and common to both, so it is not cut. */
  private Forecast.Point blend(Forecast.Point reported, Forecast.Point seen) {
    return new Forecast.Point(
        reported.position().toward(seen.position(), share),
        reported.velocity().toward(seen.velocity(), share),
        reported.covariance().times(1 - share).plus(seen.covariance().times(share)));
  }

  private Vec3 correction(TargetTracker source, AircraftTrack track) {
    if (registration == null) {
      return Vec3.ZERO;
    }
    return source.equals(beacon) ? offset.times(-1) : track.lineOfSight().times(scale);
  }

  /** Where to look for it: the forecast, with the doubt of the beacon's offset too. */
  Forecast.Point whereabouts(double time) {
    Forecast.Point point = forecast(time, 1, 1).points().get(0);
    Covariance steady =
        registration != null
            ? registration.offsetDoubt()
            : beacon.lastTarget().map(AircraftTrack::noise).orElse(Covariance.ZERO);
    return new Forecast.Point(
        point.position(), point.velocity(), point.covariance().plus(steady.times(1 - share)));
  }

  /**
   * The share by which the target may be nearer or farther than the forecast has it. A wandering
   * offset can pass for a scale, so registration is trusted to take off no more than half.
   */
  private double scaleError() {
    double declared = camera.lastTarget().map(AircraftTrack::scaleError).orElse(0.0);
    return registration == null
        ? declared
        : Math.min(
            declared, Math.max(declared / 2, Sightings.DEVIATIONS * registration.scaleDoubt()));
  }

  /** Every aircraft that is to be kept clear of, seen or not; the target first. */
  List<Threat> threats(double now) {
    List<Threat> all = new ArrayList<>();
    tightest(now).ifPresent(source -> all.add(bounds(source, now)));
    all.addAll(beacon.traffic(now));
    all.addAll(camera.traffic(now));
    return all;
  }

  /**
   * The envelope of a target that is {@link #remembered}, as old as it will get before the next
   * sighting.
   */
  Envelope usualEnvelope(double now) {
    return usualEnvelope(tightest(now).orElseThrow(), now);
  }

  private Envelope usualEnvelope(TargetTracker source, double now) {
    return bounds(source, now).envelope().aged(source.lastTarget().orElseThrow().plannedAge(now));
  }

  /** The bounds of either source hold, so the one that needs less distance serves. */
  private Optional<TargetTracker> tightest(double now) {
    return Stream.of(beacon, camera)
        .filter(source -> source.rememberedTarget().isPresent())
        .min(
            Comparator.comparingDouble(
                source ->
                    separation.distanceToKeep(
                        usualEnvelope(source, now), Double.NEGATIVE_INFINITY)));
  }

  /**
   * A source's bounds, moved by its correction. The beacon's grow by as much, and so still hold all
   * that they held, unless the correction is known better than that.
   */
  private Threat bounds(TargetTracker source, double now) {
    AircraftTrack track = source.lastTarget().orElseThrow();
    if (source.equals(camera)) {
      return track.threat(now, registration == null ? 0 : registration.scale(), scaleError());
    }
    Threat own = track.threat(now);
    if (registration == null) {
      return own;
    }
    Vec3 shift = offset.times(-1);
    Covariance doubt = registration.offsetDoubt();
    return new Threat(
        own.position().plus(shift),
        own.velocity(),
        own.envelope()
            .blurred(
                Math.min(shift.horizontalNorm(), Sightings.DEVIATIONS * doubt.majorDeviation()),
                0,
                Math.min(Math.abs(shift.z()), Sightings.DEVIATIONS * Math.sqrt(doubt.zz()))));
  }

  /** Lets any aircraft become the target again, if the target is lost. */
  void unlock(double now) {
    beacon.unlock(now);
    camera.unlock(now);
    if (!tracked(now)) {
      unregister();
    }
  }

  void forget() {
    beacon.forget();
    camera.forget();
    unregister();
  }

  private void unregister() {
    registration = null;
    offset = Vec3.ZERO;
    scale = 0;
  }
}
