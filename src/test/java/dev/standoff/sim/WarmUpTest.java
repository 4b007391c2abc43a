package dev.standoff.sim;

import static org.assertj.core.api.Assertions.assertThat;

import dev.standoff.control.PlainFollower;
import org.junit.jupiter.api.Test;

class WarmUpTest {
  @Test
  void solvesAndSaysHowLongThatTakes() {
    WarmUp.SolveTimes times =
        WarmUp.run(Flown.setup(Flown.SETTINGS), new PlainFollower(Flown.SETTINGS.mission()));
    assertThat(times.median()).isPositive().isLessThanOrEqualTo(times.p99());
  }
}
