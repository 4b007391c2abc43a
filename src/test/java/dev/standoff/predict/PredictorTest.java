package dev.standoff.predict;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.standoff.geo.Covariance;
import dev.standoff.geo.Forecast;
import dev.standoff.geo.Track;
import dev.standoff.geo.Vec3;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PredictorTest {
  private static final Track CRUISE = Flights.changingSpeed(10, 10);

  private final Predictor predictor = new Predictor(new PredictorSettings(0.5));
  private final Random random = new Random(1);

  @Test
  void knowsNothingBeforeAnObservationOrAfterAReset() {
    assertThat(predictor.forecast(0, 0.2, 5)).isEmpty();
    watch(CRUISE, 0, 2);
    assertThat(predictor.lastSeen()).hasValue(2);
    predictor.reset();
    assertThat(predictor.lastSeen()).isEmpty();
    assertThat(predictor.forecast(2, 0.2, 5)).isEmpty();
  }

  @Test
  void continuesAStraightFlight() {
    watch(CRUISE, 0, 10);
    Forecast forecast = predictor.forecast(10, 0.2, 11).orElseThrow();
    assertThat(forecast.points()).hasSize(11);
    assertThat(forecast.points().get(10).position().distanceTo(CRUISE.at(12))).isLessThan(1.5);
  }

  @Test
  void followsACircle() {
    Track circle = Flights.turning();
    watch(circle, 0, 20);
    assertThat(error(circle, 22)).as("a straight line is 10 m off").isLessThan(5);
  }

  @ParameterizedTest
  @CsvSource({"0, 10", "10, 0", "10, -10"})
  void theVelocityKeepsUpWithAHardManoeuvre(double from, double to) {
    Track track = Flights.changingSpeed(from, to);
    watch(track, 0, 10);
    for (int i = 51; i <= 80; i++) {
      double t = i / 5.0;
      assertThat(watch(track, t, t)).isZero();
      assertThat(at(t).velocity().distanceTo(Flights.velocity(track, t))).isLessThan(3.5);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {4, 8, 12})
  void aStoppingTargetDoesNotSeemToReverse(double speed) {
    Track track = Flights.changingSpeed(speed, 0);
    watch(track, 0, 10);
    for (int i = 51; i <= 90; i++) {
      double t = i / 5.0;
      watch(track, t, t);
      assertThat(at(t).velocity().x()).isGreaterThan(-0.5);
      assertThat(at(t + 5).position().x()).isGreaterThan(track.at(25).x() - 1);
    }
  }

  @Test
  void doesNotExtrapolateAnAccelerationToAnAbsurdSpeed() {
    watch(Flights.changingSpeed(0, 40), 0, 14);
    assertThat(at(19).velocity().norm()).isBetween(19.0, 25.0);
    assertThat(at(3600).velocity().norm()).isLessThan(25);
  }

  @Test
  void isLessSureInAManoeuvreButNotOfTheHeight() {
    Track track = Flights.changingSpeed(0, 10);
    watch(track, 0, 10);
    Covariance calm = at(11).covariance();
    watch(track, 10.2, 11);
    Covariance darting = at(12).covariance();
    assertThat(Math.sqrt(darting.xx())).isGreaterThan(1.8 * Math.sqrt(calm.xx()));
    assertThat(darting.zz()).isCloseTo(calm.zz(), within(0.1 * calm.zz()));
  }

  @Test
  void theOrderOfArrivalMakesNoDifference() {
    List<Observation> seen = new ArrayList<>();
    for (double t = 0; t < 15; t += random.nextDouble(0.05, 0.3)) {
      seen.add(Observation.of(t, Flights.turning().at(t)));
    }
    seen.forEach(predictor::observe);
    Forecast inOrder = predictor.forecast(15, 0.2, 25).orElseThrow();

    for (int i = 1; i + 4 <= seen.size(); i += 4) {
      Collections.shuffle(seen.subList(i, i + 4), random);
    }
    predictor.reset();
    assertThat(seen).allMatch(predictor::observe);
    assertThat(predictor.forecast(15, 0.2, 25)).hasValue(inOrder);
  }

  @Test
  void refusesDuplicatesOutliersNonsenseAndTheLongPast() {
    watch(CRUISE, 0, 10);
    Forecast.Point before = at(12);
    Vec3 next = CRUISE.at(10.2);
    assertThat(
            List.of(
                Observation.of(10, CRUISE.at(10)),
                Observation.of(9.4, CRUISE.at(9.4)),
                Observation.of(3.1, CRUISE.at(3.1)),
                Observation.of(10.2, next.plus(new Vec3(0, 8, 0))),
                Observation.of(Double.NaN, next),
                Observation.of(10.2, next.withZ(Double.NaN)),
                new Observation(10.2, next, new Vec3(1e300, 0, 0), null),
                new Observation(10.2, next, null, new Covariance(-1, 0, 1, 1))))
        .noneMatch(predictor::observe);
    assertThat(at(12)).isEqualTo(before);
    assertThat(predictor.lastSeen()).hasValue(10);
  }

  @Test
  void ridesOutFrequentOutliers() {
    watch(CRUISE, 0, 2);
    for (int i = 11; i < 120; i++) {
      double t = i / 5.0;
      Vec3 wild = Vec3.polar(random.nextDouble(10, 50), random.nextDouble(7));
      Vec3 off = random.nextInt(3) == 0 ? wild : Flights.noise(random, 0.5);
      predictor.observe(Observation.of(t, CRUISE.at(t).plus(off)));
      assertThat(error(CRUISE, t)).isLessThan(3);
    }
  }

  @Test
  void doesNotTakeOutliersForNoise() {
    Track hover = Flights.withVelocity(130, t -> Vec3.ZERO);
    watch(hover, 0, 5);
    double calm = at(5).covariance().horizontalDeviation();
    for (int i = 26; i <= 600; i++) {
      Vec3 direction = Flights.noise(random, 1);
      double miss = random.nextInt(3) == 0 ? random.nextDouble(15, 100) : 0;
      Vec3 seen = hover.at(0).plusScaled(direction, miss / direction.norm());
      predictor.observe(Observation.of(i / 5.0, seen));
    }
    watch(hover, 120.2, 122);
    assertThat(at(122).covariance().horizontalDeviation()).isLessThan(1.2 * calm);
  }

  @Test
  void recoversFromABadFirstFix() {
    predictor.observe(Observation.of(0, new Vec3(5000, 0, 0)));
    assertThat(watch(CRUISE, 0.2, 1)).isEqualTo(2);
    assertThat(error(CRUISE, 1)).isLessThan(1);
  }

  @Test
  void recoversFromItWhileEveryOtherObservationIsAnOutlier() {
    for (int i = 0; i <= 5; i++) {
      Vec3 off = i % 2 == 0 ? Vec3.polar(90, i) : Vec3.ZERO;
      predictor.observe(Observation.of(i / 5.0, CRUISE.at(i / 5.0).plus(off)));
    }
    assertThat(error(CRUISE, 1)).isLessThan(1);
  }

  @Test
  void recoversFromAStampInTheFarFuture() {
    watch(CRUISE, 0, 5);
    predictor.observe(Observation.of(1e6, CRUISE.at(5)));
    watch(CRUISE, 5.2, 6);
    assertThat(predictor.lastSeen()).hasValue(6);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 5, 500})
  void followsATargetThatReallyIsElsewhere(double rate) {
    Track moved = CRUISE.shifted(0, new Vec3(0, 40, 0));
    watch(CRUISE, 0, 5);
    feed(6, 6 + Math.max(0.5, 3 / rate), rate, t -> Observation.of(t, moved.at(t)));
    assertThat(error(moved, predictor.lastSeen().orElseThrow())).isLessThan(1);
  }

  @ParameterizedTest
  @ValueSource(doubles = {2, 4, 12})
  void picksUpATargetThatTurnedBackDuringAGap(double gap) {
    Track track = Flights.changingSpeed(10, -10);
    watch(track, 0, 10);
    assertThat(watch(track, 10 + gap, 11 + gap)).isLessThanOrEqualTo(2);
    assertThat(error(track, 11 + gap)).isLessThan(1);
  }

  @Test
  void aReportedVelocityShowsAManoeuvreSooner() {
    Track track = Flights.changingSpeed(0, 10);
    feed(0, 10.4, 5, t -> new Observation(t, track.at(t), Flights.velocity(track, t), null));
    assertThat(at(10.4).velocity().x()).isCloseTo(2, within(0.4));
  }

  @Test
  void comesToIgnoreAVelocityInTheWrongFrame() {
    feed(0, 5, 5, t -> new Observation(t, CRUISE.at(t), new Vec3(0, 10, 0), null));
    assertThat(feed(5.2, 10, 5, t -> new Observation(t, CRUISE.at(t), new Vec3(0, 10, 0), null)))
        .isZero();
    assertThat(error(CRUISE, 11)).isLessThan(1);
  }

  @Test
  void weighsAnObservationByItsAccuracyInEachDirection() {
    watch(CRUISE, 0, 10);
    Covariance vagueToTheNorthEast = new Covariance(200, 199.9, 200, 0.25);
    Vec3 off = CRUISE.at(10.2).plus(new Vec3(15, 15, 0));
    assertThat(predictor.observe(new Observation(10.2, off, null, vagueToTheNorthEast))).isTrue();
    assertThat(error(CRUISE, 10.2)).isLessThan(0.2);
  }

  @Test
  void learnsThatASourceIsNoisierThanStated() {
    Track slow = Flights.withVelocity(60, t -> new Vec3(3, 0, 0));
    DoubleFunction<Observation> noisy =
        t -> Observation.of(t, slow.at(t).plus(Flights.noise(random, 2)));
    feed(0, 20, 5, noisy);
    assertThat(feed(20.2, 60, 5, noisy)).isLessThan(3);
    assertThat(error(slow, 60)).isLessThan(3 * at(60).covariance().horizontalDeviation() + 1);
  }

  @Property(seed = "1", tries = 50)
  void anyInputLeavesAFiniteForecastWithAValidCovariance(@ForAll long seed) {
    Random wild = new Random(seed);
    Predictor subject = new Predictor(new PredictorSettings(0.5));
    double time = 0;
    double scale = Math.pow(10, wild.nextDouble(-2, 6));
    for (int i = 0; i < 60; i++) {
      time += wild.nextDouble(-0.3, 1) * Math.pow(10, wild.nextDouble(-3, 1));
      double deviation = wild.nextInt(4) * scale * wild.nextDouble();
      subject.observe(
          new Observation(
              time,
              Flights.noise(wild, scale),
              wild.nextBoolean() ? Flights.noise(wild, Math.min(scale, 100)) : null,
              wild.nextBoolean() ? Covariance.ofDeviations(deviation, deviation) : null));
      for (Forecast.Point point : subject.forecast(time, 3, 5).orElseThrow().points()) {
        Covariance c = point.covariance();
        assertThat(point.position().isFinite() && point.velocity().isFinite()).isTrue();
        assertThat(List.of(c.xx(), c.zz(), c.xx() * c.yy() - c.xy() * c.xy()))
            .allMatch(value -> value > 0 && Double.isFinite(value));
      }
    }
  }

  /** Observes exact positions at 5 Hz, and returns how many were refused. */
  private int watch(Track track, double from, double to) {
    return feed(from, to, 5, t -> Observation.of(t, track.at(t)));
  }

  private int feed(double from, double to, double rate, DoubleFunction<Observation> sensor) {
    int refused = 0;
    for (long i = Math.round(from * rate); i <= Math.round(to * rate); i++) {
      refused += predictor.observe(sensor.apply(i / rate)) ? 0 : 1;
    }
    return refused;
  }

  private Forecast.Point at(double time) {
    return predictor.forecast(time, 1, 1).orElseThrow().points().get(0);
  }

  private double error(Track truth, double time) {
    return at(time).position().distanceTo(truth.at(time));
  }
}
