package dev.standoff.target;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SenderClockTest {
  private static final double UTC = 1_777_888_800;

  private final SenderClock clock = new SenderClock(0.1);

  @ParameterizedTest
  @ValueSource(doubles = {0.96, 1, 1.04})
  void removesMostOfTheLinksJitterWhileTheClocksDrift(double rate) {
    Random random = new Random(1);
    double squares = 0;
    for (int i = 0; i < 3000; i++) {
      double delay = 0.1 + (random.nextInt(3) == 0 ? random.nextDouble(0.15) : 0);
      double error = age(500 + rate * i / 5, i / 5.0 + delay) - delay;
      squares += error * error;
    }
    assertThat(Math.sqrt(squares / 3000)).as("0.05 s if timed by arrival").isLessThan(0.025);
  }

  @Test
  void keepsUpWithASimulatorThatRunsSlow() {
    for (int i = 0; i < 3000; i++) {
      assertThat(age(500 + 0.9 * i / 5, i / 5.0)).isLessThan(0.35);
    }
  }

  @Test
  void aBacklogKeepsItsAge() {
    age(500, 10);
    assertThat(age(501, 16)).isCloseTo(5.1, within(0.15));
    assertThat(age(502, 16)).isCloseTo(4.1, within(0.15));
    assertThat(age(503, 16)).isCloseTo(3.1, within(0.15));
    assertThat(age(506, 16)).isCloseTo(0.1, within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(doubles = {-400, 1e6})
  void ignoresOneWildStampButFollowsAClockThatSteps(double step) {
    age(500, 10);
    age(501 + step, 11);
    assertThat(age(502, 12)).isCloseTo(0.1, within(1e-6));
    age(503 + step, 13);
    age(504 + step, 14);
    assertThat(age(505 + step, 15)).isCloseTo(0.1, within(1e-6));
    assertThat(age(506 + step, 16.5)).isCloseTo(0.6, within(0.1));
  }

  @Test
  void aRepeatedStampHasNoAge() {
    age(500, 10);
    assertThat(clock.age(Stamp.ofClock(500), 11, UTC)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(doubles = {-1e8, -20, 20, 1799})
  void aWrongCalendarCostsNothingAsTheHourTurns(double error) {
    for (int i = -5; i < 5; i++) {
      Stamp stamp = new Stamp(Stamp.Base.HOUR, Math.floorMod(i, 3600));
      assertThat(clock.age(stamp, 50 + i, UTC + error + i)).hasValueCloseTo(0.1, within(1e-5));
    }
  }

  private double age(double stamp, double arrival) {
    return clock.age(Stamp.ofClock(stamp), arrival, UTC + arrival).orElseThrow();
  }
}
