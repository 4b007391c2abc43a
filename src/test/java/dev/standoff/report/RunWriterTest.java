package dev.standoff.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.abort;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.standoff.Shared;
import dev.standoff.config.Settings;
import dev.standoff.control.FlightState;
import dev.standoff.geo.Vec3;
import dev.standoff.input.CannotProceedException;
import dev.standoff.input.InputException;
import dev.standoff.model.Camera;
import dev.standoff.model.Mission;
import java.io.FilterWriter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RunWriterTest {
  @TempDir private Path folder;

  @Test
  void writesARowASlotAndLeavesWhatIsUnknownEmpty() throws IOException {
    Vec3 here = new Vec3(3, -1e-9, 34.123456789);
    Vec3 target = new Vec3(0, 4, here.z());
    Flights.write(
        folder,
        "fly",
        Stream.of(
            new Frame(0, here, Vec3.ZERO, null, null, FlightState.WAITING, Double.NaN, null),
            new Frame(0.2, here, Vec3.ZERO, target, here, FlightState.TRACKING, 900, null)));

    assertThat(Files.readAllLines(folder.resolve("trajectory.csv")))
        .containsExactly(
            "t,x,y,z,target_x,target_y,target_z,set_x,set_y,set_z,state,"
                + "vx,vy,vz,distance_m,ground_distance_m,power_w,battery_j,giving_way",
            "0.000,3.0000000,0.0000000,34.1234568,,,,,,,waiting,0.0000,0.0000,0.0000,,,,,0",
            "0.200,3.0000000,0.0000000,34.1234568,0.0000000,4.0000000,34.1234568,"
                + "3.0000000,0.0000000,34.1234568,tracking,0.0000,0.0000,0.0000,"
                + "5.0000,5.0000,121.400,900.000,0");
  }

  @Test
  void theSummaryFileHoldsTheSummary() throws IOException {
    Summary summary = Flights.write(folder, "sim", Flights.eventful(600));

    JsonNode json = summaryFile();
    assertThat(json.get("slots").asInt()).isEqualTo(600);
    assertThat(json.get("end_reason").asText()).isEqualTo("done");
    assertThat(json.get("deadline_misses").asInt()).isEqualTo(1);
    assertThat(json.at("/solve_ms/median").asDouble()).isEqualTo(0.08);
    assertThat(json.at("/solve_ms/max").asDouble()).isEqualTo(250);
    assertThat(json.at("/state_s/holding").asDouble()).isEqualTo(6);
    Map.of(
            "in_range_fraction", summary.inRangeFraction(),
            "mean_ground_distance_m", summary.meanGroundDistance(),
            "min_separation_m", summary.minSeparation(),
            "aligned_fraction", summary.covertness().alignedFraction())
        .forEach(
            (key, value) -> assertThat(json.get(key).asDouble()).isCloseTo(value, within(1e-4)));
  }

  @Test
  void aFigureThatIsNotDefinedIsNull() throws IOException {
    open().finish("no link", Map.of("seed", 7, "lag", Map.of("mean_s", Double.NaN)));

    JsonNode json = summaryFile();
    assertThat(json.get("seed").asInt()).isEqualTo(7);
    assertThat(List.of("/in_range_fraction", "/min_separation_m", "/solve_ms/p99", "/lag/mean_s"))
        .allMatch(pointer -> json.at(pointer).isNull());
  }

  @Test
  void anExtraCannotReplaceAFigure() {
    assertThatThrownBy(() -> open().finish("done", Map.of("energy_j", 0)))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("energy_j");
  }

  @Test
  void theDocsDefineEveryKeyAndColumn() throws IOException {
    open().finish("done", Map.of());
    String docs = Files.readString(Path.of("docs", "report.md"));

    summaryFile().fieldNames().forEachRemaining(key -> assertThat(docs).contains("`" + key + "`"));
    assertThat(Files.readString(folder.resolve("trajectory.csv")).strip().split(","))
        .allMatch(column -> docs.contains("`" + column + "`"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"trajectory.csv", "summary.json", "report.html"})
  void refusesAFolderThatHoldsARun(String name) throws IOException {
    Path earlier = Files.writeString(folder.resolve(name), "earlier");

    assertThatThrownBy(this::open).isInstanceOf(InputException.class).hasMessageContaining(name);
    assertThat(earlier).hasContent("earlier");
    assertThat(folder.toFile().list()).containsExactly(name);
  }

  @Test
  void sparesAFileThatAppearsDuringTheRun() throws IOException {
    RunWriter run = open();
    Path other = Files.writeString(folder.resolve("summary.json"), "other");

    assertThatThrownBy(() -> run.finish("done", Map.of()))
        .isInstanceOf(CannotProceedException.class)
        .hasMessageContaining("summary.json");
    assertThat(other).hasContent("other");
    assertThat(folder.resolve("report.html")).isNotEmptyFile();
  }

  @Test
  void theTrajectoryReachesTheDiskAsTheRunGoes() throws IOException {
    try (RunWriter run = open()) {
      Flights.eventful(11).forEach(run::add);

      assertThat(Files.readAllLines(folder.resolve("trajectory.csv"))).hasSize(11);
    }
  }

  @Test
  void aFullDiskIsReportedAtTheEndAndDoesNotStopTheRun() throws IOException {
    Writer full =
        new FilterWriter(new StringWriter()) {
          @Override
          public void flush() throws IOException {
            throw new IOException("No space left on device");
          }
        };
    RunWriter run =
        new RunWriter(folder, "fly", Flights.MISSION, new TrajectoryCsv(full, Camera.STOCK));
    Flights.eventful(50).forEach(run::add);

    assertThatThrownBy(() -> run.finish("done", Map.of()))
        .isInstanceOf(CannotProceedException.class)
        .hasMessageContainingAll("trajectory.csv", "No space left");
    assertThat(summaryFile().get("slots").asInt()).isEqualTo(50);
  }

  @Test
  void theReportCarriesTheChartLibrarysLicence() {
    Flights.write(folder, "sim", Flights.eventful(5));

    assertThat(folder.resolve("report.html")).content().contains("MIT License", "Leon Sorokin");
  }

  @ParameterizedTest
  @CsvSource({"proposed, 0.2, 0.1", "altitude-dominant, 0.02, 5"})
  void anIndependentScorerAgreesFromTheTrajectory(String name, double mu1, double mu2)
      throws Exception {
    Mission paper =
        Settings.profile(
                "paper", "disguise.distance_weight=" + mu1, "disguise.altitude_weight=" + mu2)
            .mission();
    List<Vec3> target = points("reference/target.csv");
    List<Vec3> plan = points("reference/plan-" + name + ".csv");
    RunWriter run = RunWriter.open(folder, "plan", paper);
    for (int i = 0; i < plan.size(); i++) {
      Vec3 velocity = plan.get(i).minus(plan.get(Math.max(0, i - 1))).times(1 / paper.slot());
      run.add(
          new Frame(
              0.2 * i, plan.get(i), velocity, target.get(i), null, FlightState.TRACKING, 0, null));
    }
    run.finish("done", Map.of());

    JsonNode scored =
        Programs.json(
            folder,
            List.of(
                Programs.find("python3").orElseGet(() -> abort("needs python3 on the PATH")),
                Shared.file("tools/score.py").toString(),
                Shared.file("reference/target.csv").toString(),
                folder.resolve("trajectory.csv").toString(),
                "mu1=" + mu1,
                "mu2=" + mu2));
    JsonNode json = summaryFile();
    for (String key : List.of("slots", "objective_j", "energy_j", "harvest_j")) {
      assertThat(json.get(key).asDouble())
          .as(key)
          .isCloseTo(scored.get(key).asDouble(), within(0.002));
    }
    assertThat(json.get("in_range_fraction").asDouble()).isEqualTo(1);
  }

  private static List<Vec3> points(String file) {
    return Shared.rows(file).stream().map(row -> new Vec3(row[1], row[2], row[3])).toList();
  }

  private RunWriter open() {
    return RunWriter.open(folder, "sim", Flights.MISSION);
  }

  private JsonNode summaryFile() throws IOException {
    return new ObjectMapper().readTree(folder.resolve("summary.json").toFile());
  }
}
