package dev.standoff.target;

import dev.standoff.control.Ownship;
import dev.standoff.control.Sightline;
import dev.standoff.control.TargetSource.Frame;
import dev.standoff.control.Telemetry;
import dev.standoff.geo.Covariance;
import dev.standoff.geo.Geodetic;
import dev.standoff.geo.Vec3;
import dev.standoff.predict.Observation;
import dev.standoff.target.Altimetry.Height;
import dev.standoff.target.Freshness.Age;
import dev.standoff.target.Parsed.Report;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Turns a report into metres east, north and up, with the autopilot's help. */
final class Placer {
  /** In m/s. A faster velocity is a wrong unit or a placeholder, and is left out. */
  private static final double FASTEST = 350;

  /** The standard deviation in metres of a height that is not known at all. */
  private static final double ANY_HEIGHT = 100;

  private final Ownship ownship;
  private final TargetSettings settings;

  /** Where the monitor last stood. The autopilot's origin is where it was switched on. */
  private Vec3 ground = Vec3.ZERO;

  Placer(Ownship ownship, TargetSettings settings) {
    this.ownship = ownship;
    this.settings = settings;
  }

  /** Empty while the autopilot has not said enough. */
  Optional<Fix> place(Report report, Aircraft aircraft, Age age, double now) {
    Optional<Telemetry> own = ownship.at(now);
    own.filter(it -> it.positionValid() && !it.armed())
        .map(Telemetry::position)
        .or(ownship::home)
        .ifPresent(stood -> ground = stood);
    double time = now - age.seconds();
    if (report.place() instanceof Place.Global) {
      return own.flatMap(it -> fromEarth(report, aircraft, age, time, it));
    }
    Vec3 velocity = velocity(report, 0);
    if (report.place() instanceof Place.Relative relative) {
      return ownship
          .at(time)
          .filter(Telemetry::positionValid)
          .map(
              then -> {
                Vec3 offset = offset(relative, then);
                return Fix.along(
                    new Sightline(offset, Sightline.Ranging.STATED),
                    new Observation(
                        time, then.position().plus(offset), velocity, report.accuracy()));
              });
    }
    Vec3 position = ((Place.Local) report.place()).position();
    Observation seen = new Observation(time, position, velocity, report.accuracy());
    return Optional.of(new Fix(seen, Frame.MISSION, null, false, null));
  }

  /** The fix's position in the frame of {@link Telemetry}. */
  Vec3 inAutopilotFrame(Fix fix) {
    return fix.frame() == Frame.MISSION
        ? fix.seen().position().plus(ground)
        : fix.seen().position();
  }

  private Optional<Fix> fromEarth(
      Report report, Aircraft aircraft, Age age, double time, Telemetry own) {
    Place.Global place = (Place.Global) report.place();
    Vec3 atSeaLevel = at(place, 0).orElse(null);
    if (atSeaLevel == null) {
      return Optional.empty();
    }
    Altimetry.Site site =
        new Altimetry.Site(
            ownship.geoidHeight().orElse(Double.NaN),
            ground.z() - atSeaLevel.z(),
            atSeaLevel.minus(ground).horizontalNorm());
    double stated = report.velocity() == null ? Double.NaN : report.velocity().z();
    Height height = aircraft.altimetry().resolve(place.heights(), site, time, stated).orElse(null);
    double offset = aircraft.mayBeTarget() ? settings.heightOffset() : 0;
    double metres = height == null ? own.position().z() - atSeaLevel.z() : height.metres() + offset;
    double climb = height == null ? 0 : aircraft.climbRate().after(time, metres);
    Vec3 velocity = velocity(report, climb);
    Covariance accuracy =
        widened(report.accuracy(), velocity, age, height == null ? ANY_HEIGHT : height.deviation());
    return at(place, metres)
        .map(position -> new Observation(time, position, velocity, accuracy))
        .map(seen -> new Fix(seen, Frame.AUTOPILOT, height, height == null, null));
  }

  private Optional<Vec3> at(Place.Global place, double aboveSeaLevel) {
    return ownship.toLocal(new Geodetic(place.latitudeDeg(), place.longitudeDeg(), aboveSeaLevel));
  }

  /** A step in height, as when its datum changes, must not pass for a great climb. */
  private @Nullable Vec3 velocity(Report report, double climbByHeights) {
    Vec3 velocity = report.velocity();
    if (velocity != null && Double.isNaN(velocity.z())) {
      double most = settings.maxClimb();
      velocity = velocity.withZ(Math.max(-most, Math.min(most, climbByHeights)));
    }
    return velocity != null && velocity.norm() <= FASTEST ? velocity : null;
  }

  /**
   * An error of σ seconds in a fix's time is one of σv along its track, and adds σ² v vᵀ. With no
   * velocity, that is the target's greatest speed in any direction.
   */
  private @Nullable Covariance widened(
      @Nullable Covariance stated, @Nullable Vec3 velocity, Age age, double datumDeviation) {
    if (stated == null && datumDeviation == 0) {
      return null;
    }
    Covariance c = stated == null ? Covariance.ZERO : stated;
    Vec3 along = velocity == null ? Vec3.ZERO : velocity.times(age.deviation());
    double anyWay = velocity == null ? Math.pow(settings.maxSpeed() * age.deviation(), 2) / 2 : 0;
    return new Covariance(
        c.xx() + along.x() * along.x() + anyWay,
        c.xy() + along.x() * along.y(),
        c.yy() + along.y() * along.y() + anyWay,
        c.zz() + along.z() * along.z() + datumDeviation * datumDeviation);
  }

  private static Vec3 offset(Place.Relative place, Telemetry own) {
    Vec3 offset = place.offset();
    if (place.fromNose()) {
      double heading = offset.heading() + own.yaw() - Math.PI / 2;
      offset = Vec3.polar(offset.horizontalNorm(), heading).withZ(offset.z());
    }
    return offset;
  }
}
