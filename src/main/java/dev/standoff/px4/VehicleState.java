package dev.standoff.px4;

import dev.standoff.control.Ownship;
import dev.standoff.control.Telemetry;
import dev.standoff.control.Telemetry.Check;
import dev.standoff.geo.Angles;
import dev.standoff.geo.Attitude;
import dev.standoff.geo.Geodetic;
import dev.standoff.geo.Vec3;
import io.mavsdk.telemetry.TelemetryProto;
import io.mavsdk.telemetry.TelemetryProto.Odometry;
import io.mavsdk.telemetry.TelemetryProto.RawGps;
import io.mavsdk.telemetry.TelemetryServiceGrpc;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What PX4 has said about itself, gathered from the server's streams and kept across sessions. */
final class VehicleState implements Ownship {
  private static final double HISTORY_S = 10;
  private static final double LONGEST_EXTRAPOLATION_S = 1;
  private static final double REBOOT_STEP_S = 1;
  private static final double RATE_WINDOW_S = 1;

  /** The outcome of a check, and {@link VehicleStatus#changes} as it began. */
  private record Judgement(boolean passed, long changes) {}

  private final Consumer<Telemetry> listener;
  private final VehicleStatus status = new VehicleStatus();
  private final GimbalState gimbal = new GimbalState();
  private final ConcurrentSkipListMap<Double, Telemetry> history = new ConcurrentSkipListMap<>();
  private volatile @Nullable Heard<Telemetry> latest;
  private volatile @Nullable Projection projection;
  private volatile double geoidHeight = Double.NaN;
  private volatile Judgement judgement = new Judgement(true, -1);

  /** The time of the last sample before this connection. */
  private volatile double connectedAfter = Double.NEGATIVE_INFINITY;

  /** Seconds added to PX4's clock, so that ours runs on when PX4 reboots. */
  private double clockShift;

  /** The listener is called on gRPC's thread, and must never block. */
  VehicleState(Consumer<Telemetry> listener) {
    this.listener = listener;
  }

  /** Starts reading a new connection. */
  void listenTo(Mavsdk server) {
    status.listenTo(server);
    gimbal.listenTo(server, this);
    var last = latest;
    connectedAfter = last == null ? Double.NEGATIVE_INFINITY : last.value().time();
    server.subscribe(
        TelemetryServiceGrpc.getSubscribeRawGpsMethod(),
        TelemetryProto.SubscribeRawGpsRequest.getDefaultInstance(),
        message -> onGps(message.getRawGps()));
    server.subscribe(
        TelemetryServiceGrpc.getSubscribeOdometryMethod(),
        TelemetryProto.SubscribeOdometryRequest.getDefaultInstance(),
        message -> onOdometry(message.getOdometry()));
  }

  /** A receiver that gives no ellipsoid height leaves it at zero. */
  private void onGps(RawGps gps) {
    if (gps.getAltitudeEllipsoidM() != 0) {
      geoidHeight = gps.getAltitudeEllipsoidM() - gps.getAbsoluteAltitudeM();
    }
  }

  private synchronized void onOdometry(Odometry odometry) {
    double time = onOurClock(odometry.getTimeUsec() / 1e6);
    ModeReport report = status.heartbeat().orElse(null);
    if (Double.isNaN(time) || report == null || status.health().isEmpty()) {
      return;
    }
    var p = odometry.getPositionBody();
    var v = odometry.getVelocityBody();
    Vec3 position = new Ned(p.getXM(), p.getYM(), p.getZM()).toEnu();
    Vec3 velocity = new Ned(v.getXMS(), v.getYMS(), v.getZMS()).toEnu();
    var q = odometry.getQ();
    Attitude body = Ned.attitude(q.getW(), q.getX(), q.getY(), q.getZ());
    boolean valid =
        status.positionValid()
            && isNorthEastDown(odometry)
            && position.plus(velocity).isFinite()
            && body.isFinite();
    Telemetry sample =
        new Telemetry(
            time,
            position,
            velocity,
            body.yaw(),
            valid,
            report.armed(),
            report.mode().forController,
            status.battery(),
            status.airborne(),
            status.wind(),
            report.failsafe(),
            check(),
            body.isFinite() ? body : null,
            body.isFinite() ? gimbal.at(time, body.yaw()) : null);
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
    status.forget();
    return px4Time + clockShift;
  }

  /** The server labels MAV_FRAME_LOCAL_NED as BODY_NED, and PX4's other frames as undefined. */
  private static boolean isNorthEastDown(Odometry odometry) {
    return odometry.getFrameId() == Odometry.MavFrame.MAV_FRAME_BODY_NED
        && odometry.getChildFrameId() == Odometry.MavFrame.MAV_FRAME_BODY_NED;
  }

  GimbalState gimbal() {
    return gimbal;
  }

  VehicleStatus status() {
    return status;
  }

  /** Takes the outcome of a check that began after this many {@link VehicleStatus#changes}. */
  void judge(boolean passed, long changes) {
    judgement = new Judgement(passed, changes);
  }

  /** Whether the vehicle has changed since the last check began. */
  boolean awaitsCheck() {
    return judgement.changes() != status.changes();
  }

  /** A failure stands until a check passes. */
  private Check check() {
    Judgement last = judgement;
    if (!last.passed()) {
      return Check.FAILED;
    }
    return last.changes() == status.changes() ? Check.PASSED : Check.PENDING;
  }

  void setOrigin(Geodetic origin) {
    Projection before = projection;
    Projection now = new Projection(origin);
    projection = now;
    if (before != null && !before.equals(now)) {
      status.noteChange();
    }
  }

  Optional<Projection> projection() {
    return Optional.ofNullable(projection);
  }

  /** PX4's home position, in its local frame. */
  @Override
  public Optional<Vec3> home() {
    return status.home().flatMap(this::toLocal);
  }

  /** The newest sample, if it is no older than this. */
  Optional<Telemetry> latest(Duration life) {
    return Optional.ofNullable(latest).filter(heard -> heard.within(life)).map(Heard::value);
  }

  /**
   * Samples a second of PX4's clock, over the last second of it; 0 before this connection has had
   * one.
   */
  double rate() {
    var last = history.lastEntry();
    Double start = last == null ? null : history.floorKey(last.getKey() - RATE_WINDOW_S);
    return last == null || start == null || start <= connectedAfter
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
    double yaw = Angles.wrap(before.yaw() + share * Angles.wrap(after.yaw() - before.yaw()));
    Attitude from = before.attitude();
    Attitude to = after.attitude();
    return Optional.of(
        new Telemetry(
            time,
            before.position().plusScaled(before.velocity(), since),
            before.velocity().toward(after.velocity(), share),
            yaw,
            before.positionValid(),
            before.armed(),
            before.mode(),
            before.battery(),
            before.airborne(),
            before.wind(),
            before.failsafe(),
            before.check(),
            from == null || to == null ? null : from.toward(to, share),
            Double.isFinite(yaw) ? gimbal.at(time, yaw) : null));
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
