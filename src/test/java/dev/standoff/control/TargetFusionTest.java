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

  private TargetFusion fusion = fusionWith(SETTINGS);
  private final Anchor anchor = new Anchor(Vec3.ZERO);
  private final Random random = new Random(1);
  private int ticks;
  private boolean beacon = true;

  /** What the camera sees, as offsets from the target. */
  private List<Vec3> boxes = List.of(Vec3.ZERO);

  private double scale = 1;
  private Sightline.Ranging ranging = Sightline.Ranging.WIDTH;
  private Vec3 error;
  private double greatestJump;

  private static TargetFusion fusionWith(Settings settings) {
    return new TargetFusion(
        new Setup(settings.mission(), settings.predictor(), settings.supervisor()));
  }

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
    double stretch =
        ranging == Sightline.Ranging.WIDTH ? scale * (1 + 0.1 * random.nextGaussian()) : 1;
    Vec3 offset = place.minus(monitor()).times(stretch);
    Sightline line = new Sightline(offset, ranging);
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

  @Test
  void neverTakesANeighbourThatWasInThePictureBesideTheTarget() {
    beacon = false;
    run(3);
    Vec3 beside = new Vec3(0, 0, 12);
    boxes = List.of(beside, Vec3.ZERO);
    run(3);
    boxes = List.of(beside);
    run(5);

    assertThat(fusion.tracked(now())).isFalse();
    assertThat(fusion.hearsAnother(now())).isTrue();
  }

  @Test
  void aDoubledBoxLeavesNoSecondAircraftBehind() {
    beacon = false;
    boxes = List.of(Vec3.ZERO, new Vec3(0, 0, 0.1));
    run(3);
    boxes = List.of(Vec3.ZERO);
    run(1);

    assertThat(fusion.threats(now())).hasSize(1);
  }

  @Test
  void betweenABeaconsReportsTheCameraTakesNothingThatItsAircraftCouldNotHaveReached() {
    boxes = List.of();
    run(3);
    beacon = false;
    ranging = Sightline.Ranging.RANGEFINDER;
    boxes = List.of(new Vec3(-200, 0, 0));
    run(2);

    assertThat(error.distanceTo(OFFSET)).isLessThan(5);
    assertThat(fusion.threats(now())).hasSize(2);
  }

  @Test
  void theScaleOfTheBoxesIsNotPutOnARangefinder() {
    scale = 1.09;
    run(40);
    beacon = false;
    ranging = Sightline.Ranging.RANGEFINDER;
    run(8);

    assertThat(error.norm()).isLessThan(0.5);
    assertThat(fusion.threats(now()).get(0).position().distanceTo(target())).isLessThan(0.5);
  }

  @Test
  void aTrackThatBeginsWithABoxIsConfirmedByStatedPlaces() {
    beacon = false;
    see(target());
    ranging = Sightline.Ranging.STATED;
    run(1);

    assertThat(fusion.inSight(now())).isTrue();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, Double.NaN, 1e200})
  void ignoresABoxWhoseRangeIsNonsense(double nonsense) {
    beacon = false;
    run(2);
    Sightline line = new Sightline(new Vec3(nonsense, 0, 0), Sightline.Ranging.WIDTH);
    fusion.take(
        new Sighting(
            Observation.of(now(), target()), TargetSource.Frame.MISSION, Sighting.TARGET, line),
        anchor,
        now());
    run(1);

    assertThat(error.norm()).isLessThan(3);
  }

  @Test
  void keepsClearAgainOfATargetWhoseLateSightingComesAfterItWasGivenUp() {
    fusion = fusionWith(SETTINGS.with("supervisor.keep_clear_s=0"));
    boxes = List.of();
    run(2);
    beacon = false;
    run(2.5);
    Observation late = Observation.of(now(), target().plus(OFFSET));
    run(1);
    assertThat(fusion.threats(now())).isEmpty();

    fusion.take(new Sighting(late, TargetSource.Frame.MISSION), anchor, now());
    run(TICK);

    assertThat(fusion.inSight(now())).isTrue();
    assertThat(fusion.threats(now())).hasSize(1);
  }
}
