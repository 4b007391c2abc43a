package dev.standoff.control;

import static org.assertj.core.api.Assertions.assertThat;

import dev.standoff.config.Settings;
import dev.standoff.geo.Attitude;
import dev.standoff.geo.Motion;
import dev.standoff.geo.Vec3;
import dev.standoff.predict.Observation;
import org.junit.jupiter.api.Test;

class CameraPointerTest {
  private static final Settings ZOOM = Settings.profile("zoom");

  private final Setup setup = new Setup(ZOOM.mission(), ZOOM.predictor(), ZOOM.supervisor());
  private final CameraPointer pointer = new CameraPointer(setup);

  /** Where it looks after a second of a beacon's reports, with nothing in the picture. */
  private Vec3 lookFor(Vec3 beacon, double from) {
    TargetFusion target = new TargetFusion(setup);
    target.expectPictures();
    for (double now = from; now < from + 1; now += 0.2) {
      var heard =
          new TargetSource.Sighting(Observation.of(now, beacon), TargetSource.Frame.MISSION);
      target.take(heard, new Anchor(Vec3.ZERO), now);
      target.tick(now, 0.2);
      pointer.update(now, Motion.atRest(new Vec3(0, 0, 50)), new Attitude(0, 0, 0), target);
    }
    return pointer.forNose();
  }

  @Test
  void goesOnSearchingAfterTheClockHasSteppedBack() {
    assertThat(lookFor(new Vec3(40, 0, 30), 100).x()).isPositive();
    assertThat(lookFor(new Vec3(-40, 0, 30), 10).x()).isNegative();
  }
}
