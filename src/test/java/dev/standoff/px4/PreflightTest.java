package dev.standoff.px4;

import static dev.standoff.px4.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.standoff.config.Settings;
import dev.standoff.control.Telemetry.Check;
import dev.standoff.model.Mission;
import dev.standoff.px4.Finding.Level;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class PreflightTest {
  private final FakeServer shared = new FakeServer();
  private final Px4Link sharedLink = connect(shared);

  @AfterAll
  void close() {
    sharedLink.close();
    shared.close();
  }

  @AfterEach
  void restoreTheSharedVehicle() {
    shared.vehicle.resetParameters();
  }

  static Px4Link connect(FakeServer server) {
    return Px4Link.open(Endpoint.Running.of(server.address()), new LinkSettings(60), note -> {});
  }

  private static List<Finding> inspect(Px4Link link) {
    return new Preflight(link).inspect(Settings.profile("px4").mission());
  }

  static void expect(List<Finding> findings, String subject, Level level, String words) {
    assertThat(findings)
        .filteredOn(finding -> finding.subject().equals(subject))
        .singleElement()
        .satisfies(
            finding -> assertThat(finding.level()).isEqualTo(level),
            finding -> assertThat(finding.text()).contains(words));
  }

  @Test
  void passesASoundVehicleButWarnsThatAnothersServerHasNoWatchdog() {
    List<Finding> findings = inspect(sharedLink);

    assertThat(findings).filteredOn(finding -> finding.level() != Level.OK).hasSize(1);
    expect(findings, "watchdog", Level.WARN, "Use --connect");
    expect(findings, "battery", Level.OK, "87%");
    assertThat(shared.commands()).isEmpty();
    assertThat(shared.calls).noneMatch(call -> call.startsWith("SetParam"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          MPC_XY_VEL_MAX=8.0                    | MPC_XY_VEL_MAX   | FAIL | limits.speed_m_s=8.00
          MPC_Z_VEL_MAX_UP=2.0                  | MPC_Z_VEL_MAX_UP | FAIL | limits.climb_m_s=2.00
          MPC_Z_VEL_MAX_DN=1.0                  | MPC_Z_VEL_MAX_DN | FAIL | limits.descent_m_s=1.00
          MC_YAWRATE_MAX=60.0                   | MC_YAWRATE_MAX   | FAIL | yaw_rate_deg_s=60.00
          MPC_TILTMAX_AIR=20.0                  | MPC_TILTMAX_AIR  | FAIL | give 3.6 m/s^2
          MPC_TILTMAX_AIR=30.0                  | MPC_TILTMAX_AIR  | WARN | acceleration_m_s2=3.92
          MPC_ACC_HOR_MAX=3.0                   | MPC_TILTMAX_AIR  | OK   | give 9.8 m/s^2
          MPC_THR_HOVER=0.75                    | MPC_THR_MAX      | FAIL | need 1.05
          MPC_THR_MIN=0.4                       | MPC_THR_MIN      | FAIL | as little as 0.35
          EKF2_DRAG_CTRL=1                      | EKF2_DRAG_CTRL   | WARN | default drag
          EKF2_DRAG_CTRL=1 EKF2_BCOEF_X=60.0    | EKF2_DRAG_CTRL   | OK   | estimates the wind
          COM_OBL_RC_ACT=0                      | COM_OBL_RC_ACT   | FAIL | may sink. Set it to 5
          COM_OBL_RC_ACT=3                      | COM_OBL_RC_ACT   | OK   | returns
          COM_OBL_RC_ACT=4                      | COM_OBL_RC_ACT   | WARN | lands
          COM_OBL_RC_ACT=7                      | COM_OBL_RC_ACT   | FAIL | stops its motors
          COM_OF_LOSS_T=5.0                     | COM_OF_LOSS_T    | FAIL | Set it to 1
          COM_OF_LOSS_T=0.5                     | COM_OF_LOSS_T    | WARN | Set it to 1
          COM_OF_LOSS_T=                        | COM_OF_LOSS_T    | FAIL | not read
          COM_RC_OVERRIDE=1                     | COM_RC_OVERRIDE  | WARN | Set it to 3
          COM_RC_OVERRIDE=                      | COM_RC_OVERRIDE  | FAIL | not read
          COM_RC_OVERRIDE= MAN_OVERRIDE_SPD=1.0 | MAN_OVERRIDE_SPD | OK   | takes control
          COM_RC_OVERRIDE= MAN_OVERRIDE_SPD=-1. | MAN_OVERRIDE_SPD | WARN | Set it to 1
          COM_RC_IN_MODE=4                      | COM_RC_IN_MODE   | FAIL | no pilot can take over
          COM_RC_IN_MODE=4                      | NAV_RCL_ACT      | WARN | never acts
          NAV_RCL_ACT=0                         | NAV_RCL_ACT      | WARN | goes on tracking
          NAV_RCL_ACT=6                         | NAV_RCL_ACT      | WARN | stops its motors
          COM_RCL_EXCEPT=3                      | NAV_RCL_ACT      | OK   | returns
          COM_RCL_EXCEPT=6                      | COM_RCL_EXCEPT   | WARN | set it to 2
          NAV_DLL_ACT=2                         | NAV_DLL_ACT      | WARN | only if the server
          COM_LOW_BAT_ACT=0                     | COM_LOW_BAT_ACT  | WARN | only warns
          """)
  void saysWhatToChangeInAParameter(String changes, String subject, Level level, String words) {
    shared.vehicle.set(changes);

    List<Finding> findings = inspect(sharedLink);

    expect(findings, subject, level, words);
    assertThat(findings.stream().anyMatch(Finding::fails))
        .isEqualTo(level == Level.FAIL || changes.equals("COM_RC_IN_MODE=4"));
  }

  @Test
  void countsOnTheGroundStationsFailsafeWithItsOwnServerUnlessOffboardIsExcepted() {
    FailsafeCheck check = new FailsafeCheck(new ParameterReader(sharedLink.server()), 18, true);
    shared.vehicle.set("NAV_DLL_ACT=2");
    expect(check.findings(), "NAV_DLL_ACT", Level.OK, "the vehicle returns");

    shared.vehicle.set("COM_DLL_EXCEPT=5");
    expect(check.findings(), "COM_DLL_EXCEPT", Level.WARN, "set it to 1");
  }

  @Test
  void asksForACompassOnlyWhereThereIsOne() {
    try (FakeServer server = new FakeServer()) {
      server.vehicle.compass = false;
      try (Px4Link link = connect(server)) {
        expect(inspect(link), "sensors", Level.FAIL, "compass");
        server.vehicle.set("SYS_HAS_MAG=0");
        expect(inspect(link), "sensors", Level.OK, "healthy");
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"SetPositionVelocityAccelerationNed", "ReturnToLaunch"})
  void failsAServerThatLacksACallWithoutMakingAny(String call) {
    try (FakeServer server = new FakeServer()) {
      server.lacking.add(call);
      try (Px4Link link = connect(server)) {
        expect(inspect(link), "mavsdk_server", Level.FAIL, "lacks " + call);
      }
      assertThat(server.commands()).isEmpty();
      assertThat(server.setpoints).isEmpty();
    }
  }

  @Test
  void failsALinkWithASecondSystemUnlessOneIsChosen() {
    try (FakeServer server = new FakeServer()) {
      server.otherSystems = 1;
      server.vehicle.set("MAV_SYS_ID=3");
      Endpoint endpoint = Endpoint.Running.of(server.address());
      try (Px4Link any = connect(server);
          Px4Link chosen =
              Px4Link.open(endpoint, OptionalInt.of(3), new LinkSettings(60), note -> {})) {
        expect(inspect(any), "autopilot", Level.FAIL, "system 3 answered, but it is not alone");
        expect(inspect(chosen), "autopilot", Level.OK, "system 3");
      }
    }
  }

  @Test
  void speaksOfTheGimbalOnlyIfOneIsToBePointedAndNeverFailsIt() {
    Mission filming = Settings.profile("px4").with("camera.gimbal=mavlink").mission();
    Preflight preflight = new Preflight(sharedLink);
    assertThat(inspect(sharedLink)).noneMatch(finding -> finding.subject().equals("gimbal"));
    expect(preflight.inspect(filming), "gimbal", Level.OK, "component 154");

    shared.gimbal.deviceReports = false;
    eventually("it is silent", () -> sharedLink.vehicle().gimbal().device().isEmpty());
    expect(preflight.inspect(filming), "gimbal", Level.WARN, "none reports");
    shared.vehicle.set("MNT_MODE_OUT=0");
    expect(preflight.inspect(filming), "gimbal", Level.WARN, "MNT_MODE_OUT is 0");
    shared.vehicle.set("MNT_MODE_IN=-1");
    expect(preflight.inspect(filming), "gimbal", Level.WARN, "Set it to 4");
  }

  @Test
  void checksAgainAfterAChangedParameterArmingOrAReboot() {
    List<String> notes = new CopyOnWriteArrayList<>();
    try (FakeServer server = new FakeServer();
        Px4Link link = connect(server)) {
      List<Runnable> causes =
          List.of(
              () -> server.change("COM_OBL_RC_ACT", 3),
              () -> server.vehicle.armed = true,
              server.vehicle::reboot);
      for (Runnable cause : causes) {
        inspect(link);
        eventually("it has passed", () -> link.latest().check() == Check.PASSED);
        cause.run();
        eventually("that no longer counts", () -> link.latest().check() == Check.PENDING);
      }

      Recheck recheck = Recheck.start(link, Settings.profile("px4").mission(), notes::add);
      try (recheck) {
        eventually("it passes", () -> link.latest().check() == Check.PASSED);
        server.change("COM_OBL_RC_ACT", 7);
        eventually("it fails", () -> link.latest().check() == Check.FAILED);
        server.change("COM_OBL_RC_ACT", 5);
        eventually("it passes again", () -> notes.contains("The check passes again."));
      }
      assertThat(notes).anyMatch(note -> note.contains("stops its motors"));
    }
  }

  @Test
  void waitsForALinkThatBreaksDuringTheCheck() throws InterruptedException {
    try (FakeServer server = new FakeServer();
        Px4Link link = connect(server)) {
      server.unanswered.add("GetVersion");
      var findings =
          CompletableFuture.supplyAsync(() -> inspect(link), job -> new Thread(job).start());
      eventually("the check has begun", () -> server.calls.contains("GetVersion"));
      server.restart();
      server.unanswered.clear();

      assertThat(findings.join()).noneMatch(Finding::fails);
    }
  }

  @Test
  void failsAServerOfVersionOne() {
    try (FakeServer server = new FakeServer()) {
      server.generation = 1;
      try (Px4Link link = connect(server)) {
        expect(inspect(link), "mavsdk_server", Level.FAIL, "version 1");
      }
    }
  }

  @Test
  void findsEverythingThatIsWrongAtOnce() {
    try (FakeServer server = new FakeServer()) {
      server.generation = 2;
      server.passesMessages = false;
      server.grantsRates = false;
      server.ticksPerOdometry = 5;
      server.vehicle.minorVersion = 13;
      server.vehicle.batteryPercent = 15;
      server.vehicle.armable = false;
      try (Px4Link link = connect(server)) {
        eventually("the origin is known", () -> link.vehicle().projection().isPresent());
        server.vehicle.gps = false;
        eventually("GPS is lost", () -> !link.latest().positionValid());
        List<Finding> findings = inspect(link);

        expect(findings, "mavsdk_server", Level.WARN, "version 2");
        expect(findings, "PX4", Level.FAIL, "v1.13.3 is too old");
        expect(findings, "telemetry", Level.FAIL, "MAV_n_MODE");
        expect(findings, "battery", Level.FAIL, "Charge it");
        expect(findings, "position", Level.FAIL, "GPS fix");
        expect(findings, "arming", Level.WARN, "refuse to arm");
      }
    }
  }
}
