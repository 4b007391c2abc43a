package dev.standoff.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.standoff.Shared;
import dev.standoff.geo.Motion;
import dev.standoff.geo.Vec3;
import dev.standoff.model.Limits;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MultirotorTest {
  private static final double DRAG = 0.2;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "mantis-position",
        "mantis-position-velocity",
        "mantis-position-velocity-acceleration",
        "m100-position-velocity-acceleration"
      })
  void fliesWhatPx4FlewForTheSameSetpoints(String name) {
    List<double[]> rows = Shared.rows("px4-response/" + name + ".csv");
    Multirotor body =
        new Multirotor(
            Flown.SETTINGS.limits(), at(rows.get(0), 10), at(rows.get(0), 13), 0, DRAG, Vec3.ZERO);
    double squares = 0;
    for (int i = 1; i < rows.size(); i++) {
      double[] row = rows.get(i - 1);
      Motion sent =
          new Motion(
              at(row, 1),
              name.contains("velocity") ? at(row, 4) : Vec3.ZERO,
              name.contains("acceleration") ? at(row, 7) : Vec3.ZERO);
      body.fly(sent, 0, Vec3.ZERO, rows.get(i)[0] - row[0]);
      squares += Math.pow(body.motion().position().distanceTo(at(rows.get(i), 10)), 2);
    }
    double rms = Math.sqrt(squares / (rows.size() - 1));
    assertThat(rms).isLessThan(0.7);
  }

  @Test
  void keepsToItsOwnSpeedLimitsWhateverItIsAsked() {
    Multirotor body =
        new Multirotor(Flown.SETTINGS.limits(), Vec3.ZERO, Vec3.ZERO, 0, DRAG, Vec3.ZERO);
    body.fly(new Motion(new Vec3(900, 0, -900), new Vec3(30, 0, -9), Vec3.ZERO), 0, Vec3.ZERO, 30);
    assertThat(body.motion().velocity().x()).isCloseTo(12, within(0.05));
    assertThat(body.motion().velocity().z()).isCloseTo(-1.5, within(0.05));
  }

  @Test
  void fliesAsFastAsQuickerLimitsAllow() {
    Limits quick = new Limits(20, 7, 6, 4, 4, 90);
    Multirotor body = new Multirotor(quick, Vec3.ZERO, Vec3.ZERO, 0, DRAG, Vec3.ZERO);
    body.fly(Motion.atRest(new Vec3(2000, 0, 900)), 0, Vec3.ZERO, 30);

    assertThat(body.motion().velocity().x()).isCloseTo(20, within(0.1));
    assertThat(body.motion().velocity().z()).isCloseTo(6, within(0.1));
  }

  @Test
  void isSlowedByAStrongHeadwind() {
    Vec3 wind = new Vec3(-12, 0, 0);
    Multirotor body = new Multirotor(Flown.SETTINGS.limits(), Vec3.ZERO, Vec3.ZERO, 0, DRAG, wind);
    body.fly(Motion.atRest(new Vec3(2000, 0, 0)), 0, wind, 30);

    assertThat(body.motion().velocity().x()).isBetween(5.0, 9.0);
  }

  @Test
  void isBlownOffByAGustAndComesBack() {
    Multirotor body =
        new Multirotor(Flown.SETTINGS.limits(), Vec3.ZERO, Vec3.ZERO, 0, DRAG, Vec3.ZERO);
    Vec3 wind = new Vec3(0, 10, 0);
    body.fly(Motion.atRest(Vec3.ZERO), 0, wind, 2);
    assertThat(body.motion().position().y()).isGreaterThan(0.3);
    body.fly(Motion.atRest(Vec3.ZERO), 0, wind, 30);
    assertThat(body.motion().position().norm()).isLessThan(0.05);
  }

  private static Vec3 at(double[] row, int column) {
    return new Vec3(row[column], row[column + 1], row[column + 2]);
  }
}
