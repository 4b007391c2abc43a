package dev.standoff.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.standoff.Shared;
import dev.standoff.config.Settings;
import dev.standoff.geo.Track;
import dev.standoff.geo.Vec3;
import dev.standoff.plan.Scheme;
import dev.standoff.record.FlightRecorder;
import dev.standoff.run.Recorders;
import dev.standoff.sim.Scenario;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReplayCommandTest {
  private static final Track TARGET =
      Track.sampled(t -> new Vec3(6 * t, 15 * Math.sin(t / 3), 30), 0.125, 96);

  @TempDir Path folder;
  private Path track;
  private Path replayed;

  @BeforeEach
  void writeTheTrack() throws IOException {
    StringBuilder csv = new StringBuilder("t,x,y,z\n");
    for (int i = 0; i < TARGET.size(); i++) {
      Vec3 at = TARGET.position(i);
      csv.append(
          String.format(Locale.ROOT, "%f,%f,%f,%f\n", TARGET.time(i), at.x(), at.y(), at.z()));
    }
    track = Files.writeString(folder.resolve("track.csv"), csv);
    replayed = folder.resolve("replayed");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--seed=1",
        "--scheme=mdr",
        "--scheme=tail",
        "--set=mpc.slot_s=0.13",
        "--fault=target-loss@3+5",
        "--fault=outliers@3+4",
        "--fault=telemetry-loss@3+2",
        "--fault=estimator-reset@3",
        "--fault=solver-stall@3+2",
        "--fault=pilot@3+2",
        "--fault=battery@3"
      })
  void aSimulatedFlightReplaysIdentically(String option) {
    Path flown = sim("flown", option);

    Run run = replay(flown.resolve("flight.ulg"));

    assertThat(run.exitCode()).as(run.err()).isZero();
    assertThat(run.out()).startsWith("The replay is identical: all ");
    assertSameTrajectory(flown);
    assertThat(replayed.resolve("report.html")).isNotEmptyFile();
  }

  @Test
  void aCutRecordReplaysAsFarAsItGoesAndSaysSo() throws IOException {
    Path record = sim("flown").resolve("flight.ulg");
    byte[] bytes = Files.readAllBytes(record);
    Files.write(record, Arrays.copyOf(bytes, bytes.length / 2));

    Run run = replay(record);

    assertThat(run.exitCode()).as(run.err()).isZero();
    assertThat(run.out()).contains("was cut after 5.", "is identical");
    assertThat(summary().get("end_reason").asText()).isEqualTo("cut");
  }

  @Test
  void aDifferenceNamesItsSlotAndTheVersionThatMayExplainIt() throws IOException {
    Path flown = sim("flown", "--set=limits.yaw_rate_deg_s=91", "--fault=target-loss@0+4");
    Path record = flown.resolve("flight.ulg");
    String bytes = Files.readString(record, StandardCharsets.ISO_8859_1);
    Files.writeString(
        record,
        bytes
            .replace("yaw_rate_deg_s = 91", "yaw_rate_deg_s = 11")
            .replace("(not packaged)", "0.0.1-ancient."),
        StandardCharsets.ISO_8859_1);

    Run run = replay(record);

    assertThat(run.exitCode()).isEqualTo(1);
    assertThat(run.err())
        .contains("first differs in slot " + summary().get("first_differing_slot"))
        .contains("Standoff 0.0.1-ancient. wrote the record");
    assertThat(summary().get("slots").asInt()).isEqualTo(60);
  }

  @Test
  void otherSettingsGiveTheFlightThatSimWouldHaveFlown() throws IOException {
    String fault = "--fault=target-loss@3+2";
    String change = "--set=tracking.max_range_m=30";
    Path flown = sim("flown", "--seed=7", fault, "--set=limits.speed_m_s=9");

    Run run = replay(flown.resolve("flight.ulg"), change);

    assertThat(run.exitCode()).as(run.err()).isZero();
    assertSameTrajectory(sim("expected", "--seed=7", fault, "--set=limits.speed_m_s=9", change));
    assertThat(run.out())
        .contains("Changed tracking.max_range_m from 20 to 30.")
        .containsPattern("recorded +changed")
        .containsPattern("camera range, m +20.0 +30.0");
    assertThat(summary().at("/recorded/mean_ground_distance_m"))
        .isEqualTo(summaryIn(flown).get("mean_ground_distance_m"));
  }

  @Test
  void aStretchIsFlownAgainFromWhereTheMonitorWas() throws IOException {
    Path flown = sim("flown", "--fault=outliers@1+1", "--fault=target-loss@3+2");

    Run run = replay(flown.resolve("flight.ulg"), "--from=4", "--to=10");

    assertThat(run.out()).containsPattern("duration, s +6.0 +6.0 +6.0");
    assertThat(summary().get("faults").toString()).isEqualTo("[\"target-loss@0+1\"]");
    assertThat(positionInRow(replayed, 0)).isEqualTo(positionInRow(flown, 20));
  }

  @Test
  void aRealFlightIsFlownAgainOnItsEstimateOfTheTargetWithAndWithoutTheChange() {
    Settings settings = Settings.profile("px4");
    Recorders recorders =
        new Recorders(folder, "fly", settings, Scheme.PROPOSED, new PrintWriter(System.err));
    try (FlightRecorder recorder = recorders.ofFlight()) {
      Scenario scenario = Scenario.of(TARGET, settings.sim(), 1);
      recorder.finish(
          Flights.simulation(settings, Scheme.PROPOSED, scenario).listen(recorder).run());
    }

    Run run = replay(folder.resolve("flight.ulg"), "--scheme=tail");

    assertThat(run.exitCode()).as(run.err()).isZero();
    assertThat(run.out())
        .contains("Changed the scheme from proposed to tail.")
        .containsPattern("recorded +unchanged +changed");
  }

  @Test
  void aForeignLogIsFlownAsTheTarget() {
    Run run = replay(track);

    assertThat(run.exitCode()).as(run.err()).isZero();
    assertSameTrajectory(sim("expected"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"sample_log_small.ulg", "sample_appended_multiple.ulg"})
  void aLogFromTheBenchHasNothingToFollow(String name) {
    Run run = replay(Shared.file("logs/" + name));

    assertThat(run.exitCode()).isEqualTo(1);
    assertThat(run.err()).contains("nothing to follow");
    assertThat(replayed).doesNotExist();
  }

  @Test
  void badInputLeavesNoFolder() {
    Path record = sim("flown").resolve("flight.ulg");

    assertThat(
            Stream.of(
                replay(folder.resolve("missing.ulg")),
                replay(folder),
                replay(record, "--set=tracking.max_rang=3"),
                replay(record, "--config=paper"),
                replay(record, "--from=500"),
                replay(record, "--system=2")))
        .allSatisfy(run -> assertThat(run.exitCode()).as(run.err()).isEqualTo(2));
    assertThat(replayed).doesNotExist();
  }

  private Path sim(String name, String... options) {
    Path out = folder.resolve(name);
    Run run = run(Stream.of("sim", "--target", track, "--out", out), options);
    assertThat(run.exitCode()).as(run.err()).isZero();
    return out;
  }

  private Run replay(Path file, String... options) {
    return run(Stream.of("replay", file, "--out", replayed), options);
  }

  private static Run run(Stream<Object> command, String... options) {
    return Run.of(Stream.concat(command, Stream.of(options)).toArray());
  }

  private void assertSameTrajectory(Path run) {
    assertThat(replayed.resolve("trajectory.csv"))
        .hasSameTextualContentAs(run.resolve("trajectory.csv"));
  }

  private JsonNode summary() throws IOException {
    return summaryIn(replayed);
  }

  private static JsonNode summaryIn(Path run) throws IOException {
    return new ObjectMapper().readTree(run.resolve("summary.json").toFile());
  }

  private static String[] positionInRow(Path run, int slot) throws IOException {
    String row = Files.readAllLines(run.resolve("trajectory.csv")).get(1 + slot);
    return Arrays.copyOfRange(row.split(","), 1, 4);
  }
}
