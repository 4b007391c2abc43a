package dev.standoff.plan.terms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.standoff.config.Settings;
import dev.standoff.model.Airframe;
import dev.standoff.optim.CostProbe;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;

class PropulsionTest {
  private static final Airframe AIRFRAME = Settings.profile("paper").airframe();

  @Property(seed = "5")
  void theBoundTouchesTruePowerLiesAboveItAndHasTheDerivativesItClaims(
      @ForAll @DoubleRange(min = -20, max = 20) double touchX,
      @ForAll @DoubleRange(min = -20, max = 20) double touchY,
      @ForAll @DoubleRange(min = -20, max = 20) double vx,
      @ForAll @DoubleRange(min = -20, max = 20) double vy) {
    CostProbe bound =
        new CostProbe(stencil -> new Propulsion(stencil, AIRFRAME, 1), touchX, touchY);

    assertThat(bound.value(touchX, touchY))
        .isCloseTo(AIRFRAME.levelFlightPower(Math.hypot(touchX, touchY)), within(1e-9));
    assertThat(bound.value(vx, vy))
        .isGreaterThan(AIRFRAME.levelFlightPower(Math.hypot(vx, vy)) - 1e-9);
    assertThat(bound.derivativeError(vx + 0.00123, vy + 0.00457)).isLessThan(1e-4);
  }
}
