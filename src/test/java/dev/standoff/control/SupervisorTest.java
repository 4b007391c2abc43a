package dev.standoff.control;

import static org.assertj.core.api.Assertions.assertThat;

import dev.standoff.control.Telemetry.Check;
import dev.standoff.geo.Vec3;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class SupervisorTest {
  @Test
  void streamsAndWaitsUntilThePilotSelectsOffboard() {
    Bench bench = new Bench(false, null);
    bench.mode = FlightMode.OTHER;
    assertThat(bench.run(20).status()).isEqualTo(Status.AWAITING_PILOT);
    assertThat(bench.setpoint().motion().position()).isEqualTo(bench.position);
    assertThat(bench.all(Output.Command.class)).hasSize(400);
    assertThat(bench.all(Output.PlanRequest.class)).isEmpty();

    bench.mode = FlightMode.OFFBOARD;
    assertThat(bench.run(0.05).status()).isEqualTo(Status.FOLLOWING);
    assertThat(bench.requests()).isEmpty();
  }

  @Test
  void doesNotEngageADisarmedVehicle() {
    Bench bench = new Bench(false, null);
    bench.armed = false;
    assertThat(bench.run(2).status()).isEqualTo(Status.ON_GROUND);
  }

  @Test
  void sendsNothingToAVehicleThatIsArmedInTheOffboardModeOfItsLastFlight() {
    Bench bench = new Bench(false, null);
    bench.armed = false;
    bench.airborne = false;
    bench.run(2).armed = true;
    assertThat(bench.run(2).status()).isEqualTo(Status.ON_GROUND);

    bench.airborne = true;
    assertThat(bench.run(2).status()).isEqualTo(Status.OFFBOARD_UNCHOSEN);
    assertThat(bench.all(Output.Command.class)).isEmpty();

    bench.mode = FlightMode.OTHER;
    bench.run(2).mode = FlightMode.OFFBOARD;
    assertThat(bench.run(0.05).status()).isEqualTo(Status.FOLLOWING);
  }

  @Test
  void doesNotEngageWhenOffboardIsSelectedOnTheGround() {
    Bench bench = new Bench(false, null);
    bench.airborne = false;
    bench.mode = FlightMode.OTHER;
    bench.run(2).mode = FlightMode.OFFBOARD;
    bench.run(2).airborne = true;
    assertThat(bench.run(2).all(Output.Command.class)).isEmpty();
  }

  @Test
  void doesNotEngageOnAChangeOfModeThatItDidNotSee() {
    Bench bench = new Bench(false, null);
    bench.mode = FlightMode.OTHER;
    bench.run(2).linkUp = false;
    bench.run(2).mode = FlightMode.OFFBOARD;
    bench.linkUp = true;
    assertThat(bench.run(2).status()).isEqualTo(Status.OFFBOARD_UNCHOSEN);
  }

  /** Tracking with {@code --resume}, by the pilot's choice. */
  private static Bench resumable() {
    Bench bench = new Bench(false, null);
    bench.give(new Input.Start(Vec3.ZERO, false, true));
    bench.mode = FlightMode.OTHER;
    bench.run(2).mode = FlightMode.OFFBOARD;
    assertThat(bench.run(2).status()).isEqualTo(Status.FOLLOWING);
    return bench;
  }

  @Test
  void resumesWhenThePilotSelectsOffboardAgainAndEndsOnDisarming() {
    Bench bench = resumable();
    bench.mode = FlightMode.OTHER;
    assertThat(bench.run(5).status()).isEqualTo(Status.AWAITING_PILOT);
    assertThat(bench.setpoint().motion().position().distanceTo(bench.position)).isLessThan(1e-9);

    bench.mode = FlightMode.OFFBOARD;
    assertThat(bench.run(1).status()).isEqualTo(Status.FOLLOWING);
    bench.mode = FlightMode.OTHER;
    bench.run(1).armed = false;
    assertThat(bench.run(1).status()).isEqualTo(Status.DISARMED);
    assertThat(bench.requests()).isEmpty();
  }

  @Test
  void offersNoSetpointInAFailsafeForPx4WouldResumeOffboardUnasked() {
    Bench bench = resumable();
    bench.mode = FlightMode.HOLD;
    bench.failsafe = true;
    bench.outputs.clear();
    assertThat(bench.run(20).status()).isEqualTo(Status.FAILSAFE);

    bench.mode = FlightMode.OFFBOARD;
    bench.failsafe = false;
    assertThat(bench.run(5).status()).isEqualTo(Status.OFFBOARD_UNCHOSEN);
    assertThat(bench.all(Output.Command.class)).isEmpty();

    bench.mode = FlightMode.HOLD;
    bench.run(1).mode = FlightMode.OFFBOARD;
    assertThat(bench.run(1).status()).isEqualTo(Status.FOLLOWING);
  }

  @Test
  void offersNothingOnAModeThatMayDateFromBeforeABreak() {
    Bench bench = resumable();
    bench.mode = FlightMode.OTHER;
    bench.run(1).linkUp = false;
    bench.run(2).linkUp = true;
    assertThat(bench.run(1).commanding()).isFalse();
    assertThat(bench.run(1).status()).isEqualTo(Status.AWAITING_PILOT);
  }

  @Test
  void asksForOffboardOnlyForItsOwnTakeOffAndNeverOutOfAFailsafe() {
    Bench bench = new Bench(true, null);
    bench.give(new Input.Start(Vec3.ZERO, true, true));
    bench.mode = FlightMode.HOLD;
    bench.run(0.5).failsafe = true;
    bench.run(1).failsafe = false;
    assertThat(bench.run(20).status()).isEqualTo(Status.AWAITING_PILOT);
    assertThat(bench.requests()).isEmpty();
  }

  @Test
  void offersNoSetpointUntilTheCheckHasPassed() {
    Bench bench = new Bench(false, null);
    bench.mode = FlightMode.OTHER;
    bench.check = Check.PENDING;
    assertThat(bench.run(2).status()).isEqualTo(Status.CHECKING);
    bench.check = Check.FAILED;
    bench.run(2).mode = FlightMode.OFFBOARD;
    assertThat(bench.run(2).status()).isEqualTo(Status.CHECK_FAILED);
    bench.check = Check.PASSED;
    assertThat(bench.run(2).status()).isEqualTo(Status.OFFBOARD_UNCHOSEN);
    assertThat(bench.all(Output.Command.class)).isEmpty();
  }

  @ParameterizedTest
  @EnumSource
  void whenOffboardIsSelectedDuringACheckItTracksOnAPassAndElseAsksForHold(Check outcome) {
    Bench bench = new Bench(false, null);
    bench.mode = FlightMode.OTHER;
    bench.run(2).check = Check.PENDING;
    bench.run(0.2).mode = FlightMode.OFFBOARD;
    assertThat(bench.run(0.5).all(Output.PlanRequest.class)).isEmpty();

    bench.check = outcome;
    boolean passed = outcome == Check.PASSED;
    assertThat(bench.run(2).status()).isEqualTo(passed ? Status.FOLLOWING : Status.DECLINING);
    assertThat(bench.requests()).isEqualTo(passed ? List.of() : List.of(FlightMode.HOLD));
    assertThat(bench.all(Output.Silence.class)).isEmpty();
  }

  @Test
  void fliesOnWhenTheCheckFailsWhileTracking() {
    Bench bench = new Bench().run(2);
    bench.check = Check.FAILED;
    assertThat(bench.run(2).status()).isEqualTo(Status.FOLLOWING);
  }

  @Test
  void countsItsSilenceFromTheLastTelemetryForTheLinkMayHaveFailedBothWays() {
    Bench bench = new Bench().run(2);
    bench.linkUp = false;
    bench.run(1.1).linkUp = true;
    assertThat(bench.run(0.05).status()).isEqualTo(Status.CONFIRMING_MODE);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.6, 0.95})
  void doesNotFlapOnTelemetryThatComesTooSeldom(double gap) {
    Bench bench = new Bench().run(2);
    bench.outputs.clear();
    for (int sample = 0; sample < 10; sample++) {
      bench.linkUp = false;
      bench.run(gap).linkUp = true;
      bench.run(0.05);
    }
    assertThat(bench.all(Output.Silence.class)).hasSizeBetween(1, 2);
  }

  @Test
  void saysThatHoldIsUnconfirmedWhenTheLinkDiesJustBeforeAStop() {
    Bench bench = new Bench().run(2);
    bench.linkUp = false;
    bench.run(0.1).give(new Input.Stop());
    assertThat(bench.run(1).status()).isEqualTo(Status.HOLD_UNCONFIRMED);
  }

  @Test
  void asksOnceForOffboardAfterASecondOfSetpoints() {
    Bench bench = new Bench(true, null);
    bench.mode = FlightMode.HOLD;
    assertThat(bench.run(1).requests()).isEmpty();
    assertThat(bench.run(20).requests()).containsExactly(FlightMode.OFFBOARD);
    assertThat(bench.status()).isEqualTo(Status.OFFBOARD_REFUSED);
  }

  @Test
  void doesNotAskForOffboardOnceThePilotHasChangedMode() {
    Bench bench = new Bench(true, null);
    bench.mode = FlightMode.HOLD;
    bench.run(0.5).mode = FlightMode.OTHER;
    bench.run(0.2).mode = FlightMode.HOLD;
    assertThat(bench.run(5).status()).isEqualTo(Status.MODE_CHANGED);
    assertThat(bench.requests()).isEmpty();
  }

  @Test
  void goesOnEngagingAfterAGapInTelemetry() {
    Bench bench = new Bench(true, null);
    bench.mode = FlightMode.HOLD;
    bench.run(0.2).linkUp = false;
    bench.run(2).linkUp = true;
    assertThat(bench.run(1).requests()).isEmpty();
    assertThat(bench.run(1).requests()).containsExactly(FlightMode.OFFBOARD);
    assertThat(bench.all(Output.Silence.class)).as("one would withdraw the request").hasSize(1);
  }

  @Test
  void doubtsAnOffboardModeThatWasGrantedJustBeforeAGap() {
    Bench bench = new Bench(true, null);
    bench.mode = FlightMode.HOLD;
    bench.run(1.5).linkUp = false;
    bench.run(2).mode = FlightMode.OFFBOARD;
    bench.linkUp = true;
    assertThat(bench.run(1).commanding()).isFalse();
    assertThat(bench.run(1).status()).isEqualTo(Status.FOLLOWING);
  }

  @ParameterizedTest
  @EnumSource(names = {"HOLD", "RETURN", "OTHER"})
  void neverTakesControlBackAfterAModeChange(FlightMode mode) {
    Bench bench = new Bench().run(2);
    bench.mode = mode;
    assertThat(bench.run(0.05).commanding()).isFalse();

    bench.outputs.clear();
    bench.mode = FlightMode.OFFBOARD;
    bench.battery = 0;
    bench.run(3).give(new Input.Stop());
    assertThat(bench.run(1).outputs)
        .allMatch(output -> output instanceof Output.Slot || output instanceof Output.Finished);
    assertThat(bench.all(Output.Finished.class)).hasSize(1);
  }

  @Test
  void stopsCommandingWhileThePositionIsInvalid() {
    Bench bench = new Bench().run(2);
    bench.valid = false;
    assertThat(bench.run(0.05).status()).isEqualTo(Status.POSITION_INVALID);
    assertThat(bench.commanding()).isFalse();
    assertThat(bench.all(Output.Silence.class)).hasSize(1);
    bench.valid = true;
    assertThat(bench.run(0.05).status()).isEqualTo(Status.FOLLOWING);
  }

  @Test
  void treatsAPositionThatIsNotANumberAsInvalid() {
    Bench bench = new Bench().run(2);
    bench.position = new Vec3(Double.NaN, 0, 0);
    assertThat(bench.run(1).status()).isEqualTo(Status.POSITION_INVALID);
    assertThat(bench.all(Output.Command.class)).allMatch(c -> c.setpoint().motion().isFinite());
  }

  @Test
  void doubtsAnOffboardModeThatMayBeOlderThanTheFailsafe() {
    Bench bench = new Bench().run(2);
    bench.linkUp = false;
    bench.run(5).linkUp = true;
    assertThat(bench.run(1).status()).isEqualTo(Status.CONFIRMING_MODE);
    assertThat(bench.commanding()).isFalse();
    assertThat(bench.run(1).status()).isEqualTo(Status.FOLLOWING);
  }

  @Test
  void doubtsItAsWellAfterTheComputerHasStalled() {
    Bench bench = new Bench().run(2);
    bench.time += 3;
    assertThat(bench.run(0.05).commanding()).isFalse();
    assertThat(bench.run(2.5).status()).isEqualTo(Status.FOLLOWING);
  }

  @Test
  void doesNotUndoAFailsafeWhoseHeartbeatsWereLost() {
    Bench bench = new Bench().run(2);
    bench.valid = false;
    bench.run(1).valid = true;
    bench.outputs.clear();
    // PX4 left offboard after 1.5 s of silence, and the link serves the old mode for 3 s more.
    bench.run(3.5).mode = FlightMode.HOLD;

    assertThat(bench.run(2).all(Output.Command.class)).isEmpty();
    assertThat(bench.status()).isEqualTo(Status.MODE_CHANGED);
  }

  @Test
  void brakesAndAsksForHoldWhenToldToStop() {
    Bench bench = new Bench().run(2);
    bench.give(new Input.Stop());
    assertThat(bench.run(3).requests()).containsExactly(FlightMode.HOLD);
    assertThat(bench.commanding()).isTrue();
    assertThat(bench.setpoint().motion().velocity().norm()).isZero();

    bench.mode = FlightMode.HOLD;
    assertThat(bench.run(0.05).status()).isEqualTo(Status.STOPPED);
    assertThat(bench.outputs).last().isInstanceOf(Output.Finished.class);
  }

  @Test
  void leavesTheVehicleToItsFailsafeWhenHoldIsNotGranted() {
    Bench bench = new Bench().run(2);
    bench.give(new Input.Stop());
    assertThat(bench.run(5).status()).isEqualTo(Status.UNANSWERED);
    assertThat(bench.all(Output.Silence.class)).hasSize(1);
    assertThat(bench.all(Output.Finished.class)).hasSize(1);
  }

  @Test
  void sendsNoHoldToAVehicleThatItCannotSee() {
    Bench bench = new Bench().run(2);
    bench.linkUp = false;
    bench.run(1).give(new Input.Stop());
    assertThat(bench.run(0.05).all(Output.Finished.class)).hasSize(1);
    assertThat(bench.status()).isEqualTo(Status.HOLD_UNCONFIRMED);
    assertThat(bench.requests()).isEmpty();
  }

  @Test
  void doesNotInterruptAReturnToStop() {
    Bench bench = new Bench();
    bench.target = null;
    bench.run(2).battery = 0.1;
    bench.run(1.5).mode = FlightMode.RETURN;
    bench.give(new Input.Stop());
    assertThat(bench.run(1).requests()).containsExactly(FlightMode.RETURN);
    assertThat(bench.all(Output.Finished.class)).hasSize(1);
  }

  @Test
  void stopsGettingClearWhenTheBatteryFallsFasterThanItShould() {
    Bench bench = new Bench().run(2);
    bench.battery = 0.2;
    bench.run(3).battery = 0.19;
    assertThat(bench.run(3).status()).isEqualTo(Status.CLEARING);

    bench.battery = 0.18;
    assertThat(bench.run(0.1).requests()).containsExactly(FlightMode.RETURN);
  }

  @Test
  void passesOverAMomentsSagOfTheBattery() {
    Bench bench = new Bench().run(2);
    bench.battery = 0.1;
    bench.run(0.5).battery = 0.5;
    assertThat(bench.run(3).status()).isEqualTo(Status.FOLLOWING);
  }

  @Test
  void countsTheBatteryDownItselfWhenTheAutopilotCannot() {
    Bench bench = new Bench("battery.initial_j=26000");
    bench.battery = Double.NaN;
    assertThat(bench.run(10).status()).isEqualTo(Status.FOLLOWING);
    assertThat(bench.run(70).requests()).containsExactly(FlightMode.RETURN);
  }

  @ParameterizedTest
  @EnumSource
  void everyStatusFitsAGroundStationAndIsInTheManual(Status status) throws IOException {
    assertThat("Standoff " + status.text()).hasSizeLessThanOrEqualTo(50);
    assertThat(Files.readString(Path.of("docs", "supervisor.md"))).contains(status.text());
  }
}
