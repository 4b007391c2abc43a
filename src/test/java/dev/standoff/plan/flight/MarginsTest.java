package dev.standoff.plan.flight;

import static org.assertj.core.api.Assertions.assertThat;

import dev.standoff.config.Settings;
import dev.standoff.geo.Covariance;
import dev.standoff.geo.Forecast;
import dev.standoff.geo.Vec3;
import dev.standoff.model.Mission;
import dev.standoff.model.Sensing;
import dev.standoff.safety.Separation;
import dev.standoff.safety.Sightings;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;

class MarginsTest {
  private static final double HEIGHT = 33;
  private static final Settings LONG_LENS =
      Settings.profile(
          "px4",
          "tracking.max_range_m=150",
          "tracking.min_separation_m=30",
          "tracking.height_above_m=33");

  /** Against a hovering target that is sighted every {@code period}, as late, with this noise. */
  private static Margins of(Settings settings, double period, double noise) {
    Mission mission = settings.mission();
    Margins margins = new Margins(mission, new Separation(mission));
    margins.update(
        Sightings.expected(
            mission.target(), new Sightings.Noise(noise, noise, false), period, period),
        new Forecast.Point(Vec3.ZERO, Vec3.ZERO, Covariance.ofDeviations(noise, noise)),
        Sensing.REPORTED);
    return margins;
  }

  @Test
  void growsWithTheSightingsAgeAndErrorAndWithTheTargetsSpeed() {
    double usual = of(LONG_LENS, 0.2, 0.5).radius(HEIGHT, 0);

    assertThat(of(LONG_LENS, 1, 0.5).radius(HEIGHT, 0)).isLessThan(usual - 3);
    assertThat(of(LONG_LENS, 0.2, 3).radius(HEIGHT, 0)).isLessThan(usual - 3);
    assertThat(of(LONG_LENS.with("target.max_speed_m_s=16"), 0.2, 0.5).radius(HEIGHT, 0))
        .isLessThan(usual - 3);
  }

  @Test
  void shrinksBehindATargetThatHasLessSpeedLeftToGain() {
    Margins margins = of(LONG_LENS, 0.2, 0.5);

    assertThat(margins.radius(HEIGHT, 8)).isGreaterThan(margins.radius(HEIGHT, 0) + 3);
    assertThat(margins.radius(HEIGHT, -8)).isEqualTo(margins.radius(HEIGHT, 0));
  }

  @Property(tries = 100, seed = "1")
  void alwaysLeavesARegionInsideTheRangeAndAFinitePrice(
      @ForAll @DoubleRange(min = 12, max = 300) double range,
      @ForAll @DoubleRange(min = 0.05, max = 5) double period,
      @ForAll @DoubleRange(min = 0, max = 50) double noise,
      @ForAll @DoubleRange(min = 0, max = 5) double caution) {
    Margins margins =
        of(
            Settings.profile(
                "px4",
                "tracking.max_range_m=" + range,
                "tracking.tail_distance_m=8",
                "tracking.caution=" + caution),
            period,
            noise);

    assertThat(margins.usableRange()).isBetween(0.4 * range, range);
    assertThat(margins.radius(10, 3)).isStrictlyBetween(0.0, Math.sqrt(range * range - 100) + 1e-9);
    assertThat(margins.price(1, margins.scale())).isFinite().isPositive();
  }

  @Test
  void neverShrinksForATargetThatIsDeclaredMoreAgile() {
    Settings agile = Settings.profile("px4", "target.max_acceleration_m_s2=15");

    assertThat(of(agile, 0.2, 0.5).scale())
        .isGreaterThan(of(Settings.profile("px4"), 0.2, 0.5).scale());
  }
}
