package dev.standoff.px4;

import static dev.standoff.px4.GroundStation.Mode.HOLD;
import static dev.standoff.px4.GroundStation.Mode.LAND;
import static dev.standoff.px4.GroundStation.Mode.OFFBOARD;
import static dev.standoff.px4.GroundStation.Mode.POSITION;
import static dev.standoff.px4.GroundStation.Mode.RETURN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.standoff.cli.Run;
import dev.standoff.control.FlightMode;
import dev.standoff.control.Setpoint;
import dev.standoff.geo.Geodetic;
import dev.standoff.geo.Motion;
import dev.standoff.geo.Vec3;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Real PX4 and a real server, in real time. Each test has a vehicle of its own. */
@EnabledIfEnvironmentVariable(
    named = "STANDOFF_PX4",
    matches = ".+",
    disabledReason = "Set STANDOFF_PX4 to PX4's SITL build folder; see docs/sitl.md.")
@EnabledIfEnvironmentVariable(
    named = "STANDOFF_MAVSDK_SERVER",
    matches = ".+",
    disabledReason = "Set STANDOFF_MAVSDK_SERVER to the program; see docs/sitl.md.")
@Timeout(value = 10, unit = TimeUnit.MINUTES)
class SitlTest extends SitlRig {
  @Test
  void followsASecondVehicleByItsOwnReports() throws Exception {
    runScript("sitl/run", "--mavsdk-server", SERVER, "--jar", jar(), "--out", out());
    List<ProcessHandle> started = new ArrayList<>();
    while (!script.waitFor(5, TimeUnit.SECONDS)) {
      script.descendants().forEach(started::add);
    }

    assertThat(script.exitValue()).as(scriptLog()).isZero();
    figure("two vehicles, share in range", summary().get("in_range_fraction").asDouble());
    assertThat(summary().get("in_range_fraction").asDouble()).isGreaterThanOrEqualTo(0.95);
    assertThat(summary().get("min_separation_m").asDouble()).isGreaterThanOrEqualTo(5);
    assertThat(summary().get("duration_s").asDouble()).isGreaterThan(75);
    assertThat(scriptLog()).doesNotContain("not_ready");
    await("all that it started has ended", () -> started.stream().noneMatch(Jvm::runs));
  }

  @ParameterizedTest
  @ValueSource(strings = {"KILL", "STOP"})
  void leavesOffboardWithinThreeSecondsOfTheJvmsEnd(String signal) throws Exception {
    cruise(300);
    double height = station.motion.z();

    long start = System.nanoTime();
    Jvm.signal(signal, standoff.process().toHandle());
    await("PX4 holds", () -> station.in(HOLD));
    double seconds = (System.nanoTime() - start) / 1e9;

    figure("seconds from kill -" + signal + " to Hold", seconds);
    assertThat(seconds).isLessThan(3);
    if (signal.equals("STOP")) {
      Jvm.signal("CONT", standoff.process().toHandle());
      assertThat(endReason()).isEqualTo("released");
    }
    staysIn(HOLD);
    assertThat(replay()).contains("identical");
    assertThat(station.motion.z() - height).as("metres sunk").isLessThan(3);
  }

  @Test
  void neverUndoesAnotherClientsChangeOfMode() throws Exception {
    cruise(300);

    station.select(RETURN);
    await("PX4 returns", () -> station.in(RETURN));
    // Standoff has not seen the change yet, and is asked for Hold.
    standoff.process().destroy();

    staysIn(RETURN);
    assertThat(endReason()).isIn("released", "interrupted");
    staysIn(RETURN);
  }

  @Test
  void waitsForThePilotAndDoesNotTakeOffInTheOffboardModeOfTheLastFlight() throws Exception {
    startVehicle();
    fly(eastward(300));
    await("it waits", () -> station.statusTexts.toString().contains("Standoff waiting"));
    staysIn(HOLD);
    assertThat(station.armed).isFalse();
    pilotTakesOff();
    pilotEngages();
    station.select(LAND);
    assertThat(endReason()).isEqualTo("released");
    await("it has landed and disarmed", () -> !station.armed && station.in(OFFBOARD));

    run = "second";
    fly(eastward(300));
    awaitStatus("take off in another mode");
    double ground = station.motion.z();
    Threads.pause(Duration.ofSeconds(2));
    station.arm();
    Threads.pause(Duration.ofSeconds(6));
    assertThat(station.motion.z()).isCloseTo((float) ground, within(0.7f));
    assertThat(standoff.printed()).doesNotContain("tracking");
  }

  @Test
  void resumesAfterABumpedStickButNeverOutOfAFailsafe() throws Exception {
    startVehicle("COM_RC_LOSS_T=5");
    fly(eastward(300), "--resume");
    pilotTakesOff();
    station.stick = 0;
    pilotEngages();

    for (int pitch = 100; pitch <= 1000 && station.in(OFFBOARD); pitch += 100) {
      station.stick = pitch;
      Threads.pause(Duration.ofMillis(50));
    }
    station.stick = 0;
    await("the pilot has it", () -> station.in(POSITION));
    staysIn(POSITION);
    pilotEngages();

    long start = System.nanoTime();
    standoff.process().children().forEach(ProcessHandle::destroyForcibly);
    await("PX4 holds", () -> station.in(HOLD));
    figure("seconds from a killed server to Hold", (System.nanoTime() - start) / 1e9);
    awaitStatus("PX4 is in a failsafe");
    staysIn(HOLD);

    standoff.close();
    assertThat(replay()).contains("identical");
    run = "restarted";
    fly(eastward(300), "--resume");
    awaitStatus("PX4 is in a failsafe");
    staysIn(HOLD);
    station.select(POSITION);
    pilotEngages();
  }

  @Test
  void doesNotEngagePastAFailureThatCameWithARebootOrAChangedParameter() throws Exception {
    startVehicle();
    fly(eastward(300));
    awaitStatus("take off in another mode");
    station.close();
    script.destroy();
    script.waitFor();
    startVehicle("COM_OBL_RC_ACT=7");
    await("it finds the fault", () -> standoff.printed().contains("stops its motors"));
    px4("param", "set", "COM_OBL_RC_ACT", "5");
    pilotTakesOff();
    awaitStatus("select offboard");

    long start = System.nanoTime();
    px4("param", "set", "COM_OBL_RC_ACT", "7");
    awaitStatus("the check has failed");
    figure("seconds from a changed parameter to a failed check", (System.nanoTime() - start) / 1e9);
    Threads.pause(Duration.ofSeconds(2));
    station.select(OFFBOARD);
    staysIn(HOLD);

    px4("param", "set", "COM_OBL_RC_ACT", "5");
    pilotEngages();
  }

  @Test
  void restoresThinnedOdometryAndLeavesALostGroundStationToPx4() throws Exception {
    cruise(300, "NAV_DLL_ACT=2", "COM_DL_LOSS_T=5");
    assertThat(standoff.printed()).doesNotContain("NAV_DLL_ACT");

    px4("mavlink", "stream", "-u", "" + (14580 + INSTANCE), "-s", "ODOMETRY", "-r", "1");
    staysIn(OFFBOARD);
    assertThat(standoff.printed()).doesNotContain("stale");

    station.present = false;
    await("PX4 returns", () -> station.in(RETURN));
    assertThat(endReason()).isEqualTo("released");
  }

  @Test
  void failsWhenTheLinkDiesJustBeforeItIsStopped() throws Exception {
    cruise(300);

    px4("mavlink", "stop", "-u", "" + (14580 + INSTANCE));
    standoff.process().destroy();

    assertThat(standoff.process().waitFor()).as(standoff.printed()).isOne();
    assertThat(standoff.printed()).contains("Hold unconfirmed");
  }

  @Test
  void refusesAServerWithoutTheSetpointCallAndTwoVehiclesUnlessOneIsChosen() throws Exception {
    startVehicle();
    Path lesser = without("/SetPositionVelocityAccelerationNed", Path.of(SERVER));
    Run refused =
        Run.of(
            "fly",
            "--connect",
            URL,
            "--mavsdk-server",
            lesser,
            "--takeoff",
            "--target",
            eastward(300),
            "--out",
            out(),
            "--set",
            PATIENT);
    assertThat(refused.err()).contains("lacks SetPositionVelocityAccelerationNed");
    assertThat(station.armed).isFalse();

    String other = Integer.toString(INSTANCE + 1);
    runScript(
        "sitl/vehicle",
        "--instance",
        other,
        "--dir",
        folder.resolve("b"),
        "MPC_XY_VEL_MAX=15",
        "SYS_HAS_MAG=0");
    await("another PX4 starts", () -> scriptLog().contains("Ready"));
    px4Of(
        other,
        "mavlink",
        "start",
        "-u",
        "14700",
        "-r",
        "4000000",
        "-o",
        "" + (14540 + INSTANCE),
        "-m",
        "onboard");

    assertThat(check().out()).containsPattern("FAIL +autopilot .* not alone");
    assertThat(check("--autopilot", INSTANCE + 2).out()).contains("15.00, and", "Fit to fly");
    assertThat(check("--autopilot", INSTANCE + 1).out())
        .contains("12.00, and limits.speed")
        .doesNotContain("15.00");
  }

  @Test
  void theScriptRefusesAParameterThatPx4DoesNotHave() throws Exception {
    runScript("sitl/vehicle", "--dir", folder.resolve("px4"), "NO_SUCH_PARAM=1");

    assertThat(script.waitFor()).isOne();
    assertThat(scriptLog()).contains("NO_SUCH_PARAM").doesNotContain("Ready");
  }

  @Test
  void reconnectsAfterAKilledServerAndLeavesTheFailsafeAlone() throws Exception {
    cruise(300);

    standoff.process().children().forEach(ProcessHandle::destroyForcibly);
    await("PX4 holds", () -> station.in(HOLD));

    staysIn(HOLD);
    assertThat(endReason()).isEqualTo("released");
    assertThat(standoff.printed()).contains("Link lost", "Link restored");
  }

  @Test
  void reconnectsAfterALostLinkAndLeavesTheFailsafeAlone() throws Exception {
    cruise(300);
    String port = Integer.toString(14580 + INSTANCE);

    px4("mavlink", "stop", "-u", port);
    await("PX4 holds", () -> station.in(HOLD));
    await("the silence is noticed", () -> standoff.printed().contains("Link lost"));
    px4("mavlink", "start", "-u", port, "-o", "" + (14540 + INSTANCE), "-m", "onboard");

    staysIn(HOLD);
    assertThat(endReason()).isEqualTo("released");
  }

  @Test
  void leavesTheVehicleToPx4WhenGpsIsLost() throws Exception {
    cruise(300);

    long start = System.nanoTime();
    px4("param", "set", "SIM_GPS_USED", "0");
    await("PX4 leaves offboard", () -> !station.in(OFFBOARD));
    figure("seconds from lost GPS to PX4's failsafe", (System.nanoTime() - start) / 1e9);

    assertThat(endReason()).isEqualTo("released");
    assertThat(station.in(OFFBOARD) || station.in(HOLD)).isFalse();
  }

  @Test
  void returnsOnALowBattery() throws Exception {
    cruise(300);

    px4("param", "set", "SIM_BAT_MIN_PCT", "0");
    await("PX4 returns", () -> station.in(RETURN));
    figure("battery percent at the return", station.batteryPercent);
    assertThat(standoff.printed()).contains("returning: battery is low");
    assertThat(station.batteryPercent).as("above PX4's own thresholds").isGreaterThan(15);

    px4("param", "set", "SIM_BAT_MIN_PCT", "50");
    standoff.process().destroy();
    assertThat(endReason()).isIn("battery", "interrupted");
    staysIn(RETURN);
  }

  @Test
  void holdsForALostTargetResumesAndLeavesInHoldOnSigterm() throws Exception {
    cruise(12);

    await("it holds", () -> standoff.printed().contains("holding: no target"));
    await("it stands still", () -> station.speed() < 0.5);
    assertThat(station.in(OFFBOARD)).isTrue();
    await("it follows again", () -> station.speed() > 4);
    assertThat(String.join("\n", station.statusTexts))
        .containsSubsequence("Standoff tracking", "Standoff coasting", "Standoff holding")
        .containsSubsequence("Standoff holding", "Standoff tracking");

    long start = System.nanoTime();
    standoff.process().destroy();
    await("PX4 holds", () -> station.in(HOLD));
    figure("seconds from SIGTERM to Hold", (System.nanoTime() - start) / 1e9);
    assertThat(endReason()).isEqualTo("interrupted");
    assertThat(station.statusTexts).noneMatch(text -> text.contains("Failsafe"));
    assertThat(replay()).contains("identical").doesNotContain("cut");
  }

  @Test
  void readsWhatPx4SaysAndEndsTheStreamWithoutACommand() throws Exception {
    startVehicle("SIM_BAT_DRAIN=10", "SIM_BAT_MIN_PCT=63");
    try (Px4Link link = connect()) {
      new TakeOff(link, link.takeOffPoint(), () -> false).to(new Vec3(40, 30, 8), 1);
      Threads.pause(Duration.ofSeconds(4));

      assertThat(station.batteryPercent).isBetween(50, 80);
      assertThat(100 * link.latest().battery()).isCloseTo(station.batteryPercent, within(1.0));
      assertThat(link.latest().yaw()).isCloseTo(1, within(0.1));
      Vec3 own = new Vec3(station.motion.y(), station.motion.x(), -station.motion.z());
      Geodetic global = station.place;
      assertThat(link.latest().position().distanceTo(own)).isLessThan(0.2);
      assertThat(link.ownship().toLocal(global).orElseThrow().distanceTo(own)).isLessThan(0.2);

      var stream =
          link.telemetry().subscribe(now -> link.send(new Setpoint(Motion.atRest(own), 1)));
      link.request(FlightMode.OFFBOARD);
      await("PX4 is in offboard", () -> station.in(OFFBOARD));
      stream.dispose();
      long start = System.nanoTime();
      link.stopCommanding();
      await("PX4 holds", () -> station.in(HOLD));
      figure("seconds from the stream's end to Hold", (System.nanoTime() - start) / 1e9);
      assertThat(link.vehicle().latest(Duration.ofMillis(500))).as("telemetry").isPresent();
      assertThat(link.latest().wind()).as("without drag fusion").isNull();

      px4("param", "set", "SIM_GPS_USED", "0");
      await("the position is invalid", () -> !link.latest().positionValid());
    }
  }

  @Test
  void readsTheWindAsWhereTheAirGoes() throws Exception {
    assumeTrue(
        Files.readString(Path.of(PX4, "bin/px4"), StandardCharsets.ISO_8859_1)
            .contains("SIH_WIND_N"),
        "This PX4's simulator has no wind.");
    // SIH names where the wind comes from. Its drag is linear, so EKF2 gets that and no other.
    // EKF2 takes an error in the acceleration for a wind of that over the drag coefficient, about
    // 1 m/s at the usual 0.2 a second, so this vehicle has more drag.
    startVehicle(
        ("SIH_WIND_N=4 SIH_WIND_E=-2 SIH_KDV=0.6 EKF2_DRAG_CTRL=1 EKF2_MCOEF=0.6"
                + " EKF2_BCOEF_X=0 EKF2_BCOEF_Y=0")
            .split(" "));
    try (Px4Link link = connect()) {
      assertThat(link.latest().wind()).as("on the ground").isNull();
      new TakeOff(link, link.takeOffPoint(), () -> false).to(new Vec3(20, 20, 8), 1);
      Threads.pause(Duration.ofSeconds(20));

      double error = link.latest().wind().distanceTo(new Vec3(2, -4, 0));
      figure("error of the wind in m/s", error);
      assertThat(error).isLessThan(1.5);
    }
  }
}
