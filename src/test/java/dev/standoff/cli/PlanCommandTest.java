package dev.standoff.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.abort;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.standoff.Shared;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PlanCommandTest {
  private static final ObjectMapper JSON = new ObjectMapper();

  @TempDir Path out;

  private JsonNode summary() throws IOException {
    return JSON.readTree(out.resolve("summary.json").toFile());
  }

  private JsonNode independentScore(Path target) throws IOException {
    ProcessBuilder scorer =
        new ProcessBuilder(
            "python3",
            Shared.file("tools/score.py").toString(),
            target.toString(),
            out.resolve("trajectory.csv").toString());
    Process process;
    try {
      process = scorer.start();
    } catch (IOException e) {
      return abort("needs python3, which is not here");
    }
    return JSON.readTree(process.getInputStream());
  }

  @Test
  void theIndependentScorerAgreesWithTheSummary() throws IOException {
    assertThat(Run.of("plan", "--out", out).exitCode()).isZero();
    JsonNode score = independentScore(Shared.file("reference/target.csv"));

    assertThat(score.get("broken")).isEmpty();
    assertThat(score.get("objective_j").asDouble())
        .isLessThan(-894)
        .isCloseTo(summary().get("objective_j").asDouble(), within(0.01));
  }

  @Test
  void theIndependentScorerAcceptsAPlanMadeSlotBySlot() throws IOException {
    Path target = Shared.file("reference/target-300s.csv");
    assertThat(Run.of("plan", "--target", target, "--horizon", 25, "--out", out).exitCode())
        .isZero();

    assertThat(independentScore(target).get("broken")).isEmpty();
    assertThat(summary().get("slots").asInt()).isEqualTo(1500);
  }

  @Test
  void anInfeasibleProblemExitsOneNamingTheBattery() {
    Run run =
        Run.of(
            "plan", "--set", "solar.extinction=3", "--set", "battery.initial_j=500", "--out", out);

    assertThat(run.exitCode()).isEqualTo(1);
    assertThat(run.err()).contains("infeasible", "battery");
    assertThat(out).isEmptyDirectory();
  }

  @Test
  void plansFromThePredictor() throws IOException {
    assertThat(Run.of("plan", "--predict", "--out", out).exitCode()).isZero();

    assertThat(summary().get("in_range_fraction").asDouble()).isGreaterThan(0.95);
  }

  @Test
  void plansAFlyablePathWithThePx4Profile() throws IOException {
    Path target = Files.writeString(out.resolve("line.csv"), "t,x,y,z\n0,0,0,30\n20,120,0,30\n");

    assertThat(Run.of("plan", "--config", "px4", "--target", target, "--out", out).exitCode())
        .isZero();
    assertThat(summary().get("in_range_fraction").asDouble()).isEqualTo(1);
    assertThat(summary().get("min_separation_m").asDouble()).isGreaterThan(5);
  }

  @Test
  void overwritesNoEarlierRun() throws IOException {
    Files.writeString(out.resolve("summary.json"), "earlier");
    Run run = Run.of("plan", "--out", out);

    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(out.resolve("summary.json")).hasContent("earlier");
  }

  @Test
  void badUsageExitsTwoWithASentence() {
    assertThat(Run.of("plan", "--horizon", 100_000))
        .satisfies(
            run -> assertThat(run.exitCode()).isEqualTo(2),
            run -> assertThat(run.err()).contains("from 5 to 500").hasLineCount(1));
    assertThat(Run.of("plan", "--target", "absent.csv").err())
        .contains("absent.csv")
        .hasLineCount(1);
    assertThat(Run.of("plan", "--scheme", "tail").exitCode()).isEqualTo(2);
    assertThat(Run.of("pln").err()).contains("plan");
    assertThat(Run.of().exitCode()).isEqualTo(2);
  }

  @Test
  void paperWritesEveryExperiment() throws IOException {
    Run run = Run.of("paper", "--out", out);

    assertThat(run.exitCode()).isZero();
    assertThat(run.err()).contains("[1/8]", "[8/8]");
    for (String name :
        "solar-bound convergence path-3d path-from-target weight-sweep schemes energy-against-dst disguise-over-time distance-over-time pareto-front"
            .split(" ")) {
      assertThat(Files.readAllLines(out.resolve(name + ".csv")))
          .as(name)
          .hasSizeGreaterThan(8)
          .noneMatch(line -> line.contains("NaN"));
    }
    assertThat(out.resolve("report.html")).content().contains("Energy against disguise");
  }
}
