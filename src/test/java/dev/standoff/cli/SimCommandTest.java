package dev.standoff.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SimCommandTest {
  @TempDir Path folder;

  @Test
  void fliesTheDemonstrationWithNoArguments() throws IOException {
    Run run = sim("demo");
    assertThat(run.exitCode()).isZero();
    assertThat(run.err()).doesNotContain("Warning");
    assertThat(folder.resolve("demo").toFile().list())
        .containsExactlyInAnyOrder("trajectory.csv", "summary.json", "flight.ulg", "report.html");
    assertThat(summary("demo").get("slots").asInt()).isEqualTo(600);
    assertThat(summary("demo").get("in_range_fraction").asDouble()).isGreaterThan(0.95);
    assertThat(rows("demo")).hasSize(602).element(1).asString().startsWith("0.000,");
  }

  @Test
  void theSameSeedGivesTheSameBytesAndAnotherDoesNot() throws IOException {
    Path target = circle(10);
    for (String name : List.of("7", "07", "8")) {
      sim(
          name,
          "--target",
          target,
          "--seed",
          name,
          "--fault",
          "outliers@2+3",
          "--set",
          "sim.gust_m_s=2");
    }
    assertThat(rows("7")).hasSize(52).isEqualTo(rows("07")).isNotEqualTo(rows("8"));
  }

  @Test
  void theTrajectoryShowsAFaultsStates() throws IOException {
    sim("lost", "--target", circle(12), "--fault", "target-loss@1+6", "--fault", "pilot@10");
    assertThat(rows("lost").stream().skip(1).map(row -> row.split(",")[10]).distinct())
        .containsExactly("tracking", "coasting", "holding", "released");
  }

  @Test
  void warnsOfATargetBeyondTheFence() throws IOException {
    Run run = sim("fenced", "--target", circle(2), "--set", "fence.radius_m=10");
    assertThat(run.exitCode()).isZero();
    assertThat(run.err()).contains("beyond the fence");
  }

  @ParameterizedTest
  @CsvSource({
    "fence.ceiling_m=35, no room to climb",
    "target.max_climb_m_s=7, can outfly the monitor",
    "predictor.position_noise_m=6, With sightings"
  })
  void warnsOfARangeThatCannotHoldASafeDistanceAndNamesOneThatCan(String setting, String cause)
      throws IOException {
    Run run = sim("short", "--target", circle(2), "--set", setting);
    Matcher named = Pattern.compile("tracking.max_range_m = (\\d+) or more").matcher(run.err());

    assertThat(run.err()).contains(cause);
    assertThat(named.find()).isTrue();
    assertThat(
            sim(
                    "long",
                    "--target",
                    circle(2),
                    "--set",
                    setting,
                    "--set",
                    "tracking.max_range_m=" + named.group(1))
                .err())
        .doesNotContain("Warning");
  }

  @Test
  void aCampaignCountsNearMissesOutsideTheEnvelopeAndSaysWhy() throws IOException {
    // It turns back and climbs at four times the declared limits, through the monitor's station.
    StringBuilder rows = new StringBuilder("t,x,y,z\n");
    for (int i = 0; i <= 30; i++) {
      double since = Math.max(0, i / 10.0 - 1);
      rows.append(i / 10.0)
          .append(',')
          .append(0.4 * i - 14 * since * since)
          .append(",0,")
          .append(30 + 12 * since)
          .append('\n');
    }
    Path rocket = Files.writeString(folder.resolve("rocket.csv"), rows);
    Run run = sim("missed", "--target", rocket, "--runs", 4, "--fault", "outliers@2.9");
    JsonNode summary = summary("missed");

    assertThat(summary.get("runs_inside_separation").asInt())
        .isPositive()
        .isEqualTo(summary.get("inside_separation").size());
    assertThat(summary.get("closest_m").asDouble()).isLessThan(5);
    assertThat(summary.at("/inside_separation/0/outside_envelope").toString())
        .contains("target.max_");
    assertThat(run.out())
        .contains("lost the separation there", "when the target")
        .doesNotContain("none inside");
  }

  @Test
  void saysThatGapsInTheTrackCountAsOutOfRange() throws IOException {
    String rows = "t,x,y,z\n0,0,0,30\n0.2,0,0,30\n0.4,0,0,30\n3.8,0,0,30\n4,0,0,30\n";
    Run run = sim("gappy", "--target", Files.writeString(folder.resolve("gap.csv"), rows));
    assertThat(run.err()).contains("has gaps for 8", "count as out of range");
  }

  @Test
  void aCampaignNamesSeedsThatFlyTheSameAlone() throws IOException {
    Path target = circle(10);
    Run run = sim("all", "--target", target, "--runs", 3, "--seed", 4);
    assertThat(run.exitCode()).isZero();
    assertThat(run.out())
        .contains("3 flown; none inside the separation", "none with a violation", "seed 5");
    assertThat(summary("all").get("runs").asInt()).isEqualTo(3);

    String row = Files.readAllLines(folder.resolve("all/campaign.csv")).get(2);
    sim("one", "--target", target, "--random", "--seed", 5);
    String title = summary("one").get("title").asText();
    assertThat(row).startsWith("5,").contains(title.replaceAll("sim: |, seed 5", ""));
  }

  @Test
  void aCampaignFailsWhenAFlightBreaksARule() throws IOException {
    Run run =
        sim(
            "boxed",
            "--target",
            circle(10),
            "--runs",
            1,
            "--fault",
            "outliers@9",
            "--set",
            "fence.radius_m=10",
            "--set",
            "tracking.max_range_m=200",
            "--set",
            "tracking.min_separation_m=190");
    assertThat(run.exitCode()).isEqualTo(1);
    assertThat(run.out()).contains("1 with a violation", "seed 1: ", "separation was lost");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--fault gremlin@3 | target-loss, outliers",
        "--fault pilot@500 | after the flight has ended",
        "--runs 0 | from 1 to",
        "--runs 2 --random | --random",
        "--from 3 | --target",
        "--target no-such-file.csv | no-such-file.csv",
        "--scheme fastest | fastest",
        "--config paper --runs 2 | px4 profile"
      })
  void refusesBadInputBeforeItMakesAFolder(String arguments, String cause) {
    Run run = sim("bad", (Object[]) arguments.split(" "));
    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.err()).contains(cause).doesNotContain("Exception");
    assertThat(folder.resolve("bad")).doesNotExist();
  }

  @Test
  @EnabledIfSystemProperty(
      named = "standoff.slow",
      matches = "true",
      disabledReason = "takes half a minute; run with -Dstandoff.slow=true")
  void anHourOfFlightFitsA64MegabyteHeap() throws IOException, InterruptedException {
    Process java =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx64m",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "sim",
                "--target=" + circle(3600),
                "--out=" + folder.resolve("hour"))
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("hour.log").toFile())
            .start();
    assertThat(java.waitFor()).as(Files.readString(folder.resolve("hour.log"))).isZero();
    assertThat(summary("hour").at("/state_s/tracking").asDouble()).isEqualTo(3600);
  }

  private Run sim(String out, Object... arguments) {
    return Run.of(
        Stream.concat(Stream.of("sim", "--out", folder.resolve(out)), Stream.of(arguments))
            .toArray());
  }

  /** A target that circles at 6 m/s, 60 m from the origin. */
  private Path circle(int seconds) throws IOException {
    Stream<String> rows =
        IntStream.rangeClosed(0, 5 * seconds)
            .mapToDouble(i -> i / 5.0)
            .mapToObj(
                t ->
                    String.format(
                        Locale.ROOT,
                        "%.1f,%.3f,%.3f,30",
                        t,
                        60 * Math.cos(t / 10),
                        60 * Math.sin(t / 10)));
    return Files.write(
        folder.resolve("circle.csv"), Stream.concat(Stream.of("t,x,y,z"), rows).toList());
  }

  private List<String> rows(String out) throws IOException {
    return Files.readAllLines(folder.resolve(out).resolve("trajectory.csv"));
  }

  private JsonNode summary(String out) throws IOException {
    return new JsonMapper().readTree(folder.resolve(out).resolve("summary.json").toFile());
  }
}
