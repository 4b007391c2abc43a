package dev.standoff.px4;

import static dev.standoff.px4.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.standoff.config.Settings;
import dev.standoff.px4.Finding.Level;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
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

  static Px4Link connect(FakeServer server) {
    return Px4Link.open(Endpoint.Running.of(server.address()), new LinkSettings(60), note -> {});
  }

  private static List<Finding> inspect(Px4Link link) {
    return new Preflight(link).inspect(Settings.profile("px4").mission());
  }

  private static void expect(List<Finding> findings, String subject, Level level, String words) {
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
  @CsvSource({
    "MPC_XY_VEL_MAX, 8.0, FAIL, --set limits.speed_m_s=8.00",
    "MPC_ACC_HOR_MAX, 3.0, FAIL, --set limits.acceleration_m_s2=3.00",
    "MPC_Z_VEL_MAX_UP, 2.0, FAIL, --set limits.climb_m_s=2.00",
    "MPC_Z_VEL_MAX_DN, 1.0, FAIL, --set limits.descent_m_s=1.00",
    "COM_OBL_RC_ACT, 0, FAIL, may sink. Set it to 5",
    "COM_OBL_RC_ACT, 3, OK, returns",
    "COM_OBL_RC_ACT, 4, WARN, lands",
    "COM_OBL_RC_ACT, 7, FAIL, stops its motors",
    "COM_OF_LOSS_T, 5.0, WARN, Set it to 1",
    "COM_OF_LOSS_T, 0.1, WARN, Set it to 1",
    "COM_RC_OVERRIDE, 1, WARN, Set it to 3",
    "COM_RCL_EXCEPT, 3, OK, ends offboard",
    "COM_RCL_EXCEPT, 6, WARN, set it to 2",
    "NAV_DLL_ACT, 2, WARN, never acts",
    "COM_OF_LOSS_T, , FAIL, not read"
  })
  void saysWhatToChangeInAParameter(String name, String value, Level level, String words) {
    Number sound = shared.vehicle.parameters.remove(name);
    try {
      if (value != null) {
        shared.vehicle.parameters.put(
            name, sound instanceof Float ? Float.valueOf(value) : (Number) Integer.valueOf(value));
      }
      expect(inspect(sharedLink), name, level, words);
    } finally {
      shared.vehicle.parameters.put(name, sound);
    }
  }

  @Test
  void findsEverythingThatIsWrongAtOnce() {
    try (FakeServer server = new FakeServer()) {
      server.generation = 2;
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

        server.generation = 1;
        expect(inspect(link), "mavsdk_server", Level.FAIL, "version 1");
      }
    }
  }
}
