package dev.standoff.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.standoff.Shared;
import dev.standoff.config.Settings;
import dev.standoff.geo.Track;
import dev.standoff.geo.Vec3;
import dev.standoff.plan.Scheme;
import dev.standoff.report.Summary;
import dev.standoff.sim.Scenario;
import dev.standoff.sim.TargetKind;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The figures of {@code docs/measurements.md}: sensor, predictor, planner and vehicle together. */
class ClosedLoopTest {
  private static final Settings PX4 = Settings.profile("px4");

  private static List<Track> real(String... names) {
    return Stream.of(names).map(name -> Shared.track("tracks/" + name + ".csv")).toList();
  }

  private static List<Summary> fly(
      Settings settings, Scheme scheme, List<Track> tracks, int seeds) {
    return tracks.stream()
        .flatMap(
            track ->
                LongStream.rangeClosed(1, seeds)
                    .mapToObj(seed -> Scenario.of(track, settings.sim(), seed)))
        .toList()
        .parallelStream()
        .map(scenario -> Flights.headless(settings, scheme, scenario))
        .toList();
  }

  private static double mean(List<Summary> flights, ToDoubleFunction<Summary> figure) {
    return flights.stream().mapToDouble(figure).average().orElseThrow();
  }

  private static double power(List<Summary> flights) {
    return mean(flights, flight -> flight.energy() / flight.duration());
  }

  private static Settings withRange(double range) {
    return PX4.with(
        "tracking.max_range_m=" + range,
        "tracking.min_separation_m=" + range / 5,
        "tracking.height_above_m=" + (range / 5 + 3),
        "tracking.tail_distance_m=" + 0.75 * range,
        "fence.ceiling_m=500");
  }

  @Test
  void keepsRealFlightsWithinTheShortestRange() {
    List<Track> tracks = real("mantis", "m100", "neo");
    List<Summary> usual = fly(PX4, Scheme.PROPOSED, tracks, 1);
    List<Summary> wary = fly(PX4.with("tracking.caution=1.3"), Scheme.PROPOSED, tracks, 1);

    assertThat(usual).allMatch(flight -> flight.minSeparation() > 5);
    assertThat(mean(usual, Summary::inRangeFraction)).isGreaterThanOrEqualTo(0.95);
    assertThat(mean(usual, Summary::meanGroundDistance)).isGreaterThan(12);
    assertThat(wary)
        .allMatch(flight -> flight.inRangeFraction() >= 0.95 && flight.minSeparation() > 5);
    assertThat(mean(wary, Summary::meanGroundDistance)).isGreaterThan(11);
  }

  @Test
  void holdsOrdinaryFlightsFromAsFarAsThePublishedFiguresSay() {
    List<Track> tracks =
        Stream.of("arducopter-b", "arducopter-d", "dji-b", "inspire2", "matrice200", "phantom4")
            .map(name -> Shared.track("tracks/ordinary/" + name + ".csv"))
            .toList();
    List<Summary> close = fly(PX4.with("fence.ceiling_m=500"), Scheme.PROPOSED, tracks, 1);
    List<Summary> zoom =
        fly(Settings.profile("zoom", "fence.ceiling_m=500"), Scheme.PROPOSED, tracks, 1);

    assertThat(mean(close, Summary::inRangeFraction)).isGreaterThan(0.98);
    assertThat(mean(close, Summary::meanGroundDistance)).isGreaterThan(11.5);
    assertThat(power(close)).isLessThan(113);
    assertThat(mean(zoom, Summary::inRangeFraction)).isGreaterThan(0.998);
    assertThat(mean(zoom, Summary::meanGroundDistance)).isGreaterThan(42);
    assertThat(power(zoom)).isLessThan(92);
  }

  @Test
  void staysInRangeOfATargetThatClimbsNearlyAsFastAsItCan() {
    List<Track> rising =
        List.of(Track.sampled(t -> new Vec3(0, 0, 20 + 2.6 * Math.max(0, t - 5)), 0.2, 125));

    assertThat(fly(PX4, Scheme.PROPOSED, rising, 3))
        .allMatch(flight -> flight.inRangeFraction() == 1 && flight.minSeparation() > 5);
  }

  @Test
  void keepsTheTargetWithAnAirframeThatCouldJustEscapeOverTheGround() {
    Settings quick = PX4.with("limits.acceleration_m_s2=10");
    Summary flight = fly(quick, Scheme.PROPOSED, List.of(TargetKind.demonstration()), 1).get(0);

    assertThat(flight.inRangeFraction()).isGreaterThan(0.95);
  }

  @Test
  void followsASteadyDescentWithoutGivingWay() {
    List<Track> sinking = List.of(Track.sampled(t -> new Vec3(0, 0, 90 - 1.2 * t), 0.2, 300));
    Summary flight = fly(PX4, Scheme.PROPOSED, sinking, 1).get(0);

    assertThat(flight.givingWaySlots()).isLessThan(flight.slots() / 20);
  }

  @Test
  void moreRangeCostsLessEnergyAndKeepsTheTarget() {
    List<Track> tracks = real("mantis", "m100", "neo");
    double before = Double.POSITIVE_INFINITY;
    for (double range : new double[] {35, 80, 300}) {
      List<Summary> flights = fly(withRange(range), Scheme.PROPOSED, tracks, 1);
      assertThat(mean(flights, Summary::inRangeFraction)).isGreaterThanOrEqualTo(0.99);
      assertThat(power(flights)).isLessThan(before);
      before = power(flights);
    }
  }

  @Test
  void circlesAHoveringTargetOnLittleMoreThanHalfTheHoverPower() {
    List<Track> hovering = List.of(Track.sampled(t -> new Vec3(0, 0, 30), 0.2, 450));

    assertThat(power(fly(withRange(150), Scheme.PROPOSED, hovering, 1))).isLessThan(68);
  }

  @Test
  void savesOnATailInWindAndCountsWhatTheBatteryLoses() {
    Settings windy = withRange(150).with("sim.wind_m_s=5");
    List<Track> track = List.of(TargetKind.demonstration());
    Summary ours = fly(windy, Scheme.PROPOSED, track, 1).get(0);
    Summary tail = fly(windy, Scheme.TAIL, track, 1).get(0);

    assertThat(ours.energy())
        .isLessThan(0.8 * tail.energy())
        .isLessThan(0.85 * ours.targetPathEnergy());
    assertThat(ours.energy())
        .isCloseTo(windy.battery().initial() - ours.finalBattery(), withinPercentage(2));
    assertThat(ours.covertness().looselyAlignedFraction())
        .isLessThan(tail.covertness().looselyAlignedFraction());
    assertThat(ours.givingWaySlots()).isLessThan(ours.slots() / 100);
  }

  @Test
  void givesWayToATargetThatOutrunsItAndCatchesUp() {
    Summary flight = fly(PX4, Scheme.PROPOSED, real("air2s"), 1).get(0);

    assertThat(flight.minSeparation()).isGreaterThan(5);
    assertThat(flight.givingWaySlots()).isPositive();
    assertThat(flight.longestOutOfRange()).isLessThan(flight.duration() / 3);
  }

  @Test
  void cautionTradesDistanceForRange() {
    List<Track> track = List.of(TargetKind.demonstration());
    List<Summary> bold = fly(PX4.with("tracking.caution=0.2"), Scheme.PROPOSED, track, 1);
    List<Summary> wary = fly(PX4, Scheme.PROPOSED, track, 1);

    assertThat(mean(bold, Summary::meanGroundDistance))
        .isGreaterThan(mean(wary, Summary::meanGroundDistance) + 2);
    assertThat(mean(bold, Summary::inRangeFraction))
        .isLessThan(mean(wary, Summary::inRangeFraction));
  }
}
