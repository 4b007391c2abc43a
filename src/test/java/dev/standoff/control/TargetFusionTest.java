package dev.standoff.control;

import static org.assertj.core.api.Assertions.assertThat;

import dev.standoff.config.Settings;
import dev.standoff.control.TargetSource.Sighting;
import dev.standoff.geo.Vec3;
import dev.standoff.predict.Observation;
import dev.standoff.safety.Threat;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TargetFusionTest {
  private static final Settings SETTINGS = Settings.profile("zoom");
  private static final double TICK = 0.05;
  private static final Vec3 OFFSET = new Vec3(6, -4, 8);

  private final TargetFusion fusion =
      new TargetFusion(new Setup(SETTINGS.mission(), SETTINGS.predictor(), SETTINGS.supervisor()));
  private final Anchor anchor = new Anchor(Vec3.ZERO);
  private final Random random = new Random(1);
  private int ticks;
  private boolean beacon = true;

  /** What the camera sees, as offsets from the target. */
  private List<Vec3> boxes = List.of(Vec3.ZERO);

  private double scale = 1;
  private Vec3 error;
  private double greatestJump;

  private double now() {
    return ticks * TICK;
  }

  private Vec3 target() {
    return new Vec3(3 * now(), 0, 30);
  }

  /** The monitor circles the target. */
  private Vec3 monitor() {
    return target().plus(Vec3.polar(40, now() / 5).withZ(25));
  }

  private void run(double seconds) {
    for (double end = now() + seconds; now() < end; ticks++) {
      if (beacon && ticks % 4 == 0) {
        Observation seen = Observation.of(now(), target().plus(OFFSET).plus(noise().times(0.5)));
        fusion.take(new Sighting(seen, TargetSource.Frame.MISSION), anchor, now());
      }
      boxes.forEach(box -> see(target().plus(box)));
      fusion.tick(now(), TICK);
      if (fusion.tracked(now())) {
        Vec3 latest = fusion.whereabouts(now()).position().minus(target());
        greatestJump = error == null ? 0 : Math.max(greatestJump, latest.distanceTo(error));
        error = latest;
      }
    }
  }

  private void see(Vec3 place) {
    Vec3 offset = place.minus(monitor()).times(scale * (1 + 0.1 * random.nextGaussian()));
    Sightline line = new Sightline(offset, Sightline.Ranging.WIDTH);
    Observation seen =
        new Observation(
            now(), monitor().plus(offset), null, line.noise(SETTINGS.camera(), offset.norm()));
    fusion.take(
        new Sighting(seen, TargetSource.Frame.MISSION, Sighting.TARGET, line), anchor, now());
  }

  private Vec3 noise() {
    return new Vec3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian());
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void learnsTheOffsetAndTheScaleAndDoesNotJumpWhenOneSourceDropsOut(boolean beaconStays) {
    scale = 1.09;
    run(40);
    assertThat(error.norm()).isLessThan(2);

    greatestJump = 0;
    beacon = beaconStays;
    boxes = beaconStays ? List.of() : boxes;
    run(15);

    assertThat(fusion.inSight(now())).isTrue();
    assertThat(error.norm()).isLessThan(3);
    assertThat(greatestJump).isLessThan(1.5);
  }

  @Test
  void theBeaconSaysWhichOfTwoAircraftInThePictureIsTheTarget() {
    boxes = List.of(new Vec3(0, 0, -45));
    run(5);
    assertThat(fusion.inPicture(now())).isFalse();
    assertThat(error.distanceTo(OFFSET)).isLessThan(1.5);

    boxes = List.of(new Vec3(0, 0, -45), Vec3.ZERO);
    run(30);

    assertThat(fusion.inPicture(now())).isTrue();
    assertThat(error.norm()).isLessThan(2);
    assertThat(fusion.threats(now())).hasSize(2);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aSecondBoxInTheFrameIsAnotherAircraftHoweverNear(boolean comesFirst) {
    beacon = false;
    run(3);
    Vec3 beside = new Vec3(0, 0, 12);
    boxes = comesFirst ? List.of(beside, Vec3.ZERO) : List.of(Vec3.ZERO, beside);
    run(5);

    assertThat(error.norm()).isLessThan(3);
    assertThat(fusion.threats(now())).hasSize(2);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.9, 1.1})
  void theBoundsHoldTheTrueTargetWhateverTheScale(double steady) {
    beacon = false;
    scale = steady;
    for (int i = 0; i < 20; i++) {
      run(1);
      Threat bounds = fusion.threats(now()).get(0);

      assertThat(bounds.position().z() + bounds.envelope().heightError()).isGreaterThan(30);
      assertThat(bounds.position().minus(target()).horizontalNorm())
          .isLessThan(bounds.envelope().levelError());
    }
  }
}
