package dev.standoff.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.standoff.Shared;
import dev.standoff.config.Settings;
import dev.standoff.control.FlightListener;
import dev.standoff.control.FlightMode;
import dev.standoff.control.Output;
import dev.standoff.control.Status;
import dev.standoff.geo.Track;
import dev.standoff.geo.Vec3;
import dev.standoff.plan.Scheme;
import dev.standoff.sim.Fault;
import dev.standoff.sim.Findings;
import dev.standoff.sim.Scenario;
import dev.standoff.sim.Simulation;
import dev.standoff.sim.TargetKind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The cases in which height and weights alone would lose the separation, with the real planner. */
class HardCasesTest {
  private static final Settings PX4 = Settings.profile("px4");

  private record Flight(
      Findings findings, List<Output.Slot> slots, List<Output.ModeRequest> requests) {
    List<Status> statuses() {
      return slots.stream().map(Output.Slot::status).distinct().toList();
    }

    Flight keptTheSeparation() {
      assertThat(findings.closest()).isGreaterThan(5);
      assertThat(findings.violations()).isEmpty();
      return this;
    }
  }

  private static Flight fly(Settings settings, Track track, long seed, String... faults) {
    Scenario scenario =
        Scenario.of(track, settings.sim(), seed)
            .withFaults(Arrays.stream(faults).map(Fault::parse).toList());
    Simulation simulation = Flights.simulation(settings, Scheme.PROPOSED, scenario);
    List<Output.Slot> slots = new ArrayList<>();
    List<Output.ModeRequest> requests = new ArrayList<>();
    simulation.listen(
        new FlightListener() {
          @Override
          public void onOutput(Output output) {
            if (output instanceof Output.Slot slot) {
              slots.add(slot);
            } else if (output instanceof Output.ModeRequest request) {
              requests.add(request);
            }
          }
        });
    simulation.run();
    return new Flight(simulation.findings(), slots, requests);
  }

  private static Track generated(TargetKind kind, long seed) {
    return kind.flight(seed, 35, PX4.limits());
  }

  @ParameterizedTest
  @CsvSource({"119, 1", "119, 2", "115, 3"})
  void standsOffFromATargetThatTurnsBackUnderTheCeiling(double altitude, long seed) {
    Track reversing = generated(TargetKind.REVERSE, seed);
    Track level = Track.sampled(t -> reversing.at(t).withZ(altitude), 0.1, 350);

    assertThat(fly(PX4, level, seed).keptTheSeparation().statuses()).contains(Status.NO_HEADROOM);
  }

  @Test
  void keepsItsDistanceFromARealFlightUnderALowCeiling() {
    fly(PX4.with("fence.ceiling_m=32"), Shared.track("tracks/mantis.csv"), 3).keptTheSeparation();
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2})
  void standsOffWithAPoorSensor(long seed) {
    Settings poor =
        PX4.with(
            "sim.sensor_rate_hz=1",
            "sim.sensor_latency_s=1.5",
            "sim.sensor_noise_m=3",
            "predictor.position_noise_m=3",
            "supervisor.target_timeout_s=3");

    assertThat(
            fly(poor, generated(TargetKind.CLIMB_THROUGH, seed), seed)
                .keptTheSeparation()
                .statuses())
        .contains(Status.POOR_SIGHTINGS);
  }

  @Test
  void theWorseTheStatedAccuracyTheFartherItStands() {
    Track track = Track.sampled(t -> new Vec3(4 * t, 0, 30), 0.2, 100);
    List<Double> distances = new ArrayList<>();
    for (int accuracy : new int[] {1, 4, 12}) {
      List<Output.Slot> slots =
          fly(PX4.with("sim.sensor_bias_m=" + accuracy), track, 1).keptTheSeparation().slots();
      distances.add(
          slots.stream()
              .mapToDouble(slot -> slot.position().distanceTo(slot.target()))
              .min()
              .orElseThrow());
    }

    assertThat(distances).isSorted().last().matches(nearest -> nearest > 5 + 3 * 12);
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void standsOffFromATargetThatIsDeclaredToOutclimbIt(long seed) {
    Settings declared =
        PX4.with(
            "target.max_speed_m_s=15", "target.max_acceleration_m_s2=7", "target.max_climb_m_s=5");

    assertThat(fly(declared, Shared.track("cases/agile.csv"), seed).keptTheSeparation().statuses())
        .contains(Status.STRONG_TARGET);
  }

  @Test
  void getsClearOfATargetOnItsWayHomeBeforeItAsksForReturn() {
    // The target flies toward home at the height of the return, with the monitor behind it.
    Track homing = Track.sampled(t -> new Vec3(400 - 3 * t, 0, 58), 0.2, 250);
    Flight flight = fly(PX4, homing, 1, "battery@5").keptTheSeparation();

    assertThat(flight.statuses()).containsSubsequence(Status.CLEARING, Status.BATTERY_LOW);
    assertThat(flight.requests())
        .extracting(Output.ModeRequest::mode)
        .containsExactly(FlightMode.RETURN);
    double asked = flight.requests().get(0).time();
    Vec3 from = flight.slots().get((int) (asked / 0.2)).position();
    assertThat(from.minus(homing.at(asked)).horizontalNorm()).isGreaterThan(50);
  }

  @Test
  void asksForReturnInTheEndEvenIfTheTargetHoversOverHome() {
    Flight flight = fly(PX4, Track.sampled(t -> new Vec3(0, 0, 30), 0.2, 200), 1, "battery@2");

    assertThat(flight.requests()).singleElement().matches(request -> request.time() < 34);
  }

  @ParameterizedTest
  @ValueSource(ints = {30, 116})
  void keepsClearOfATargetThatChargesWhileUnseen(int altitude) {
    Track track = Track.sampled(t -> new Vec3(5 * t, 0, altitude), 0.2, 150);

    assertThat(fly(PX4, track, 1, "target-loss@8+9", "charge@8+7").keptTheSeparation().statuses())
        .contains(Status.GIVING_WAY_HOLDING);
  }

  @Test
  void keepsClearUntilASlowSourceHasConfirmedTheTargetAgain() {
    Track hovering = Track.sampled(t -> new Vec3(0, 0, 119), 0.2, 160);

    fly(PX4.with("sim.sensor_rate_hz=1"), hovering, 1, "target-loss@10+9.8", "charge@10+20")
        .keptTheSeparation();
  }

  @Test
  void losesNoGroundInALongChaseThatItCanMatch() {
    fly(
            PX4.with("target.max_speed_m_s=11.4"),
            Track.sampled(t -> new Vec3(0, 0, 119), 0.2, 600),
            1,
            "charge@5")
        .keptTheSeparation();
  }

  @Test
  void aSolverThatIsAlwaysCutOffHoldsRatherThanFliesAway() {
    Track hovering = Track.sampled(t -> new Vec3(0, 0, 30), 0.2, 200);
    Flight flight = fly(Settings.profile("zoom"), hovering, 1, "solver-cut@10");
    Output.Slot last = flight.slots().get(200);

    assertThat(last.status()).isEqualTo(Status.NO_PLAN);
    assertThat(last.velocity().norm()).isLessThan(0.1);
    assertThat(last.position().horizontalNorm()).isLessThan(75);
  }
}
