package dev.standoff.px4;

import static dev.standoff.px4.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.standoff.control.FlightMode;
import dev.standoff.control.Setpoint;
import dev.standoff.control.Telemetry;
import dev.standoff.geo.Geodetic;
import dev.standoff.geo.Motion;
import dev.standoff.geo.Vec3;
import io.reactivex.rxjava3.core.Flowable;
import io.reactivex.rxjava3.disposables.Disposable;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class Px4LinkTest {
  private static final Setpoint CRUISE =
      new Setpoint(
          new Motion(new Vec3(1, 2, 30), new Vec3(4, 5, 0.5), new Vec3(0.25, 0.75, -1)), 0);

  private final FakeServer server = new FakeServer();
  private final FakeVehicle vehicle = server.vehicle;
  private final List<String> notes = new CopyOnWriteArrayList<>();
  private Px4Link link;

  @AfterEach
  void close() {
    link.close();
    server.close();
  }

  private void connect() {
    link = Px4Link.open(Endpoint.Running.of(server.address()), new LinkSettings(60), notes::add);
  }

  private Telemetry next(Predicate<Telemetry> wanted) {
    return link.telemetry().filter(wanted::test).timeout(60, TimeUnit.SECONDS).blockingFirst();
  }

  private Disposable stream() {
    return link.telemetry().subscribe(sample -> link.send(CRUISE));
  }

  private Disposable flyOffboard() {
    vehicle.hoverAt(30);
    connect();
    Disposable stream = stream();
    link.request(FlightMode.OFFBOARD);
    next(sample -> sample.mode() == FlightMode.OFFBOARD);
    return stream;
  }

  @Test
  void turnsTelemetryToEastNorthUpOnTheAutopilotsClock() {
    vehicle.position = new Vec3(10, 20, -30);
    vehicle.headingDeg = 30;
    connect();

    Telemetry sample = next(any -> true);

    assertThat(sample.position()).isEqualTo(new Vec3(20, 10, 30));
    assertThat(Math.toDegrees(sample.yaw())).isCloseTo(60, within(1e-3));
    assertThat(sample.time()).isBetween(100.0, vehicle.time + 1e-6);
    assertThat(sample.positionValid()).isTrue();
    assertThat(sample.mode()).isEqualTo(FlightMode.HOLD);
    assertThat(server.commands()).isEmpty();
  }

  @Test
  void readsTheChargeAndNotTheTemperature() {
    connect();
    assertThat(next(sample -> sample.battery() > 0).battery()).isEqualTo(0.87);

    vehicle.batteryPercent = -1;
    assertThat(next(sample -> sample.battery() != 0.87).battery()).isNaN();

    vehicle.batteryPercent = 0;
    assertThat(next(sample -> sample.battery() >= 0).battery()).isZero();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void distrustsAPositionThatPx4DoesThoughTheServerCallsItValid(boolean estimatorFlags) {
    server.passesMessages = estimatorFlags;
    vehicle.gps = false;
    connect();
    assertThat(next(any -> true).positionValid()).isFalse();

    vehicle.gps = true;
    next(Telemetry::positionValid);
    server.velocityFrame = 0;
    assertThat(next(sample -> !sample.positionValid()).position().isFinite()).isTrue();
  }

  @Test
  void sendsPositionVelocityAndAccelerationInNorthEastDown() {
    connect();
    stream();
    eventually("a setpoint arrives", server::isRepeating);

    Proto sent = server.setpoints.get(0);
    assertThat(FakeServer.vector(sent.message(1))).isEqualTo(new Vec3(2, 1, -30));
    assertThat(FakeServer.vector(sent.message(2))).isEqualTo(new Vec3(5, 4, -0.5));
    assertThat(FakeServer.vector(sent.message(3))).isEqualTo(new Vec3(0.75, 0.25, 1));
    assertThat(sent.message(1).number(4)).as("east, on the compass").isEqualTo(90);
  }

  @Test
  void neverReordersABurst() {
    connect();
    for (int north = 1; north <= 2000; north++) {
      link.send(new Setpoint(Motion.atRest(new Vec3(0, north, 10)), 0));
      Thread.yield();
    }
    link.telemetry()
        .subscribe(sample -> link.send(new Setpoint(Motion.atRest(new Vec3(0, 2001, 10)), 0)));

    eventually("the last arrives", () -> northings().contains(2001.0));
    assertThat(northings()).isSorted();
  }

  private List<Double> northings() {
    return server.setpoints.stream().map(sent -> sent.message(1).number(1)).toList();
  }

  @Test
  void endsTheStreamInsteadOfSendingNaN() {
    flyOffboard().dispose();
    Setpoint broken = new Setpoint(Motion.atRest(new Vec3(0, Double.NaN, 10)), 0);
    link.telemetry().subscribe(sample -> link.send(broken));

    eventually("the server falls silent", () -> !server.isRepeating());
    assertThat(northings()).allMatch(Double::isFinite);
  }

  @Test
  void stopsCommandingWithNoModeCommandSoThatTheFailsafeActs() {
    flyOffboard().dispose();
    link.stopCommanding();

    next(sample -> sample.mode() == FlightMode.HOLD);
    assertThat(server.commands()).containsOnly("Start");
    Proto last = server.setpoints.get(server.setpoints.size() - 1);
    assertThat(FakeServer.vector(last.message(2)).norm()).as("the last one is a hover").isZero();
  }

  @Test
  void endsTheStreamWhenTheControllerHangs() {
    flyOffboard().dispose();

    eventually("the server falls silent", () -> !server.isRepeating());
    assertThat(server.commands()).containsOnly("Start");
  }

  @Test
  void asksForOffboardAgainWhenTheServerLosesTheRace() {
    server.startsToLose.set(1);
    flyOffboard();

    assertThat(server.commands()).hasSizeGreaterThan(1).containsOnly("Start");
  }

  @Test
  void entersOffboardThroughAServerThatForgetsItsSetpointAtEachHeartbeat() {
    server.forgetsSetpoints = true;
    server.ticksPerHeartbeat = 15;
    vehicle.hoverAt(30);
    connect();
    Flowable.interval(100, TimeUnit.MILLISECONDS)
        .takeWhile(tick -> vehicle.mode != FakeVehicle.OFFBOARD)
        .subscribe(tick -> link.send(CRUISE));
    eventually("PX4 has setpoints", vehicle::hasSetpoints);

    link.request(FlightMode.OFFBOARD);

    eventually("PX4 is in offboard", () -> vehicle.mode == FakeVehicle.OFFBOARD);
    assertThat(notes).isEmpty();
  }

  @Test
  void tellsAFailsafesHoldFromThePilotsAndAsksNothingOfIt() {
    flyOffboard().dispose();
    assertThat(next(sample -> sample.mode() == FlightMode.HOLD).failsafe()).isTrue();
    server.calls.clear();
    link.request(FlightMode.OFFBOARD);
    link.vehicle().status().nextHeartbeat();
    link.vehicle().status().nextHeartbeat();
    assertThat(server.commands()).isEmpty();

    vehicle.select(FakeVehicle.HOLD);
    assertThat(next(sample -> !sample.failsafe()).mode()).isEqualTo(FlightMode.HOLD);
  }

  @Test
  void followsTheModeWithoutTheHeartbeatsMessageButThenSuspectsAFailsafe() {
    server.ticksPerHeartbeat = 40;
    connect();
    next(sample -> !sample.failsafe());
    server.dropsHeartbeatMessages = true;
    vehicle.select(FakeVehicle.POSITION);

    assertThat(next(sample -> sample.mode() == FlightMode.OTHER).failsafe()).isTrue();
  }

  @Test
  void asksForItsRatesAgainWhenOdometryThinsOut() {
    connect();
    server.ticksPerOdometry = 50;

    eventually("the rate is restored", () -> server.ticksPerOdometry == 1);
    assertThat(notes).isEmpty();
  }

  @Test
  void givesTheWindEastNorthUpOnlyOnceTheEstimatorHasLearntIt() {
    connect();
    assertThat(next(any -> true).wind()).isNull();

    server.relay("WIND_COV", 1, "{'wind_x':-4,'wind_y':1.5,'wind_z':0,'var_horiz':0.2}");
    assertThat(next(sample -> sample.wind() != null).wind()).isEqualTo(new Vec3(1.5, -4, 0));

    server.relay("WIND_COV", 1, "{'wind_x':0,'wind_y':0,'wind_z':0,'var_horiz':2}");
    assertThat(next(sample -> !new Vec3(1.5, -4, 0).equals(sample.wind())).wind()).isNull();
  }

  @Test
  void neverReconnectsToAnotherVehicle() throws InterruptedException {
    connect();
    vehicle.set("MAV_SYS_ID=2");
    server.restart();
    server.calls.clear();

    eventually("it has tried twice", () -> Collections.frequency(server.calls, "GetParamInt") > 1);
    assertThat(server.calls).containsOnly("SubscribeConnectionState", "GetParamInt");
  }

  @Test
  void dropsARequestWhenThePilotHasJustTakenOver() {
    Disposable stream = flyOffboard();
    server.ticksPerHeartbeat = Integer.MAX_VALUE;
    double silentFrom = vehicle.time;
    next(sample -> sample.time() > silentFrom + 0.05);
    vehicle.mode = FakeVehicle.POSITION;

    link.request(FlightMode.HOLD);
    server.ticksPerHeartbeat = 5;
    next(sample -> sample.mode() == FlightMode.OTHER);
    // The controller may act on a sample from just before the heartbeat that told of the pilot.
    link.request(FlightMode.RETURN);
    stream.dispose();
    link.close();

    assertThat(server.commands()).containsOnly("Start");
    assertThat(vehicle.mode).isEqualTo(FakeVehicle.POSITION);
  }

  @Test
  void deliversALastRequestBeforeItCloses() {
    flyOffboard().dispose();
    link.request(FlightMode.RETURN);
    link.stopCommanding();
    link.announce("Standoff: " + "x".repeat(60));
    link.close();

    assertThat(vehicle.mode).isEqualTo(FakeVehicle.RETURN);
    assertThat(server.isRepeating()).isFalse();
    assertThat(server.statusTexts).last().isEqualTo("Standoff: " + "x".repeat(40));
  }

  @Test
  void touchesNoPluginUntilTheServerHasAnAutopilotAndThenAllOfThem() {
    server.linkUp = false;
    Thread connecting = Threads.start("test-connect", this::connect);
    eventually("it asks", () -> !server.calls.isEmpty());
    Threads.pause(Duration.ofMillis(200));
    assertThat(server.calls).containsOnly("SubscribeConnectionState");

    server.linkUp = true;
    eventually("it connects", () -> !connecting.isAlive());
    assertThat(server.calls)
        .contains("GetParamInt", "IsActive", "GetTakeoffAltitude", "SendStatusText");
  }

  @Test
  void reconnectsWhenTheServerReturns() throws InterruptedException {
    connect();
    stream();
    server.restart();

    eventually("setpoints flow again", () -> notes.size() > 1 && server.isRepeating());
    assertThat(notes.get(0)).startsWith("Link lost");
    assertThat(notes.get(1)).isEqualTo("Link restored.");
    assertThat(server.commands()).isEmpty();
  }

  @Test
  void sendsNoOldSetpointAfterABreakForThatWouldResumeOffboard() throws InterruptedException {
    Disposable stream = flyOffboard();
    server.linkUp = false;
    server.restart();
    eventually("the break is noticed", () -> !notes.isEmpty());
    stream.dispose();
    link.stopCommanding();
    server.setpoints.clear();
    server.calls.clear();

    server.linkUp = true;

    eventually("the stream is ended", () -> server.calls.contains("SetActuatorControl"));
    assertThat(server.setpoints).isEmpty();
  }

  @Test
  void givesUpOnAServerThatTakesNoSetpoint() {
    connect();
    server.unanswered.add("SetPositionVelocityAccelerationNed");
    stream();

    eventually("the call's deadline passes", () -> !notes.isEmpty());
    assertThat(notes.get(0)).contains("took no setpoint", "DEADLINE_EXCEEDED");
  }

  @Test
  void keepsTimeRunningForwardWhenPx4Reboots() {
    connect();
    double before = next(any -> true).time();
    synchronized (vehicle) {
      vehicle.time = 1;
      vehicle.batteryPercent = 50;
    }

    assertThat(next(sample -> sample.battery() == 0.5).time()).isBetween(before, before + 60);
  }

  @Test
  void readsOnWhileASubscriberIsStuck() {
    connect();
    Semaphore stuck = new Semaphore(0);
    link.telemetry().take(1).subscribe(sample -> stuck.acquireUninterruptibly());
    double start = vehicle.time;

    eventually("time passes", () -> link.ownship().now().orElse(0) > start + 0.1);
    vehicle.batteryPercent = 42;
    eventually("new reports are read", () -> link.latest().battery() == 0.42);
    stuck.release();
  }

  @ParameterizedTest
  @CsvSource({"3, false", "4, true"})
  void findsTheTakeOffPointOnTheGroundAndInTheAir(int generation, boolean passesMessages) {
    server.generation = generation;
    server.passesMessages = passesMessages;
    Vec3 ground = new Vec3(-2, 3, -1);
    connect();
    assertThat(link.takeOffPoint()).isEqualTo(ground);

    vehicle.hoverAt(30);
    next(Telemetry::armed);
    assertThat(link.takeOffPoint().distanceTo(ground)).isLessThan(0.01);
  }

  @Test
  void placesReportsInTheAutopilotsFrame() {
    connect();
    Geodetic north = new Geodetic(FakeVehicle.LATITUDE + 0.01, FakeVehicle.LONGITUDE, 500);
    eventually("the origin is known", () -> link.ownship().toLocal(north).isPresent());
    eventually("GPS is heard", () -> link.ownship().geoidHeight().isPresent());
    Telemetry sample = next(any -> true);

    // A hundredth of a degree on PX4's sphere; on the ellipsoid it would be 1111.79 m.
    Vec3 expected = new Vec3(0, 1111.949, 12);
    assertThat(link.ownship().toLocal(north).orElseThrow().distanceTo(expected)).isLessThan(1e-3);
    assertThat(link.ownship().geoidHeight()).hasValue(47.5);
    assertThat(link.ownship().at(sample.time() + 0.01).orElseThrow().position())
        .isEqualTo(sample.position());
    assertThat(link.ownship().at(sample.time() - 60)).isEmpty();
  }
}
