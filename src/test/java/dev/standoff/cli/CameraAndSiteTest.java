package dev.standoff.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CameraAndSiteTest {
  /** A square from about 38 to 68 m east of the home, and 22 m to either side. */
  private static final String PLAN =
      """
      {"fileType": "Plan", "mission": {"plannedHomePosition": [47, 8, 400]},
       "geoFence": {"polygons": [{"inclusion": false, "polygon":
         [[46.9998, 8.0005], [46.9998, 8.0009], [47.0002, 8.0009], [47.0002, 8.0005]]}]}}
      """;

  @TempDir Path folder;
  private Path track;
  private Path site;

  @BeforeEach
  void writeTheFiles() throws IOException {
    track =
        Files.writeString(
            folder.resolve("east.csv"),
            IntStream.rangeClosed(0, 25)
                .mapToObj(t -> t + "," + 6 * t + ",0,30\n")
                .collect(Collectors.joining("", "t,x,y,z\n", "")));
    site = Files.writeString(folder.resolve("field.plan"), PLAN);
  }

  private Path run(String name, Object... args) {
    Path out = folder.resolve(name);
    Run run = Run.of(Stream.concat(Stream.of(args), Stream.of("--out", out)).toArray());
    assertThat(run.exitCode()).as(run.err()).isZero();
    return out;
  }

  private static List<String[]> rows(Path run) throws IOException {
    return Files.readAllLines(run.resolve("trajectory.csv")).stream()
        .skip(1)
        .map(row -> row.split(",", -1))
        .toList();
  }

  private static boolean inTheSquare(String[] row) {
    return Math.abs(Double.parseDouble(row[1]) - 53) < 15
        && Math.abs(Double.parseDouble(row[2])) < 22;
  }

  @Test
  void aFlightWithBothSensorsAGimbalAndZonesReplaysBitForBit() throws IOException {
    Path flown =
        run(
            "flown",
            "sim",
            "--config=zoom",
            "--target",
            track,
            "--site",
            site,
            "--set=sim.sensor=camera+beacon",
            "--set=camera.gimbal=mavlink",
            "--fault=target-loss@8+5",
            "--fault=estimator-reset@18");

    Path replayed = run("replayed", "replay", flown.resolve("flight.ulg"));

    assertThat(replayed.resolve("summary.json"))
        .content()
        .contains("\"identical\"", "in_frame_fraction");
    assertThat(replayed.resolve("trajectory.csv"))
        .hasSameBinaryContentAs(flown.resolve("trajectory.csv"));
    assertThat(replayed.resolve("report.html")).content().contains("\"inclusion\":false");
  }

  @Test
  void aRecordKeepsItsZonesWhenItIsFlownAgainAndTakesNewOnes() throws IOException {
    Path open = run("open", "sim", "--target", track);
    Path fenced = run("fenced", "replay", open.resolve("flight.ulg"), "--site", site);
    Path again = run("again", "replay", fenced.resolve("flight.ulg"), "--seed=2");

    assertThat(rows(open)).anyMatch(CameraAndSiteTest::inTheSquare);
    assertThat(rows(fenced)).noneMatch(CameraAndSiteTest::inTheSquare);
    assertThat(rows(again)).noneMatch(CameraAndSiteTest::inTheSquare);
  }

  @Test
  void theTrajectoryHasTheCameraOnlyWhenThereIsOneAndGivesItsYawFromNorth() throws IOException {
    Path plain = run("plain", "sim", "--target", track);
    Path filmed =
        run("filmed", "sim", "--config=zoom", "--target", track, "--set=camera.gimbal=mavlink");

    assertThat(plain.resolve("trajectory.csv")).content().doesNotContain("camera");
    assertThat(filmed.resolve("trajectory.csv"))
        .content()
        .contains(",camera_yaw_deg,camera_pitch_deg,camera_fov_deg,in_frame\n");
    String[] first = rows(filmed).get(0);
    assertThat(Double.parseDouble(first[19])).isCloseTo(90, within(0.1));
    assertThat(Double.parseDouble(first[20])).isBetween(-45.0, -20.0);
    assertThat(first).endsWith("70.000", "1");
  }

  @Test
  void aFileThatIsNoPlanIsRefusedBeforeAnythingIsWritten() {
    Run run = Run.of("sim", "--site", track, "--out", folder.resolve("never"));

    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.err()).contains("east.csv is not a QGroundControl plan");
    assertThat(folder.resolve("never")).doesNotExist();
  }
}
