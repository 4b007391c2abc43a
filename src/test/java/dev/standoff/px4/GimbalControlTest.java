package dev.standoff.px4;

import static dev.standoff.px4.Eventually.eventually;
import static dev.standoff.px4.FakeGimbal.NOBODY;
import static dev.standoff.px4.FakeGimbal.SERVER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.standoff.control.Setpoint;
import dev.standoff.control.Telemetry;
import dev.standoff.geo.Attitude;
import dev.standoff.geo.Motion;
import io.reactivex.rxjava3.disposables.Disposable;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GimbalControlTest {
  /** 30 degrees east of north, and 25 down. */
  private static final Attitude AIM = new Attitude(Math.toRadians(60), Math.toRadians(-25), 0);

  private static final List<Integer> STATION = List.of(245, 1);

  private final FakeServer server = new FakeServer();
  private final FakeGimbal gimbal = server.gimbal;
  private final List<String> notes = new CopyOnWriteArrayList<>();
  private Px4Link link;
  private Disposable flight = Disposable.empty();

  @AfterEach
  void close() {
    flight.dispose();
    link.close();
    server.close();
  }

  private void connect() {
    link = Px4Link.open(Endpoint.Running.of(server.address()), new LinkSettings(60), notes::add);
  }

  private void fly() {
    connect();
    flight =
        link.telemetry()
            .subscribe(
                now -> {
                  link.aim(AIM);
                  link.send(new Setpoint(Motion.atRest(now.position()), 0));
                });
  }

  private void awaitAims() {
    int before = gimbal.aims.size();
    eventually("the gimbal is pointed", () -> gimbal.aims.size() > before + 2);
  }

  private void awaitSetpoints() {
    int before = server.setpoints.size();
    eventually("setpoints flow", () -> server.setpoints.size() > before + 10);
  }

  private void awaitNote(String words) {
    eventually(words, () -> notes.stream().anyMatch(note -> note.contains(words)));
  }

  @Test
  void givesTheAttitudesOfTheBodyAndTheCameraAsTheyWere() {
    server.vehicle.headingDeg = 100;
    server.vehicle.pitchDeg = -12;
    server.vehicle.rollDeg = 7;
    gimbal.headingDeg = 30;
    connect();
    eventually("the gimbal is heard", () -> link.latest().gimbal() != null);
    double time = link.latest().time();
    eventually("it is heard again", () -> link.latest().time() > time + 0.5);
    gimbal.deviceReports = false;
    server.vehicle.rollDeg = 0;
    eventually("it counts as silent", () -> link.latest().gimbal() == null);

    Telemetry then = link.ownship().at(time + 0.01).orElseThrow();
    assertThat(Math.toDegrees(then.attitude().yaw())).isCloseTo(-10, within(1e-3));
    assertThat(Math.toDegrees(then.attitude().pitch())).isCloseTo(-12, within(1e-3));
    assertThat(Math.toDegrees(then.attitude().roll())).isCloseTo(7, within(1e-3));
    assertThat(Math.toDegrees(then.gimbal().yaw())).isCloseTo(60, within(1e-3));
    assertThat(gimbal.controller).as("nothing was aimed").isEqualTo(NOBODY);
  }

  @Test
  void takesControlPointsOverTheGroundAndGivesControlBack() {
    gimbal.controller = STATION;
    fly();
    awaitAims();

    JsonNode aim = gimbal.aims.get(0);
    assertThat(aim.get("flags").asInt()).as("all locked, yaw from north").isEqualTo(92);
    assertThat(aim.get("angular_velocity_z").isNull()).isTrue();
    double[] expected = FakeVehicle.quaternion(30, -25, 0);
    for (int i = 0; i < 4; i++) {
      assertThat(aim.get("q").get(i).asDouble()).isCloseTo(expected[i], within(1e-9));
    }
    eventually("it asks for a rate", () -> gimbal.hurried.contains(List.of(154, 285)));

    flight.dispose();
    eventually(
        "control is given back",
        () -> {
          link.aim(null);
          return gimbal.controller.equals(NOBODY);
        });
    link.aim(AIM);
    eventually("control is taken again", () -> gimbal.controller.equals(SERVER));
    link.close();
    assertThat(gimbal.controller).isEqualTo(NOBODY);
    assertThat(notes).isEmpty();
  }

  @Test
  void takesControlAgainAfterAReconnection() throws InterruptedException {
    gimbal.deviceReports = false;
    fly();
    awaitAims();

    gimbal.controller = NOBODY;
    server.restart();

    awaitAims();
  }

  @Test
  void leavesTheGimbalToAGroundStationUntilThatLetsGo() throws InterruptedException {
    fly();
    awaitAims();
    gimbal.controller = STATION;
    awaitNote("taken over by system 245, component 1");
    server.restart();
    awaitNote("Link restored");
    awaitSetpoints();
    assertThat(gimbal.controller).isEqualTo(STATION);

    gimbal.controller = NOBODY;
    awaitAims();

    notes.clear();
    gimbal.controller = STATION;
    awaitNote("taken over");
    link.close();
    assertThat(gimbal.controller).isEqualTo(STATION);
  }

  @ParameterizedTest
  @CsvSource({
    "old server, needs mavsdk_server 3.8, false",
    "no manager, Set MNT_MODE_IN to 4, false",
    "refusal, PX4 refused control, false",
    "no device, reports no attitude, true",
    "fault, reports a fault (motor), true"
  })
  void reportsTroubleOnceAndFliesOn(String trouble, String words, boolean stillPoints) {
    server.passesMessages = !trouble.equals("old server");
    gimbal.managerRuns = !trouble.equals("no manager");
    gimbal.refuses = trouble.equals("refusal");
    gimbal.deviceReports = !trouble.equals("no device");
    int atPitchLimit = 2;
    gimbal.errors = trouble.equals("fault") ? 32 | atPitchLimit : atPitchLimit;
    fly();

    awaitNote(words);
    awaitSetpoints();

    eventually("the station hears", () -> server.statusTexts.toString().contains("gimbal"));
    assertThat(notes).hasSize(1);
    assertThat(gimbal.aims.isEmpty()).isNotEqualTo(stillPoints);
  }

  @Test
  void sendsSetpointsWhileAGimbalCommandHangs() {
    fly();
    awaitAims();

    server.unanswered.add("GIMBAL_MANAGER_SET_ATTITUDE");
    awaitSetpoints();
    assertThat(notes).as("the command still hangs").isEmpty();

    awaitNote("misses commands");
    server.unanswered.clear();
    awaitAims();
    assertThat(notes).as("the session has lasted").hasSize(1);
  }
}
