package dev.standoff.cli;

import static dev.standoff.px4.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.standoff.px4.FakeServer;
import dev.standoff.px4.FakeVehicle;
import dev.standoff.px4.Jvm;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code fly} and {@code check} against the double of the server. */
@Timeout(240)
class FlyCommandTest {
  /** Small solves, and patience with a machine that is busy with other tests. */
  private static final String LENIENT =
      "--set mpc.horizon=8 --set supervisor.lead_s=0.2 --set supervisor.telemetry_timeout_s=5";

  private final FakeServer server = new FakeServer();
  private final FakeVehicle vehicle = server.vehicle;
  @TempDir private Path folder;

  @AfterEach
  void close() {
    server.close();
  }

  /** Flies after a target that goes east at 1 m/s, 8 m up, for this many seconds. */
  private Object[] fly(int seconds, String options) throws IOException {
    Path track = folder.resolve("east.csv");
    Files.writeString(track, "t,x,y,z\n0,0,0,8\n%d,%<d,0,8\n".formatted(seconds));
    List<Object> args = new ArrayList<>(List.of("fly", "--server", server.address()));
    args.addAll(List.of("--target", track, "--out", folder.resolve("run")));
    args.addAll(List.of((LENIENT + " " + options).strip().split(" ")));
    return args.toArray();
  }

  private CompletableFuture<Run> inBackground(Object[] args) {
    return CompletableFuture.supplyAsync(() -> Run.of(args), job -> new Thread(job).start());
  }

  private JsonNode summary() throws IOException {
    return new ObjectMapper().readTree(folder.resolve("run/summary.json").toFile());
  }

  private boolean announced(String text) {
    return server.statusTexts.stream().anyMatch(line -> line.contains(text));
  }

  private void pilotEngages() {
    eventually("it waits on the ground", () -> announced("take off in another mode"));
    assertThat(server.isRepeating()).isFalse();
    vehicle.hoverAt(15);
    selectOffboard();
  }

  private void selectOffboard() {
    server.statusTexts.clear();
    eventually(
        "it tracks",
        () -> {
          vehicle.select(FakeVehicle.OFFBOARD);
          return announced("Standoff tracking");
        });
  }

  @Test
  void takesOffFollowsAFileFromTheTakeOffPointAndLeavesInHold() throws IOException {
    Run run = Run.of(fly(2, "--takeoff"));

    assertThat(run.exitCode()).as(run.err()).isZero();
    assertThat(server.commands()).startsWith("Arm", "Takeoff").endsWith("Start", "Hold");
    assertThat(server.isRepeating()).isFalse();
    assertThat(summary().get("end_reason").asText()).isEqualTo("target_ended");
    assertThat(summary().get("in_range_fraction").asDouble()).isEqualTo(1);
    assertThat(folder.resolve("run/report.html")).isNotEmptyFile();

    List<String> rows = Files.readAllLines(folder.resolve("run/trajectory.csv"));
    String[] first = rows.get(1).split(",");
    assertThat(Double.parseDouble(first[1])).as("behind").isBetween(-9.0, -6.0);
    assertThat(Double.parseDouble(first[3])).as("above").isCloseTo(18, within(0.5));
    String[] last = rows.get(rows.size() - 1).split(",");
    assertThat(Double.parseDouble(last[4])).as("the true target").isCloseTo(2, within(0.2));
    assertThat(Double.parseDouble(last[6])).isEqualTo(8);
  }

  @Test
  void neverArmsUnaskedAndLetsGoWhenThePilotChangesTheMode() throws IOException {
    CompletableFuture<Run> flight = inBackground(fly(200, ""));
    pilotEngages();
    vehicle.mode = FakeVehicle.POSITION;
    Run run = flight.join();

    assertThat(run.exitCode()).as(run.err()).isZero();
    assertThat(server.commands()).isEmpty();
    assertThat(server.isRepeating()).isFalse();
    assertThat(summary().get("end_reason").asText()).isEqualTo("released");
    assertThat(run.err()).containsSubsequence("waiting: select offboard", "tracking", "released");
  }

  @Test
  void resumesForThePilotUntilTheVehicleIsDisarmed() throws IOException {
    CompletableFuture<Run> flight = inBackground(fly(200, "--resume"));
    pilotEngages();
    server.statusTexts.clear();
    vehicle.select(FakeVehicle.POSITION);
    eventually("it waits", () -> announced("select offboard"));
    selectOffboard();
    vehicle.armed = false;
    Run run = flight.join();

    assertThat(run.exitCode()).as(run.err()).isZero();
    assertThat(run.err())
        .containsSubsequence("tracking", "select offboard", "tracking", "disarmed");
    assertThat(server.commands()).isEmpty();
    Run replay = Run.of("replay", folder.resolve("run/flight.ulg"), "--out", folder.resolve("b"));
    assertThat(replay.out() + replay.err()).contains("identical");
  }

  @Test
  void refusesToResumeThroughAServerThatHidesFailsafes() throws IOException {
    server.passesMessages = false;

    assertThat(Run.of(fly(2, "--resume")).err()).contains("Install version 3.8");
  }

  @Test
  void refusesAnotherAutopilotThanTheChosenOne() throws IOException {
    Run run = Run.of(fly(2, "--autopilot 2 --set link.connect_timeout_s=2"));

    assertThat(run.exitCode()).isOne();
    assertThat(run.err()).contains("is system 1, and not system 2");
    assertThat(server.statusTexts).isEmpty();
  }

  @Test
  @DisabledOnOs(value = OS.WINDOWS, disabledReason = "It has no SIGTERM.")
  void holdsAndCompletesItsRecordOnSigterm() throws IOException {
    try (Jvm jvm = new Jvm(folder.resolve("log"), Main.class, fly(200, ""))) {
      pilotEngages();
      jvm.process().destroy();

      assertThat(jvm.process().onExit().join().exitValue()).as(jvm.printed()).isZero();
    }
    assertThat(server.commands()).containsExactly("Hold");
    assertThat(summary().get("end_reason").asText()).isEqualTo("interrupted");
    Run replay = Run.of("replay", folder.resolve("run/flight.ulg"), "--out", folder.resolve("b"));
    assertThat(replay.exitCode()).as(replay.err()).isZero();
    assertThat(replay.out() + replay.err()).contains("identical").doesNotContain("cut");
  }

  @Test
  void sendsNothingToAVehicleInTheAirWhenToldToStartFromTheGround() throws IOException {
    vehicle.hoverAt(15);
    CompletableFuture<Run> flight = inBackground(fly(200, "--from-ground --duration 0.2"));
    eventually("it connects", () -> announced("connected"));
    double connected = vehicle.time;
    eventually("time passes", () -> vehicle.time > connected + 1.5);
    assertThat(announced("waiting")).isFalse();

    vehicle.armed = false;
    assertThat(flight.join().err()).contains("land and disarm", "waiting: take off");
    assertThat(summary().get("end_reason").asText()).isEqualTo("duration");
    assertThat(server.commands()).isEmpty();
  }

  @Test
  void aFailedCheckSaysWhatToChangeAndForbidsTheFlight() throws IOException {
    Object[] check = ("check --server " + server.address() + " " + LENIENT).split(" ");
    Run sound = Run.of(check);
    assertThat(sound.exitCode()).as(sound.out()).isZero();
    assertThat(sound.out()).contains("system 1", "solve time", "MB free", "Fit to fly.");

    vehicle.parameters.put("COM_OBL_RC_ACT", 0);
    Run unsound = Run.of(check);
    Run flight = Run.of(fly(2, "--takeoff"));

    assertThat(List.of(unsound.exitCode(), flight.exitCode())).containsOnly(1);
    assertThat(unsound.out()).containsPattern("FAIL +COM_OBL_RC_ACT .* Set it to 5");
    assertThat(flight.err()).containsPattern("FAIL +COM_OBL_RC_ACT .* Set it to 5");
    assertThat(server.commands()).isEmpty();
    assertThat(folder.resolve("run")).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--set mpc.formulation=paper | no vehicle can fly",
        "--scheme tail | baseline for sim",
        "--duration NaN | --duration is NaN",
        "--takeoff --from-ground | just landed",
        "--autopilot 0 | from 1 to 255",
        "--takeoff-height 20 | Add --takeoff",
        "--takeoff --takeoff-height 500 | outside the fence",
        "--takeoff --set fence.radius_m=10 --set tracking.max_range_m=40 | outside the fence",
        "--connect udpin://127.0.0.1:14540 | one or the other"
      })
  void refusesBadOptionsBeforeItConnects(String options, String words) throws IOException {
    Run run = Run.of(fly(2, options));

    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.err()).contains(words).hasLineCount(1);
    assertThat(server.calls).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "check | No link is named",
        "check --connect 127.0.0.1:14540 | not a MAVLink address",
        "check --connect udpin://127.0.0.1:99999 | not a MAVLink address",
        "check --connect serial:///dev/none --mavsdk-server none | not an executable file",
        "check --server localhost | not HOST:PORT",
        "fly --server 127.0.0.1:1 --target none.csv | none.csv"
      })
  void refusesABadLinkOrTarget(String words, String message) {
    Run run = Run.of((Object[]) words.split(" "));

    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.err()).contains(message);
  }

  @Test
  void fliesUnderTheVehiclesCeilingAndStartsClearOfItsZones() throws IOException {
    vehicle.set("GF_MAX_VER_DIST=19.0");
    server.fence.addPolygon(false, -3, -6, 3, -6, 3, -30, -3, -30);

    Run run = Run.of(fly(1, "--takeoff"));

    assertThat(run.exitCode()).as(run.err()).isZero();
    assertThat(run.err()).contains("lowered from 120 to 16", "out of a polygon of 4 corners");
    String[] first = Files.readAllLines(folder.resolve("run/trajectory.csv")).get(1).split(",");
    assertThat(Math.abs(Double.parseDouble(first[2]))).as("aside").isGreaterThan(5);
    assertThat(Double.parseDouble(first[3])).as("height").isCloseTo(14, within(1.0));
    assertThat(Files.readString(folder.resolve("run/flight.ulg"), StandardCharsets.ISO_8859_1))
        .contains("ceiling_m = 16\n");
  }

  @ParameterizedTest
  @CsvSource({
    "--site nowhere.plan, Cannot read nowhere.plan",
    "--target vehicle --target -, --target is given 3 times"
  })
  void refusesABadSiteOrAThirdTargetBeforeItConnects(String options, String words)
      throws IOException {
    Run run = Run.of(fly(1, options));

    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.err()).contains(words);
    assertThat(server.calls).isEmpty();
  }

  @Test
  void checkFailsAVehicleThatStandsInAZoneOfTheSiteFile() throws IOException {
    String plan =
        "{'fileType':'Plan','geoFence':{'circles':[{'inclusion':false,'circle':{'center':[47.4,8.5],'radius':20}}]}}";
    Path site = Files.writeString(folder.resolve("field.plan"), plan.replace('\'', '"'));

    Run run = Run.of("check", "--server", server.address(), "--site", site);

    assertThat(run.exitCode()).isOne();
    assertThat(run.out()).containsPattern("FAIL +geofence +the vehicle is 17 m on the wrong side");
  }
}
