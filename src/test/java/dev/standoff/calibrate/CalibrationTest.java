package dev.standoff.calibrate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.standoff.config.Settings;
import dev.standoff.geo.Track;
import dev.standoff.geo.Vec3;
import dev.standoff.input.CannotProceedException;
import dev.standoff.input.InputException;
import dev.standoff.logs.FlightLog;
import dev.standoff.logs.FlightLog.Airspeed;
import dev.standoff.logs.FlightLog.Draw;
import dev.standoff.logs.FlightLog.WindEstimate;
import dev.standoff.model.Airframe;
import dev.standoff.model.Wind;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

class CalibrationTest {
  private static final Airframe GIVEN = Settings.profile("px4").airframe();
  private static final Airframe HEAVY =
      new Airframe(6, 90, 520, 110, 8, 6, 1.225, 0.03, 0.28, 2, false);
  private static final Airframe TINY =
      new Airframe(0.25, 4, 30, 60, 5, 0.3, 1.225, 0.03, 0.28, 1, false);

  private static final DoubleFunction<Vec3> VARIED =
      t ->
          new Vec3(
              300 * Math.sin(t / 17),
              20 * Math.sin(t / 2.5) * Math.pow(Math.sin(t / 50), 4),
              40 + 15 * Math.sin(t / 7));
  private static final DoubleFunction<Vec3> STEADY = t -> new Vec3(4 * t, 0, 30);

  @Test
  void recoversTheAirframeThatFlew() {
    Airframe fitted = fit(log(HEAVY, VARIED, 900, 5), false).airframe();

    for (double speed = 0; speed <= 18; speed += 3) {
      assertThat(fitted.levelFlightPower(speed))
          .isCloseTo(HEAVY.levelFlightPower(speed), withinPercentage(1));
    }
    assertThat(fitted.mass()).isCloseTo(HEAVY.mass(), withinPercentage(3));
    assertThat(fitted.manoeuvreCoefficient())
        .isCloseTo(HEAVY.manoeuvreCoefficient(), withinPercentage(10));
  }

  @Test
  void inAWindTheAirframeIsFoundAtAirspeedFromTheBestEvidence() {
    Wind wind = new Wind(6, 250);
    Wind wrong = new Wind(6, 70);
    Log inAir = log(HEAVY, VARIED, 300, 5);
    Track overGround =
        Track.sampled(t -> VARIED.apply(t).plusScaled(wind.velocity(), t), 0.2, 1500);
    List<WindEstimate> estimate = List.of(new WindEstimate(10, wind.velocity()));
    List<Airspeed> measured = new ArrayList<>();
    for (int t = 1; t < 300; t++) {
      measured.add(
          new Airspeed(t, VARIED.apply(t + 0.5).minus(VARIED.apply(t - 0.5)).horizontalNorm()));
    }
    List<Airspeed> dead = List.of(new Airspeed(1, 0));
    FlightLog bare = new FlightLog(overGround, inAir.battery, List.of(), dead);

    assertThat(miss(bare, Wind.CALM, "ground speed")).isGreaterThan(20);
    assertThat(miss(bare, wind, "settings, 6.0 m/s from 250")).isLessThan(5);
    assertThat(
            miss(
                new FlightLog(overGround, inAir.battery, estimate, dead),
                wrong,
                "estimate, on average 6.0 m/s from 250"))
        .isLessThan(5);
    assertThat(
            miss(new FlightLog(overGround, inAir.battery, List.of(), measured), wrong, "measured"))
        .isLessThan(5);
  }

  /** Watts by which the airframe fitted in a wind misses the flight as it was in the air. */
  private static double miss(FlightLog log, Wind given, String origin) {
    PoweredFlight flight = PoweredFlight.of("log", log, given);
    assertThat(flight.airspeedOrigin()).contains(origin);
    Airframe fitted = Calibration.of(List.of(flight), GIVEN, false).airframe();
    return log(HEAVY, VARIED, 300, 0).flight().powerError(fitted);
  }

  @Test
  void fitsAnAircraftFarFromTheGivenOne() {
    PoweredFlight flight = log(TINY, VARIED, 300, 0.5).flight();

    assertThat(flight.powerError(Calibration.of(List.of(flight), GIVEN, false).airframe()))
        .isLessThan(0.5);
  }

  @Test
  void keepsAndNamesWhatOneSteadySpeedCannotDetermine() {
    Calibration fit = fit(log(HEAVY, STEADY, 120, 10), false);

    assertThat(fit.undetermined())
        .contains("mass_kg", "induced_velocity_m_s", "drag_ratio", "manoeuvre_factor")
        .doesNotContain("induced_power_w");
    assertThat(fit.airframe().mass()).isEqualTo(GIVEN.mass());
    assertThat(fit.airframe().dragRatio()).isEqualTo(GIVEN.dragRatio());
    assertThat(fit.airframe().levelFlightPower(4))
        .isCloseTo(HEAVY.levelFlightPower(4), withinPercentage(1));
  }

  @Test
  void neverClaimsToHaveWeighedTheAircraft() {
    Log log = log(HEAVY, VARIED, 200, 5);

    assertThat(fit(log, false).undetermined()).contains("mass_kg");
    assertThat(fit(log, true).undetermined()).doesNotContain("mass_kg");
    assertThat(fit(log, true).airframe().mass()).isEqualTo(GIVEN.mass());
  }

  @Test
  void printsExactlyTheAirframeThatItScored() {
    Calibration fit = fit(log(HEAVY, VARIED, 200, 20), false);

    assertThat(Settings.fromToml(fit.toToml()).airframe()).isEqualTo(fit.airframe());
  }

  @Test
  void leavesOutTimeOnTheGround() {
    Log log =
        rewired(
            log(HEAVY, t -> STEADY.apply(Math.max(0, t - 500)), 560, 0),
            draw -> draw.time() < 500 ? new Draw(draw.time(), 25, 0.4) : draw);

    assertThat(log.flight().airborneSeconds()).isBetween(56, 60);
  }

  @Test
  void takesANegativeCurrentAsADischarge() {
    Log log = log(HEAVY, STEADY, 60, 5);
    Log negative = rewired(log, draw -> new Draw(draw.time(), draw.volts(), -draw.amperes()));

    assertThat(fit(negative, false).airframe()).isEqualTo(fit(log, false).airframe());
  }

  @Test
  void saysWhyALogIsOfNoUse() {
    Log dead = rewired(log(HEAVY, STEADY, 60, 0), draw -> new Draw(draw.time(), 25, 0));

    assertThatThrownBy(() -> fit(dead, false))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("current sensor");
    assertThatThrownBy(() -> fit(log(HEAVY, t -> Vec3.ZERO, 60, 0), false))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("while the aircraft moves");
    assertThatThrownBy(() -> fit(log(HEAVY, STEADY, 12, 0), false))
        .isInstanceOf(CannotProceedException.class)
        .hasMessageContaining("longer flight");
  }

  private record Log(Track track, List<Draw> battery) {
    PoweredFlight flight() {
      return PoweredFlight.of(
          "log", new FlightLog(track, battery, List.of(), List.of()), Wind.CALM);
    }
  }

  private static Calibration fit(Log log, boolean massKnown) {
    return Calibration.of(List.of(log.flight()), GIVEN, massKnown);
  }

  private static Log log(
      Airframe airframe, DoubleFunction<Vec3> path, int seconds, double noiseWatts) {
    Random random = new Random(1);
    List<Draw> battery = new ArrayList<>();
    double h = 1e-3;
    for (double t = 0.1; t < seconds; t += 0.2) {
      Vec3 before = path.apply(t).minus(path.apply(t - h)).times(1 / h);
      Vec3 after = path.apply(t + h).minus(path.apply(t)).times(1 / h);
      double watts = airframe.power(after, after.minus(before).times(1 / h));
      battery.add(new Draw(t, 25, (watts + noiseWatts * random.nextGaussian()) / 25));
    }
    return new Log(Track.sampled(path, 0.2, 5 * seconds), battery);
  }

  private static Log rewired(Log log, UnaryOperator<Draw> sensor) {
    return new Log(log.track(), log.battery().stream().map(sensor).toList());
  }
}
