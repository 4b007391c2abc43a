package dev.standoff.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.standoff.Shared;
import dev.standoff.config.Settings;
import dev.standoff.geo.Track;
import dev.standoff.plan.Scheme;
import dev.standoff.report.Summary;
import dev.standoff.sim.Scenario;
import dev.standoff.sim.Simulation;
import dev.standoff.sim.TargetKind;
import dev.standoff.sim.Trial;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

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

  private static void assertClearAndLessAligned(List<Summary> ours, List<Summary> tail) {
    ToDoubleFunction<Summary> aligned = flight -> flight.covertness().alignedFraction();
    assertThat(mean(ours, aligned)).isLessThan(mean(tail, aligned) * 2 / 3);
    assertThat(ours).allMatch(flight -> flight.minSeparation() > 5);
  }

  @Test
  void keepsRealFlightsInRangeBetterThanATailDoes() {
    List<Track> tracks = real("mantis", "m100", "neo");
    List<Summary> ours = fly(PX4, Scheme.PROPOSED, tracks, 5);

    assertThat(ours).allMatch(flight -> flight.inRangeFraction() >= 0.95);
    assertThat(mean(ours, Summary::inRangeFraction)).isGreaterThanOrEqualTo(0.99);
    assertThat(mean(ours, Summary::meanGroundDistance))
        .as("farther than Follow-Me")
        .isGreaterThan(12.2);
    List<Summary> tail = fly(PX4, Scheme.TAIL, tracks, 5);
    assertThat(mean(ours, Summary::inRangeFraction))
        .isGreaterThan(mean(tail, Summary::inRangeFraction));
    assertThat(mean(ours, Summary::energy)).isLessThan(mean(tail, Summary::energy));
    assertClearAndLessAligned(ours, tail);
  }

  @Test
  void givesWayToATargetThatOutrunsItAndCatchesUp() {
    assertThat(fly(PX4, Scheme.PROPOSED, real("air2s"), 5))
        .allMatch(flight -> flight.inRangeFraction() > 0.443 && flight.minSeparation() > 5);
  }

  @Test
  void standsFartherOffThanATailOnGeneratedFlights() {
    List<Track> tracks =
        LongStream.rangeClosed(1, 10)
            .mapToObj(seed -> TargetKind.ROAM.flight(seed, 120, PX4.limits()))
            .toList();

    List<Summary> ours = fly(PX4, Scheme.PROPOSED, tracks, 1);
    List<Summary> tail = fly(PX4, Scheme.TAIL, tracks, 1);

    assertThat(mean(ours, Summary::inRangeFraction)).isGreaterThan(0.95);
    assertThat(mean(ours, Summary::meanGroundDistance))
        .isGreaterThan(mean(tail, Summary::meanGroundDistance));
    assertClearAndLessAligned(ours, tail);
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

  /**
   * Targets that turn back and climb at full effort (5 to 455), and that flee through the fence.
   */
  @ParameterizedTest
  @ValueSource(longs = {5, 105, 174, 250, 321, 382, 455, 30, 50, 81})
  void keepsTheRulesInTheCampaignsHardestFlights(long seed) {
    Scenario scenario = Trial.draw(seed, PX4.mission(), PX4.sim()).scenario();
    Simulation flight = Flights.simulation(PX4, Scheme.PROPOSED, scenario);
    flight.run();

    assertThat(flight.findings().violations()).isEmpty();
  }
}
