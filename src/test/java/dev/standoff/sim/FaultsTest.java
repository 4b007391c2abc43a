package dev.standoff.sim;

import static dev.standoff.control.FlightState.COASTING;
import static dev.standoff.control.FlightState.HOLDING;
import static dev.standoff.control.FlightState.RELEASED;
import static dev.standoff.control.FlightState.RETURNING;
import static dev.standoff.control.FlightState.TRACKING;
import static dev.standoff.control.FlightState.WAITING;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.standoff.config.Settings;
import dev.standoff.control.FlightMode;
import dev.standoff.control.Output;
import dev.standoff.control.PlainFollower;
import dev.standoff.control.Rerun;
import dev.standoff.control.Status;
import dev.standoff.geo.Track;
import dev.standoff.geo.Vec3;
import dev.standoff.input.InputException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FaultsTest {
  @Test
  void coastsBrakesHoldsAndResumesWhenTheTargetIsLost() {
    Flown flight = Flown.eastward("target-loss@10+10");
    assertThat(flight.states()).containsExactly(TRACKING, COASTING, HOLDING, TRACKING);
    assertThat(flight.truthAt(12).velocity().x()).isGreaterThan(4);
    assertThat(flight.truthAt(19).velocity().horizontalNorm()).isLessThan(0.3);
    assertThat(flight.truthAt(19).position().z())
        .as("above where it may be")
        .isGreaterThan(30 + 3 * 9 + 5);
    assertThat(flight.slotAt(21.8).status()).isEqualTo(Status.FOLLOWING);
    assertThat(flight.slotAt(21.8).solve()).isNotNull();
    assertThat(flight.findings.violations()).isEmpty();
  }

  @Test
  void treatsAGapInTheTrackAsALostTarget() {
    Track.Builder track = new Track.Builder();
    for (int i = 0; i <= 150; i++) {
      if (i < 50 || i > 100) {
        track.add(0.2 * i, new Vec3(i, 0, 30));
      }
    }
    Flown flight = new Flown(Flown.SETTINGS, Flown.scenario(track.build()));
    assertThat(flight.states()).containsExactly(TRACKING, COASTING, HOLDING, TRACKING);
    assertThat(flight.truthAt(15).target()).isNull();
  }

  @Test
  void keepsTrackingThroughOutliers() {
    Flown flight = Flown.eastward("outliers@10+20");
    assertThat(flight.states()).doesNotContain(HOLDING).endsWith(TRACKING);
    assertThat(flight.findings.inRange()).isEqualTo(1);
  }

  @Test
  void fallsSilentWithoutTelemetryAndLeavesTheVehicleToItsFailsafe() {
    Flown flight = Flown.eastward("telemetry-loss@10+5");
    assertThat(flight.states()).containsExactly(TRACKING, WAITING, RELEASED);
    assertThat(flight.commandsBetween(10.5, 40)).isEmpty();
    assertThat(flight.all(Output.Silence.class)).hasSize(1);
    assertThat(flight.all(Output.ModeRequest.class)).isEmpty();
    assertThat(flight.truthAt(25).velocity().norm()).isLessThan(0.1);
  }

  @Test
  void resumesAfterATelemetryLossThatIsTooShortForTheFailsafe() {
    Flown flight = Flown.eastward("telemetry-loss@10+0.9");
    assertThat(flight.states()).containsExactly(TRACKING, WAITING, TRACKING);
    assertThat(flight.findings.violations()).isEmpty();
  }

  @Test
  void fliesOnUnmovedThroughAnEstimatorReset() {
    Flown reset = Flown.eastward("estimator-reset@10");
    Flown calm = Flown.eastward();
    assertThat(reset.states()).containsExactly(TRACKING);
    assertThat(reset.all(Output.Reanchored.class))
        .singleElement()
        .matches(moved -> moved.jump().norm() >= 5);
    for (double t = 10; t < 20; t += 0.2) {
      assertThat(reset.truthAt(t).position().distanceTo(calm.truthAt(t).position()))
          .isLessThan(0.01);
    }
  }

  @Test
  void fliesOutItsLastPlanAndHoldsWhileTheSolverStalls() {
    Flown flight = Flown.eastward("solver-stall@10+12");
    assertThat(flight.states()).containsExactly(TRACKING, COASTING, HOLDING, TRACKING);
    assertThat(flight.truthAt(14).velocity().x()).isGreaterThan(3);
    assertThat(flight.truthAt(21).velocity().norm()).isLessThan(0.3);
    assertThat(flight.commandsBetween(10.01, 22.01)).hasSize(240);
    assertThat(flight.slotAt(15).deadlineMissed()).isTrue();
    assertThat(flight.findings.violations()).isEmpty();
  }

  @Test
  void givesWayWithoutTheSolverToATargetThatComesAtIt() {
    Track ramming =
        Track.sampled(
            t -> new Vec3(-3 * Math.max(0, t - 15), 0, 30 + 1.5 * Math.max(0, t - 15)), 0.2, 125);
    Flown flight = new Flown(Flown.SETTINGS, Flown.scenario(ramming, "solver-stall@8"));
    assertThat(flight.findings.closest()).isGreaterThan(5);
    assertThat(flight.findings.violations()).isEmpty();
  }

  @Test
  void releasesToThePilotAtOnceAndForGood() {
    Flown flight = Flown.eastward("pilot@10+5");
    assertThat(flight.states()).containsExactly(TRACKING, RELEASED);
    assertThat(flight.commandsBetween(9.99, 41)).isEmpty();
    assertThat(flight.all(Output.ModeRequest.class)).isEmpty();
  }

  @Test
  void returnsWhenTheBatteryIsLow() {
    Flown flight = Flown.eastward("battery@10");
    assertThat(flight.states()).containsExactly(TRACKING, RETURNING);
    assertThat(flight.all(Output.ModeRequest.class))
        .extracting(Output.ModeRequest::mode)
        .containsExactly(FlightMode.RETURN);
    assertThat(flight.truthAt(40).position().horizontalNorm()).isLessThan(10);
  }

  @Test
  void turnsBackInTimeToLandWithItsReserve() {
    Settings small = Flown.SETTINGS.with("battery.initial_j=50000", "battery.capacity_j=50000");
    Track away = Track.sampled(t -> new Vec3(6 * t, 0, 30), 0.2, 2500);
    Flown flight = new Flown(small, Flown.scenario(away));
    assertThat(flight.states()).containsExactly(TRACKING, RETURNING, RELEASED);
    assertThat(flight.truthAt(500).position().norm()).isLessThan(2);
    assertThat(flight.truthAt(500).energy()).isGreaterThan(small.battery().reserve());
  }

  @Test
  void letsThePilotOverruleAReturn() {
    Flown flight = Flown.eastward("battery@10", "pilot@25");
    assertThat(flight.states()).containsExactly(TRACKING, RETURNING, RELEASED);
    assertThat(flight.all(Output.ModeRequest.class)).hasSize(1);
  }

  @Test
  void aRerunOfTheInputsGivesTheSameOutputs() {
    Flown flight =
        Flown.eastward(
            "solver-stall@3+2", "target-loss@8+5", "estimator-reset@16", "telemetry-loss@20+0.7");
    Rerun rerun =
        new Rerun(Flown.setup(Flown.SETTINGS), new PlainFollower(Flown.SETTINGS.mission()));
    List<Output> again = flight.inputs.stream().flatMap(in -> rerun.accept(in).stream()).toList();
    assertThat(again).isEqualTo(flight.outputs);
  }

  @ParameterizedTest
  @ValueSource(strings = {"target-loss@30+5", "pilot@0", "solver-stall@1.5+0.25"})
  void printsAsItWasWritten(String spec) {
    assertThat(Fault.parse(spec)).hasToString(spec);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"pilot", "pilot@", "pilot@-1", "pilot@NaN", "pilot@1+0", "gremlin@1", "pilot@99"})
  void refusesAFaultThatCannotHappen(String spec) {
    assertThatThrownBy(() -> Flown.scenario(Flown.EASTWARD, spec))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(spec);
  }
}
