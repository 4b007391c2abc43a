package dev.standoff.px4;

import dev.standoff.geo.Geodetic;
import dev.standoff.geo.Vec3;
import dev.standoff.px4.Wire.Field;
import io.mavsdk.telemetry.TelemetryProto;
import io.mavsdk.telemetry.TelemetryProto.Health;
import io.mavsdk.telemetry.TelemetryServiceGrpc;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * PX4's slower reports: mode, health, battery, home and wind. It reads PX4's own messages where the
 * server's telemetry hides or garbles them, and falls back on that telemetry where the server does
 * not pass them on.
 */
final class VehicleStatus {
  private static final Duration REPORT_LIFE = Duration.ofSeconds(3);
  private static final Duration BATTERY_LIFE = Duration.ofSeconds(10);

  /** ESTIMATOR_VELOCITY_HORIZ, ESTIMATOR_VELOCITY_VERT and ESTIMATOR_POS_HORIZ_REL. */
  private static final int NAVIGATING = 2 | 4 | 8;

  /** Up to v1.15 one clipped accelerometer sample clears those flags, so a moment is forgiven. */
  private static final Duration ESTIMATOR_GRACE = Duration.ofMillis(300);

  /** In m²/s², north plus east. EKF2 starts from no wind with 2, and has learnt nothing by then. */
  private static final double GREATEST_WIND_VARIANCE = 1;

  /** In metres. PX4 moves its home by less all the time that it stands on the ground. */
  private static final double HOME_MOVE_M = 0.5;

  private final Map<Integer, Heard<Double>> batteries = new ConcurrentHashMap<>();
  private final Map<String, Double> parameters = new ConcurrentHashMap<>();
  private final AtomicLong changes = new AtomicLong();
  private final Heartbeats heartbeats = new Heartbeats(changes::incrementAndGet);
  private volatile @Nullable Heard<Boolean> airborne;
  private volatile @Nullable Health health;
  private volatile @Nullable Heard<Boolean> navigating;
  private volatile @Nullable Heard<Vec3> wind;
  private volatile @Nullable Geodetic home;
  private volatile @Nullable Heard<Long> fenceId;

  /** The home as it was when it last counted as a change. */
  private @Nullable Geodetic notedHome;

  /** When the estimator's flags were last good, or first bad after that. */
  private volatile long navigatedAt = System.nanoTime() - ESTIMATOR_GRACE.toNanos();

  /** Starts reading a new connection. */
  void listenTo(Mavsdk server) {
    forget();
    heartbeats.listenTo(server);
    server.listenToAutopilot("ESTIMATOR_STATUS", this::onEstimator);
    server.listenToAutopilot("WIND_COV", this::onWind);
    server.listenToAutopilot("PARAM_VALUE", this::onParameter);
    server.listenToAutopilot("MISSION_CURRENT", this::onMission);
    server.listenToAutopilot(
        "HOME_POSITION",
        at ->
            onHome(
                at.integer("latitude") / 1e7,
                at.integer("longitude") / 1e7,
                at.integer("altitude") / 1e3));
    server.subscribe(
        TelemetryServiceGrpc.getSubscribeInAirMethod(),
        TelemetryProto.SubscribeInAirRequest.getDefaultInstance(),
        message -> airborne = Heard.now(message.getIsInAir()));
    server.subscribe(
        TelemetryServiceGrpc.getSubscribeHealthMethod(),
        TelemetryProto.SubscribeHealthRequest.getDefaultInstance(),
        message -> health = message.getHealth());
    server.subscribe(Wire.BATTERY, Protobuf.EMPTY, this::onBattery);
    server.subscribe(
        TelemetryServiceGrpc.getSubscribeHomeMethod(),
        TelemetryProto.SubscribeHomeRequest.getDefaultInstance(),
        message -> {
          TelemetryProto.Position at = message.getHome();
          onHome(at.getLatitudeDeg(), at.getLongitudeDeg(), at.getAbsoluteAltitudeM());
        });
  }

  /** Drops what may no longer hold after a break in the link, or a reboot. */
  void forget() {
    heartbeats.forget();
    airborne = null;
    health = null;
    navigating = null;
    wind = null;
    home = null;
    fenceId = null;
    changes.incrementAndGet();
  }

  private void onEstimator(DirectMessage status) {
    boolean good = (status.integer("flags") & NAVIGATING) == NAVIGATING;
    if (good || Boolean.TRUE.equals(Heard.fresh(navigating, REPORT_LIFE))) {
      navigatedAt = System.nanoTime();
    }
    navigating = Heard.now(good);
  }

  /** PX4 gives where the air goes to, north and east, and estimates no vertical wind. */
  private void onWind(DirectMessage estimate) {
    Vec3 air = new Vec3(estimate.real("wind_y"), estimate.real("wind_x"), 0);
    boolean learnt = air.isFinite() && estimate.real("var_horiz") < GREATEST_WIND_VARIANCE;
    wind = learnt ? Heard.now(air) : null;
  }

  /** PX4 tells every link of a change. The values that it gives when asked pass here too. */
  private void onParameter(DirectMessage parameter) {
    Double value = parameter.real("param_value");
    Double before = parameters.put(parameter.text("param_id"), value);
    if (before != null && !before.equals(value)) {
      changes.incrementAndGet();
    }
  }

  private void onMission(DirectMessage current) {
    Heard<Long> before = fenceId;
    long id = current.integer("fence_id");
    fenceId = Heard.now(id);
    if (before != null && before.value() != id) {
      noteChange();
    }
  }

  /** Servers after v3 lay their own message out otherwise, and its latitude then reads as zero. */
  private synchronized void onHome(double latitudeDeg, double longitudeDeg, double height) {
    Geodetic place = new Geodetic(latitudeDeg, longitudeDeg, height);
    if (place.isValid() && latitudeDeg != 0) {
      home = place;
      if (notedHome == null) {
        notedHome = place;
      } else if (new Projection(notedHome).toLocal(place).norm() > HOME_MOVE_M) {
        notedHome = place;
        noteChange();
      }
    }
  }

  private void onBattery(Protobuf response) {
    Protobuf battery = response.message(Field.BATTERY);
    float percent = battery.real(Field.BATTERY_PERCENT);
    double share = percent >= 0 && percent <= 100 ? percent / 100.0 : Double.NaN;
    batteries.put(battery.integer(Field.BATTERY_ID), Heard.now(share));
  }

  /** Rises with everything that calls for a new check: a reconnection, reboot, arming or change. */
  long changes() {
    return changes.get();
  }

  void noteChange() {
    changes.incrementAndGet();
  }

  /** The checksum of the geofence, from PX4 v1.15; 0 if it is empty, or PX4 has not said lately. */
  long fenceId() {
    Long id = Heard.fresh(fenceId, REPORT_LIFE);
    return id == null ? 0 : id;
  }

  /** The last heartbeat; empty if it is overdue. */
  Optional<ModeReport> heartbeat() {
    return heartbeats.last();
  }

  /** Waits for the next heartbeat, and returns it while it is milliseconds old. */
  Optional<ModeReport> nextHeartbeat() {
    return heartbeats.next();
  }

  Optional<Health> health() {
    return Optional.ofNullable(health);
  }

  boolean airborne() {
    return Boolean.TRUE.equals(Heard.fresh(airborne, REPORT_LIFE));
  }

  /**
   * By the estimator's own flags, or without them by the health of the GPS. The server's flag for
   * the local position is no use: any position message sets it, and PX4 sends invalid ones too.
   */
  boolean positionValid() {
    Heard<Boolean> last = navigating;
    // Silence does not clear a bad report.
    Boolean good = (last != null && !last.value()) ? Boolean.FALSE : Heard.fresh(last, REPORT_LIFE);
    return good == null
        ? health().map(Health::getIsGlobalPositionOk).orElse(false)
        : good || !Threads.isOver(ESTIMATOR_GRACE, navigatedAt);
  }

  /** The emptiest of the batteries that report, as PX4's own failsafe has it; NaN if none does. */
  double battery() {
    return batteries.values().stream()
        .filter(heard -> heard.within(BATTERY_LIFE) && !heard.value().isNaN())
        .mapToDouble(Heard::value)
        .min()
        .orElse(Double.NaN);
  }

  /** EKF2 estimates the wind only in flight, and only with EKF2_DRAG_CTRL. */
  @Nullable Vec3 wind() {
    return Heard.fresh(wind, REPORT_LIFE);
  }

  Optional<Geodetic> home() {
    return Optional.ofNullable(home);
  }

  /** Whether a report that PX4 ought to be sending has stopped. */
  boolean overdue() {
    return Heard.fresh(navigating, REPORT_LIFE) == null
        || Heard.fresh(airborne, REPORT_LIFE) == null
        || batteries.values().stream().noneMatch(heard -> heard.within(REPORT_LIFE));
  }
}
