package dev.standoff.control;

import static org.assertj.core.api.Assertions.assertThat;

import dev.standoff.geo.Angles;
import dev.standoff.geo.Motion;
import dev.standoff.geo.Vec3;
import dev.standoff.model.Fence;
import dev.standoff.model.Limits;
import dev.standoff.site.Site;
import java.util.Random;
import org.junit.jupiter.api.Test;

class GuardTest {
  private static final double STEP = 0.05;
  private static final double SLACK = 1e-9;
  private static final Fence FENCE = new Fence(5, 12, 10);
  private static final Guard GUARD =
      new Guard(new MotionLimits(new Limits(12, 5, 3, 1.5, 3, 90), 0.2), FENCE, 3);

  @Test
  void admitsOnlySoundSetpointsWhateverItIsGiven() {
    Random random = new Random(1);
    Setpoint last = at(new Vec3(0, 0, 8));
    for (int i = 0; i < 5000; i++) {
      Setpoint wild =
          new Setpoint(new Motion(wild(random), wild(random), wild(random)), any(random));
      Setpoint next = GUARD.admit(wild, last, STEP, last.motion().position(), Site.OPEN);
      Motion motion = next.motion();
      assertThat(motion.isFinite()).isTrue();
      assertThat(FENCE.excess(motion.position())).isLessThan(SLACK);
      assertThat(motion.position().minus(last.motion().position()).horizontalNorm())
          .isLessThan(12 * STEP + SLACK);
      assertThat(motion.velocity().horizontalNorm()).isLessThan(12 + SLACK);
      assertThat(motion.velocity().z()).isBetween(-1.5, 3.0);
      assertThat(motion.acceleration().horizontalNorm()).isLessThan(5 + SLACK);
      assertThat(motion.acceleration().z()).isBetween(-3.0, 3.0);
      assertThat(Math.abs(Angles.wrap(next.yaw() - last.yaw())))
          .isLessThan(Math.PI / 2 * STEP + SLACK);
      last = next;
    }
  }

  @Test
  void keepsTheSetpointNearTheVehicle() {
    Setpoint far = at(new Vec3(9, 0, 8));
    Vec3 vehicle = new Vec3(-9, 0, 8);
    assertThat(
            GUARD.admit(far, far, STEP, vehicle, Site.OPEN).motion().position().distanceTo(vehicle))
        .isEqualTo(9);
  }

  @Test
  void allowsOnlyMotionBackTowardAFenceThatItIsOutside() {
    Vec3 outside = new Vec3(20, 0, 2);
    Vec3 inward = new Vec3(-1, 0, 1);
    Motion back = new Motion(outside.plusScaled(inward, STEP), inward, Vec3.ZERO);
    Motion away = new Motion(outside.plusScaled(inward, -STEP), inward.times(-1), Vec3.ZERO);

    Motion admitted =
        GUARD.admit(new Setpoint(back, 0), at(outside), STEP, outside, Site.OPEN).motion();
    assertThat(admitted.position().distanceTo(back.position())).isLessThan(SLACK);
    assertThat(admitted.velocity()).isEqualTo(inward);

    Motion stopped =
        GUARD.admit(new Setpoint(away, 0), at(outside), STEP, outside, Site.OPEN).motion();
    assertThat(stopped.position().distanceTo(outside)).isLessThan(SLACK);
    assertThat(stopped.velocity().norm()).isLessThan(SLACK);
  }

  private static Setpoint at(Vec3 position) {
    return new Setpoint(Motion.atRest(position), 0);
  }

  private static Vec3 wild(Random random) {
    return new Vec3(any(random), any(random), any(random));
  }

  private static double any(Random random) {
    double[] odd = {Double.NaN, Double.POSITIVE_INFINITY, -Double.MAX_VALUE, 1e200, 0};
    return random.nextInt(50) == 0 ? odd[random.nextInt(odd.length)] : 100 * random.nextGaussian();
  }
}
