package dev.standoff.px4;

import dev.standoff.control.FlightMode;
import dev.standoff.control.Ownship;
import dev.standoff.control.Telemetry;
import dev.standoff.geo.Angles;
import dev.standoff.geo.Geodetic;
import dev.standoff.geo.Vec3;
import dev.standoff.px4.Wire.Field;
import io.mavsdk.telemetry.TelemetryProto;
import io.mavsdk.telemetry.TelemetryProto.Health;
import io.mavsdk.telemetry.TelemetryProto.Odometry;
import io.mavsdk.telemetry.TelemetryProto.Position;
import io.mavsdk.telemetry.TelemetryProto.RawGps;
import io.mavsdk.telemetry.TelemetryServiceGrpc;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What PX4 has said about itself, gathered from the server's streams and kept across sessions. */
final class VehicleState implements Ownship {
  private static final double HISTORY_S = 10;
  private static final double LONGEST_EXTRAPOLATION_S = 1;
  private static final double REBOOT_STEP_S = 1;
  private static final Duration HEARTBEAT_LIFE = Duration.ofSeconds(3);
  private static final Duration BATTERY_LIFE = Duration.ofSeconds(10);

  /** A value, and the reading of {@link System#nanoTime} at which it arrived. */
  private record Heard<T>(T value, long at) {
    static <T> Heard<T> now(T value) {
      return new Heard<>(value, System.nanoTime());
    }

    double age() {
      return (System.nanoTime() - at) / 1e9;
    }

    boolean within(Duration life) {
      return !Threads.isOver(life, at);
    }
  }

  private final Consumer<Telemetry> listener;
  private final ConcurrentSkipListMap<Double, Telemetry> history = new ConcurrentSkipListMap<>();
  private final Map<Integer, Heard<Double>> batteries = new ConcurrentHashMap<>();
  private final AtomicLong heartbeats = new AtomicLong();
  private volatile @Nullable Heard<Telemetry> latest;
  private volatile @Nullable Heard<TelemetryProto.FlightMode> mode;
  private volatile @Nullable Boolean armed;
  private volatile boolean airborne;
  private volatile @Nullable Health health;
  private volatile @Nullable Projection projection;
  private volatile @Nullable Geodetic home;
  private volatile double geoidHeight = Double.NaN;

  /** Seconds added to PX4's clock, so that ours runs on when PX4 reboots. */
  private double clockShift;

  /** The listener is called on gRPC's thread, and must never block. */
  VehicleState(Consumer<Telemetry> listener) {
    this.listener = listener;
  }

  /** Starts reading a new connection, and forgets what may have changed since the last. */
  void listenTo(Mavsdk server) {
    mode = null;
    armed = null;
    airborne = false;
    health = null;
    server.subscribe(
        TelemetryServiceGrpc.getSubscribeInAirMethod(),
        TelemetryProto.SubscribeInAirRequest.getDefaultInstance(),
        message -> airborne = message.getIsInAir());
    server.subscribe(
        TelemetryServiceGrpc.getSubscribeArmedMethod(),
        TelemetryProto.SubscribeArmedRequest.getDefaultInstance(),
        message -> armed = message.getIsArmed());
    server.subscribe(
        TelemetryServiceGrpc.getSubscribeFlightModeMethod(),
        TelemetryProto.SubscribeFlightModeRequest.getDefaultInstance(),
        message -> onHeartbeat(message.getFlightMode()));
    server.subscribe(
        TelemetryServiceGrpc.getSubscribeHealthMethod(),
        TelemetryProto.SubscribeHealthRequest.getDefaultInstance(),
        message -> health = message.getHealth());
    server.subscribe(
        TelemetryServiceGrpc.getSubscribeRawGpsMethod(),
        TelemetryProto.SubscribeRawGpsRequest.getDefaultInstance(),
        message -> onGps(message.getRawGps()));
    server.subscribe(
        TelemetryServiceGrpc.getSubscribeOdometryMethod(),
        TelemetryProto.SubscribeOdometryRequest.getDefaultInstance(),
        message -> onOdometry(message.getOdometry()));
    server.subscribe(
        TelemetryServiceGrpc.getSubscribeHomeMethod(),
        TelemetryProto.SubscribeHomeRequest.getDefaultInstance(),
        message -> onHome(message.getHome()));
    server.subscribe(Wire.BATTERY, Protobuf.EMPTY, this::onBattery);
  }

  private void onHeartbeat(TelemetryProto.FlightMode heard) {
    mode = Heard.now(heard);
    heartbeats.incrementAndGet();
  }

  private void onBattery(Protobuf response) {
    Protobuf battery = response.message(Field.BATTERY);
    float percent = battery.real(Field.BATTERY_PERCENT);
    double share = percent >= 0 && percent <= 100 ? percent / 100.0 : Double.NaN;
    batteries.put(battery.integer(Field.BATTERY_ID), Heard.now(share));
  }

  /** A receiver that gives no ellipsoid height leaves it at zero. */
  private void onGps(RawGps gps) {
    if (gps.getAltitudeEllipsoidM() != 0) {
      geoidHeight = gps.getAltitudeEllipsoidM() - gps.getAbsoluteAltitudeM();
    }
  }

  /** Servers after v3 lay this message out otherwise, and then no position is read from it. */
  private void onHome(Position at) {
    Geodetic place =
        new Geodetic(at.getLatitudeDeg(), at.getLongitudeDeg(), at.getAbsoluteAltitudeM());
    if (place.isValid() && at.getLatitudeDeg() != 0 && at.getLongitudeDeg() != 0) {
      home = place;
    }
  }

  private synchronized void onOdometry(Odometry odometry) {
    var heardMode = mode;
    Boolean heardArmed = armed;
    Health heardHealth = health;
    if (heardMode == null || heardArmed == null || heardHealth == null) {
      return;
    }
    double time = onOurClock(odometry.getTimeUsec() / 1e6);
    if (Double.isNaN(time) || !heardMode.within(HEARTBEAT_LIFE)) {
      return;
    }
    var p = odometry.getPositionBody();
    var v = odometry.getVelocityBody();
    Vec3 position = new Ned(p.getXM(), p.getYM(), p.getZM()).toEnu();
    Vec3 velocity = new Ned(v.getXMS(), v.getYMS(), v.getZMS()).toEnu();
    double yaw = Ned.yaw(odometry.getQ());
    boolean valid =
        heardHealth.getIsLocalPositionOk()
            && isNorthEastDown(odometry)
            && position.plus(velocity).isFinite()
            && Double.isFinite(yaw);
    FlightMode ours = ours(heardMode.value());
    Telemetry sample =
        new Telemetry(
            time, position, velocity, yaw, valid, heardArmed, ours, battery(), airborne, null);
    history.put(time, sample);
    history.headMap(time - HISTORY_S).clear();
    latest = Heard.now(sample);
    listener.accept(sample);
  }

  /** A time that only ever increases, or NaN for a message that was overtaken. */
  private double onOurClock(double px4Time) {
    var last = latest;
    if (last == null || px4Time + clockShift > last.value().time()) {
      return px4Time + clockShift;
    }
    if (px4Time + clockShift > last.value().time() - REBOOT_STEP_S) {
      return Double.NaN;
    }
    clockShift = last.value().time() + last.age() - px4Time;
    projection = null;
    home = null;
    return px4Time + clockShift;
  }

  /** The server labels MAV_FRAME_LOCAL_NED as BODY_NED, and PX4's other frames as undefined. */
  private static boolean isNorthEastDown(Odometry odometry) {
    return odometry.getFrameId() == Odometry.MavFrame.MAV_FRAME_BODY_NED
        && odometry.getChildFrameId() == Odometry.MavFrame.MAV_FRAME_BODY_NED;
  }

  private static FlightMode ours(TelemetryProto.FlightMode mode) {
    return switch (mode) {
      case FLIGHT_MODE_OFFBOARD -> FlightMode.OFFBOARD;
      case FLIGHT_MODE_HOLD -> FlightMode.HOLD;
      case FLIGHT_MODE_RETURN_TO_LAUNCH -> FlightMode.RETURN;
      default -> FlightMode.OTHER;
    };
  }

  /** The emptiest of the batteries that report, as PX4's own failsafe has it; NaN if none does. */
  double battery() {
    return batteries.values().stream()
        .filter(heard -> heard.within(BATTERY_LIFE) && !heard.value().isNaN())
        .mapToDouble(Heard::value)
        .min()
        .orElse(Double.NaN);
  }

  void setOrigin(Geodetic origin) {
    projection = new Projection(origin);
  }

  Optional<Projection> projection() {
    return Optional.ofNullable(projection);
  }

  /** PX4's home position, in its local frame. */
  Optional<Vec3> home() {
    return Optional.ofNullable(home).flatMap(this::toLocal);
  }

  Optional<Health> health() {
    return Optional.ofNullable(health);
  }

  /** The newest sample, if it is no older than this. */
  Optional<Telemetry> latest(Duration life) {
    return Optional.ofNullable(latest).filter(heard -> heard.within(life)).map(Heard::value);
  }

  /** The mode in the last heartbeat, which PX4 sends once a second. */
  TelemetryProto.FlightMode mode() {
    var heard = mode;
    return heard == null ? TelemetryProto.FlightMode.FLIGHT_MODE_UNKNOWN : heard.value();
  }

  /** Waits for the next heartbeat, after which {@link #mode} is milliseconds old. */
  boolean awaitHeartbeat() {
    long seen = heartbeats.get();
    return Threads.await(HEARTBEAT_LIFE, () -> heartbeats.get() > seen);
  }

  /** Samples a second of PX4's clock, over the last {@code seconds} of it; 0 before that many. */
  double rate(double seconds) {
    var last = history.lastEntry();
    Double start = last == null ? null : history.floorKey(last.getKey() - seconds);
    return last == null || start == null
        ? 0
        : history.subMap(start, last.getKey()).size() / (last.getKey() - start);
  }

  @Override
  public OptionalDouble now() {
    var last = latest;
    return last == null || last.age() > LONGEST_EXTRAPOLATION_S
        ? OptionalDouble.empty()
        : OptionalDouble.of(last.value().time() + last.age());
  }

  @Override
  public Optional<Telemetry> at(double time) {
    var floor = history.floorEntry(time);
    if (floor == null || time - floor.getKey() > LONGEST_EXTRAPOLATION_S) {
      return Optional.empty();
    }
    Telemetry before = floor.getValue();
    var higher = history.higherEntry(time);
    Telemetry after = higher == null ? before : higher.getValue();
    double since = time - before.time();
    double share = higher == null ? 0 : since / (after.time() - before.time());
    return Optional.of(
        new Telemetry(
            time,
            before.position().plusScaled(before.velocity(), since),
            before.velocity().toward(after.velocity(), share),
            Angles.wrap(before.yaw() + share * Angles.wrap(after.yaw() - before.yaw())),
            before.positionValid(),
            before.armed(),
            before.mode(),
            before.battery(),
            before.airborne(),
            before.wind()));
  }

  @Override
  public Optional<Vec3> toLocal(Geodetic place) {
    return projection().map(frame -> frame.toLocal(place));
  }

  @Override
  public OptionalDouble geoidHeight() {
    double height = geoidHeight;
    return Double.isFinite(height) ? OptionalDouble.of(height) : OptionalDouble.empty();
  }
}
