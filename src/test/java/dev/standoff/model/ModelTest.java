package dev.standoff.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.standoff.config.Settings;
import dev.standoff.geo.Vec3;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModelTest {
  private static final Settings PAPER = Settings.profile("paper");
  private static final Settings PX4 = Settings.profile("px4");

  @ParameterizedTest
  @CsvSource({
    "0, 121.4",
    "5, 99.4792",
    "10, 66.5750",
    "18.882, 48.4359",
    "20, 48.6575",
    "30, 68.8534"
  })
  void levelFlightPowerMatchesThePapersModel(double speed, double watts) {
    assertThat(PAPER.airframe().levelFlightPower(speed)).isCloseTo(watts, within(1e-4));
  }

  @Test
  void descentChargesOnlyInThePapersProfile() {
    Vec3 down = new Vec3(0, 0, -1);

    assertThat(PAPER.airframe().power(down, Vec3.ZERO)).isCloseTo(121.4 - 39.2, within(1e-9));
    assertThat(PX4.airframe().power(down, Vec3.ZERO)).isCloseTo(121.4, within(1e-9));
  }

  @Test
  void manoeuvringCostsWhatMomentumTheorySays() {
    double exact = 118 * (Math.pow(1 + 9 / (9.8 * 9.8), 0.75) - 1);

    assertThat(PX4.airframe().power(Vec3.ZERO, new Vec3(3, 0, 0)) - 121.4)
        .isCloseTo(exact, within(0.15));
  }

  @Test
  void thePanelGivesThePapersPowerUnderASunOverhead() {
    assertThat(PAPER.solar().sunlight().power(102)).isCloseTo(112.611, within(1e-3));
    assertThat(PX4.solar().sunlight().power(102)).isZero();
  }

  @Test
  void thePanelFollowsTheSun() {
    Settings zurich = PAPER.with("solar.latitude_deg=47.4", "solar.longitude_deg=8.5");
    Sunlight noon = zurich.with("solar.time=2026-06-21T11:28:00Z").solar().sunlight();

    assertThat(noon.opticalDepth())
        .isCloseTo(0.8978 / Math.cos(Math.toRadians(47.4 - 23.44)), within(1e-3));
    assertThat(zurich.with("solar.time=2026-06-21T23:00:00Z").solar().sunlight().power(100))
        .isZero();
  }

  @Property(seed = "3")
  void theSolarLineIsATightLowerBoundForEitherCurvature(
      @ForAll @DoubleRange(min = 0.05, max = 5) double extinction,
      @ForAll @DoubleRange(min = 0, max = 3000) double low,
      @ForAll @DoubleRange(min = 0, max = 1000) double span) {
    Sunlight sunlight = new Sunlight(273.4, extinction);
    Sunlight.Line line = sunlight.lowerBound(low, low + span);

    for (int i = 0; i <= 333; i++) {
      double z = low + span * i / 333;
      assertThat(sunlight.power(z) - line.at(z)).isBetween(-1e-10, 0.2);
    }
  }

  @Test
  void aFullBatteryTakesNoMore() {
    assertThat(new Battery(900, 1000, 0.8).after(990, -50)).isEqualTo(1000);
  }
}
