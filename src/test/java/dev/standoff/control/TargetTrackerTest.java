package dev.standoff.control;

import static org.assertj.core.api.Assertions.assertThat;

import dev.standoff.geo.Vec3;
import dev.standoff.predict.Observation;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TargetTrackerTest {
  private static final Vec3 NEAR = new Vec3(12, 0, 30);
  private static final Vec3 FAR = new Vec3(12, 150, 30);

  private static Bench tracking() {
    Bench bench = new Bench();
    bench.target = NEAR;
    return bench.run(3);
  }

  private static double farthestSetpoint(Bench bench) {
    return bench.all(Output.Command.class).stream()
        .mapToDouble(command -> command.setpoint().motion().position().horizontalNorm())
        .max()
        .orElseThrow();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void doesNotMoveForOneStraySighting(boolean hadTarget) {
    Bench bench = hadTarget ? tracking() : new Bench();
    bench.target = null;
    bench.run(80).outputs.clear();
    Observation stray = Observation.of(bench.time, new Vec3(800, 0, 30));
    bench.give(new Input.Target(new TargetSource.Sighting(stray, TargetSource.Frame.MISSION)));

    assertThat(farthestSetpoint(bench.run(5))).isLessThan(0.5);
    assertThat(bench.all(Output.Transition.class)).isEmpty();
  }

  @Test
  void staysWithItsTargetThroughADropoutWhileAnotherIsHeardWithNoId() {
    Bench bench = tracking();
    bench.other = FAR;
    bench.run(3).target = null;
    bench.run(0.6).target = NEAR;

    assertThat(bench.run(5).last(Output.Slot.class).target().distanceTo(NEAR)).isLessThan(0.1);
    assertThat(farthestSetpoint(bench)).isLessThan(0.5);
  }

  @Test
  void neverTakesAnAircraftThatTheTargetCouldNotHaveBecome() {
    Bench bench = tracking();
    bench.target = null;
    bench.other = FAR;

    assertThat(bench.run(60).status()).isEqualTo(Status.ONLY_OTHERS);
    assertThat(farthestSetpoint(bench)).isLessThan(0.5);

    bench.target = NEAR;
    assertThat(bench.run(1).last(Output.Slot.class).target().distanceTo(NEAR)).isLessThan(0.1);
  }

  @Test
  void neverTakesANeighbourThatWasHeardBesideTheTarget() {
    Bench bench = tracking();
    bench.other = NEAR.plus(new Vec3(25, 0, 0));
    bench.run(3).target = null;

    assertThat(bench.run(20).status()).isEqualTo(Status.ONLY_OTHERS);
  }

  @Test
  void picksTheTargetUpAgainAfterItsFixHasJumped() {
    Bench bench = tracking();
    Vec3 jumped = NEAR.plus(new Vec3(20, 0, 0));
    bench.target = jumped;

    assertThat(bench.run(2).last(Output.Slot.class).target().distanceTo(jumped)).isLessThan(0.1);
  }

  @ParameterizedTest
  @ValueSource(ints = {TargetSource.Sighting.TARGET, 7})
  void keepsClearOfAnotherAircraftThatFliesThroughItsStation(int number) {
    Bench bench = tracking();
    bench.otherNumber = number;
    double nearest = Double.POSITIVE_INFINITY;
    for (double y = -120; y < 60; y += 10 * Bench.TICK) {
      bench.other = new Vec3(0, y, 41);
      bench.run(Bench.TICK);
      nearest =
          Math.min(
              nearest,
              Math.min(bench.position.distanceTo(bench.other), bench.position.distanceTo(NEAR)));
    }

    assertThat(nearest).isGreaterThan(5);
    assertThat(bench.all(Output.Transition.class))
        .extracting(Output.Transition::status)
        .contains(Status.GIVING_WAY);
    assertThat(bench.last(Output.Slot.class).target().distanceTo(NEAR)).isLessThan(0.1);
  }

  @Test
  void makesNoAircraftOfScatteredOutliers() {
    Bench bench = tracking();
    Random random = new Random(1);
    for (int i = 0; i < 60; i++) {
      Vec3 wild = NEAR.plus(Vec3.polar(15 + 85 * random.nextDouble(), 6.28 * random.nextDouble()));
      Observation outlier =
          Observation.of(bench.run(0.7).time, wild.withZ(100 * random.nextDouble()));
      bench.give(new Input.Target(new TargetSource.Sighting(outlier, TargetSource.Frame.MISSION)));
    }

    assertThat(bench.all(Output.Slot.class)).noneMatch(Output.Slot::gaveWay);
  }
}
