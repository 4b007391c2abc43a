package dev.standoff.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.standoff.Shared;
import dev.standoff.config.Settings;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScoreTest {
  private static Score atStart(double battery) {
    Score score = new Score(Settings.profile("paper").mission());
    score.begin(new double[] {0, 0, 102}, new double[3], battery);
    return score;
  }

  @Test
  void scoresTheReferencePlanAsPublished() {
    List<double[]> plan = Shared.rows("reference/plan-proposed.csv");
    List<double[]> target = Shared.rows("reference/target.csv");
    Score score = atStart(50_000);
    for (int t = 1; t < plan.size(); t++) {
      score.flyTo(plan.get(t)[1], plan.get(t)[2], plan.get(t)[3]);
      score.addDisguise(target.get(t)[1], target.get(t)[2]);
    }

    assertThat(score.objective()).isCloseTo(-904.0, within(0.05));
    assertThat(score.energy()).isCloseTo(1457.9, within(0.05));
  }

  @ParameterizedTest
  @CsvSource({
    "-6.5, 0, 102, 0, 0, 50000, SPEED, 0.5",
    "0, 0, 104, 0, 0, 50000, CLIMB, 0.4",
    "0, 0, 101, 0, 0, 50000, FENCE, 1",
    "2, 0, 102, 1, 1, 50000, BEHIND, 1",
    "0, 0, 102, 21, 0, 50000, RANGE, 1.095",
    "0, 0, 102, 0, 0, 5001, BATTERY, 0.758"
  })
  void namesWhatAStepBreaks(
      double x,
      double y,
      double z,
      double targetX,
      double targetY,
      double battery,
      Constraint broken,
      double amount) {
    Score score = atStart(battery);
    score.flyTo(x, y, z);
    score.checkBattery();
    score.checkRegion(targetX, targetY, 100);

    assertThat(score.feasible()).isFalse();
    assertThat(score.breach().orElseThrow().constraint()).isEqualTo(broken);
    assertThat(score.breach().orElseThrow().amount()).isCloseTo(amount, within(1e-3));
  }

  @Test
  void aWaypointThatIsNotANumberIsInfeasible() {
    Score score = atStart(50_000);
    score.flyTo(Double.NaN, 0, 102);

    assertThat(score.feasible()).isFalse();
  }
}
