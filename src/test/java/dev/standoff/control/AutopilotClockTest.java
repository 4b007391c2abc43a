package dev.standoff.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;

class AutopilotClockTest {
  private static final long TICK_NS = 50_000_000;

  private final AutopilotClock clock = new AutopilotClock();

  @Test
  void followsASlowAutopilotSmoothlyThroughJitter() {
    Random random = new Random(1);
    double last = Double.NaN;
    for (int i = 1; i < 2000; i++) {
      long now = i * TICK_NS;
      double truth = 500 + 0.9 * now / 1e9;
      clock.heard(truth - 0.03 * random.nextDouble(), now);
      double time = clock.read(now).time();
      assertThat(time).isCloseTo(truth, within(0.035));
      if (i > 1) {
        assertThat(time - last).isCloseTo(0.045, within(0.008));
      }
      last = time;
    }
  }

  @Test
  void runsOnAndCountsTheSilenceWhenTheAutopilotsTimeStandsStill() {
    for (int i = 0; i <= 40; i++) {
      clock.heard(7, i * TICK_NS);
      assertThat(clock.read(i * TICK_NS).silence()).isCloseTo(i * 0.05, within(1e-9));
    }
    assertThat(clock.read(40 * TICK_NS).time()).isEqualTo(9);
  }

  @Test
  void doesNotTrustTelemetryThatComesStraightAfterAStall() {
    clock.heard(7, 0);
    clock.read(0);
    clock.heard(7.02, 60 * TICK_NS);
    assertThat(clock.read(60 * TICK_NS).silence()).isEqualTo(3);
  }

  @Test
  void takesUpARestartedClockAtOnce() {
    clock.heard(900, 0);
    clock.read(0);
    clock.heard(3, TICK_NS);
    assertThat(clock.read(TICK_NS).time()).isEqualTo(3);
  }
}
