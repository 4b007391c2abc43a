package dev.standoff.target;

import dev.standoff.control.Ownship;
import dev.standoff.control.TargetSource.Sighting;
import dev.standoff.control.Telemetry;
import dev.standoff.geo.Covariance;
import dev.standoff.geo.Vec3;
import dev.standoff.model.Camera;
import dev.standoff.target.EchoDetector.Gate;
import dev.standoff.target.Freshness.Age;
import dev.standoff.target.HeardAircraft.Role;
import dev.standoff.target.Parsed.Kind;
import dev.standoff.target.Parsed.Refusal;
import dev.standoff.target.Parsed.Report;
import java.time.Clock;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Makes sightings, of the one target and of the nearest other aircraft, from everybody's reports.
 * Only {@link #heard} is for other threads.
 */
final class Intake implements Consumer<Parsed> {
  static final int MOST_PER_SECOND = 100;
  static final int OLDEST_S = 3;
  static final int REACH_KM = 50;

  /** A fix that is too old to follow still says where not to be. */
  private static final int OLDEST_TRAFFIC_S = 10;

  /** The autopilot's own reports lie this close to its path. */
  private static final Gate SAME_ESTIMATE = new Gate(2.5, false);

  /** A beacon on board has its own receiver: three of its deviations, within these metres. */
  private static final double LEAST_BEACON_GATE = 10;

  private static final double WIDEST_BEACON_GATE = 50;

  private final TargetSettings settings;
  private final Ownship ownship;
  private final Clock calendar;
  private final Tally tally;
  private final Consumer<Sighting> out;
  private final Placer placer;
  private final Airspace airspace;
  private final CameraIntake onBoard;
  private final boolean paired;
  private final Allowance allowance = new Allowance(MOST_PER_SECOND);

  Intake(
      TargetSettings settings,
      Camera camera,
      Pairing pairing,
      Ownship ownship,
      Clock calendar,
      Tally tally,
      Consumer<Sighting> out) {
    this.settings = settings;
    this.ownship = ownship;
    this.calendar = calendar;
    this.tally = tally;
    this.out = out;
    placer = new Placer(ownship, settings);
    airspace = new Airspace(settings.id(), pairing);
    onBoard = new CameraIntake(settings, camera, ownship, calendar, tally, out);
    paired = pairing.isPaired();
  }

  @Override
  public void accept(Parsed parsed) {
    OptionalDouble now = ownship.now();
    if (parsed instanceof Refusal refusal) {
      tally.drop(refusal);
    } else if (parsed instanceof Parsed.NothingSeen) {
      onBoard.seesNothing();
    } else if (now.isEmpty()) {
      tally.drop(Remarks.NOT_READY);
    } else if (parsed instanceof Parsed.Zoom zoom && !airspace.isAnotherSystem(zoom.sender())) {
      onBoard.zoom(zoom, now.getAsDouble());
    } else if (parsed instanceof Report report) {
      route(report, now.getAsDouble());
    }
  }

  /** Every aircraft that has been heard, nearest first, and then what the camera sees. */
  List<HeardAircraft> heard() {
    return Stream.concat(airspace.heard().stream(), onBoard.heard().stream()).toList();
  }

  /** Beside a second source, bearings are the camera's, and their ids are not the beacon's. */
  private void route(Report report, double now) {
    boolean ofCamera = report.kind() == Kind.PICTURE || report.kind() == Kind.GEOLOCATED;
    if (ofCamera && airspace.isAnotherSystem(report.sender())) {
      tally.drop(Remarks.OTHER_CAMERA);
    } else if (ofCamera || (paired && report.place() instanceof Place.Relative)) {
      onBoard.take(report, now);
    } else {
      take(report, now);
    }
  }

  private void take(Report report, double now) {
    Aircraft aircraft = airspace.hear(report.sender(), now);
    Refusal refusal = pass(report, aircraft, now);
    boolean own = refusal != null && refusal.reason() == Drop.OWN;
    if (refusal != null && refusal.reason() != Drop.REPEATED && refusal.reason() != Drop.FLOOD) {
      Role role = airspace.isTarget(aircraft) ? Role.TARGET : own ? Role.OWN : Role.OTHER;
      aircraft.publish(report.kind(), role, refusal.cause());
    }
    if (!aircraft.mayBeTarget() && !own) {
      tally.drop(Remarks.otherTarget(aircraft.identity()));
    } else if (refusal != null) {
      tally.drop(refusal);
    }
  }

  /** Passes a report on, or says why not. */
  private @Nullable Refusal pass(Report report, Aircraft aircraft, double now) {
    if (aircraft.sendsBetterThan(report.kind(), now)) {
      return Remarks.BETTER_KIND;
    }
    Age age = aircraft.ageOf(report, settings.latency(), now, calendar.millis() / 1e3).orElse(null);
    if (age == null) {
      return Remarks.REPEATED;
    }
    Fix fix = placer.place(report, aircraft, age, now).orElse(null);
    Telemetry own = ownship.at(now).orElse(null);
    if (fix != null && own != null) {
      aircraft.placed(fix, placer.inAutopilotFrame(fix).minus(own.position()));
    }
    int oldest = aircraft.mayBeTarget() ? OLDEST_S : OLDEST_TRAFFIC_S;
    if (!(age.seconds() <= oldest)) {
      return Remarks.stale(age, oldest);
    }
    if (fix == null) {
      return Remarks.NOT_READY;
    }
    if (!(fix.seen().position().norm() <= REACH_KM * 1e3)) {
      return Remarks.OUT_OF_REACH;
    }
    Refusal suspicion = suspect(report, aircraft, fix, now);
    if (suspicion != null) {
      return suspicion;
    }
    String assumption = Remarks.assumption(report, age, fix);
    return aircraft.mayBeTarget()
        ? passAsTarget(report, aircraft, fix, assumption, now)
        : passAsTraffic(report, aircraft, fix, assumption, now);
  }

  /**
   * A beacon's first fix may be far out, and pass for another aircraft's. So a target that nobody
   * named stays suspect until the vehicle is armed; in flight, one that keeps with it is being
   * followed.
   */
  private @Nullable Refusal suspect(Report report, Aircraft aircraft, Fix fix, double now) {
    boolean locked = airspace.isTarget(aircraft);
    if (locked && (airspace.isNamed() || ownship.at(now).filter(own -> !own.armed()).isEmpty())) {
      return null;
    }
    Refusal suspicion = asEcho(report, aircraft, fix, now);
    if (locked && Remarks.OWN.equals(suspicion)) {
      airspace.unlock();
    }
    return suspicion;
  }

  private @Nullable Refusal passAsTarget(
      Report report, Aircraft aircraft, Fix fix, String assumption, double now) {
    if (report.place() instanceof Place.Global place
        && place.heights().containsKey(Place.Datum.ELLIPSOID)
        && ownship.geoidHeight().isEmpty()
        && fix.heightless()) {
      return Remarks.NO_GEOID;
    }
    if (fix.heightless()) {
      return Remarks.NO_HEIGHT;
    }
    if (!allowance.spend(1, now)) {
      return Remarks.TOO_MANY;
    }
    if (!airspace.lockOn(aircraft)) {
      return Remarks.otherTarget(aircraft.identity());
    }
    aircraft.used(report.kind(), now);
    aircraft.publish(report.kind(), Role.TARGET, assumption);
    if (!assumption.isEmpty()) {
      tally.sayOnce("Of the target: " + assumption + ".");
    }
    tally.accept(aircraft.identity().name());
    out.accept(fix.of(Sighting.TARGET));
    return null;
  }

  private @Nullable Refusal passAsTraffic(
      Report report, Aircraft aircraft, Fix fix, String assumption, double now) {
    aircraft.publish(report.kind(), Role.OTHER, assumption);
    if (!airspace.isAmongNearest(aircraft, now) || !aircraft.allowance().spend(1, now)) {
      return new Refusal(Drop.FLOOD, "there is more traffic than the controller is told of");
    }
    aircraft.used(report.kind(), now);
    out.accept(fix.of(aircraft.number()));
    return null;
  }

  /** Null unless the sender may be the monitor, which a sensor on board cannot have seen. */
  private @Nullable Refusal asEcho(Report report, Aircraft aircraft, Fix fix, double now) {
    boolean candidate = aircraft.mayBeTarget();
    boolean global = report.place() instanceof Place.Global;
    if (report.place() instanceof Place.Relative || (candidate && !global)) {
      return null;
    }
    if (ownship.at(now).filter(Telemetry::positionValid).isEmpty()) {
      return Remarks.NOT_READY;
    }
    // The offset corrects the target's heights, and would hide the monitor's own.
    Vec3 position = placer.inAutopilotFrame(fix);
    Vec3 reported = position.withZ(position.z() - (candidate ? settings.heightOffset() : 0));
    Gate gate = gate(report, candidate);
    return aircraft.echo().isEcho(reported, fix.seen().time(), gate, ownship, now)
        ? Remarks.OWN
        : null;
  }

  /** A target that the user has named is given the benefit of its poor accuracy. */
  private Gate gate(Report report, boolean candidate) {
    if (!report.kind().isBroadcast() && (report.kind() != Kind.JSON || candidate)) {
      return SAME_ESTIMATE;
    }
    Covariance stated = report.accuracy();
    boolean named = candidate && airspace.isNamed();
    double spread = stated == null || named ? 0 : 3 * stated.horizontalDeviation();
    return new Gate(Math.max(LEAST_BEACON_GATE, Math.min(WIDEST_BEACON_GATE, spread)), true);
  }
}
