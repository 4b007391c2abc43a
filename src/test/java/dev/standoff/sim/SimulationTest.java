package dev.standoff.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.standoff.Shared;
import dev.standoff.config.Settings;
import dev.standoff.control.FlightState;
import dev.standoff.control.Input;
import dev.standoff.control.Output;
import dev.standoff.geo.Motion;
import dev.standoff.geo.Track;
import dev.standoff.geo.Vec3;
import dev.standoff.plan.FlightPlanner;
import dev.standoff.plan.Scheme;
import dev.standoff.predict.Observation;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SimulationTest {
  @Test
  void startsEngagedBehindATargetThatIsAlreadyAtSpeed() {
    Flown flight = Flown.eastward();
    Truth start = flight.truthAt(0);
    assertThat(flight.slotAt(0).status().state()).isEqualTo(FlightState.TRACKING);
    assertThat(start.position().x()).isBetween(-18.0, -8.0);
    assertThat(start.position().z()).isGreaterThan(33);
    assertThat(start.velocity().x()).isCloseTo(6, within(1e-9));
    assertThat(flight.all(Output.Slot.class)).hasSize(201);
    assertThat(flight.all(Output.Command.class)).hasSize(801);
  }

  @Test
  void theSensorIsAsSlowLateAndNoisyAsItsSettings() {
    double now = 0;
    double squares = 0;
    int count = 0;
    for (Input input : Flown.eastward().inputs) {
      if (input instanceof Input.Vehicle vehicle) {
        now = vehicle.telemetry().time();
      } else if (input instanceof Input.Target target && now > 0) {
        Observation seen = target.sighting().observation();
        assertThat(now - seen.time()).isCloseTo(0.1, within(1e-9));
        assertThat(seen.velocity()).isNull();
        squares += Math.pow(seen.position().distanceTo(Flown.EASTWARD.at(seen.time())), 2);
        count++;
      }
    }
    assertThat(count).isEqualTo(200);
    assertThat(Math.sqrt(squares / (3 * count))).isCloseTo(0.5, within(0.05));
  }

  @Test
  void theSetpointStaysWithAVehicleThatCannotKeepUp() {
    Settings draggy =
        Flown.SETTINGS.with("sim.drag_per_s=1", "sim.wind_m_s=3", "sim.wind_from_deg=90");
    Track fast = Track.sampled(t -> new Vec3(11 * t, 0, 30), 0.2, 200);
    Flown flight = new Flown(draggy, Scenario.of(fast, draggy.sim(), 1));
    assertThat(flight.truthAt(40).velocity().x()).isLessThan(7);
    assertThat(flight.all(Output.Slot.class))
        .allMatch(slot -> slot.setpoint().motion().position().distanceTo(slot.position()) < 6);
    assertThat(flight.findings.violations()).isEmpty();
  }

  @Test
  void theGuardHoldsTheFenceAgainstAPlannerThatIgnoresIt() {
    Flown flight =
        new Flown(Flown.SETTINGS.with("fence.radius_m=50"), Flown.scenario(Flown.EASTWARD));
    assertThat(flight.all(Output.Command.class))
        .allMatch(command -> command.setpoint().motion().position().horizontalNorm() < 50.000001);
    assertThat(flight.all(Output.Slot.class)).anyMatch(Output.Slot::guarded);
  }

  @Test
  void aMonitorThatStartsLowAndOutsideTheFenceComesIn() {
    Settings fenced = Flown.SETTINGS.with("fence.radius_m=50");
    Track still = Track.sampled(t -> new Vec3(30, 0, 10), 0.2, 100);
    Flown flight =
        planned(fenced, Flown.scenario(still).startingFrom(Motion.atRest(new Vec3(70, 0, 1))));
    assertThat(fenced.fence().excess(flight.truthAt(20).position())).isNegative();
    assertThat(flight.findings.violations()).noneMatch(what -> what.contains("fence"));
    assertThat(flight.states()).containsExactly(FlightState.TRACKING);
  }

  @ParameterizedTest
  @ValueSource(strings = {"mantis", "m100", "neo", "air2s"})
  void keepsItsDistanceAndItsLimitsBehindARealFlight(String name) {
    Flown flight = planned(Flown.SETTINGS, Flown.scenario(Shared.track("tracks/" + name + ".csv")));
    assertThat(flight.findings.violations()).isEmpty();
    assertThat(flight.findings.closest()).isGreaterThan(5);
    assertThat(flight.all(Output.Slot.class)).noneMatch(Output.Slot::guarded);
  }

  @Test
  void theAuditFindsAMonitorThatIsTooNear() {
    Track level = Track.sampled(t -> new Vec3(0, 0, 30), 0.2, 100);
    Motion rushing = new Motion(new Vec3(8, 0, 30), new Vec3(-10, 0, 0), Vec3.ZERO);
    Flown flight = new Flown(Flown.SETTINGS, Flown.scenario(level).startingFrom(rushing));
    assertThat(flight.findings.violations()).singleElement().asString().startsWith("separation");
  }

  @Test
  void theAuditTimesAClimbAtAMonitorThatFollowsBehind() {
    Settings strong = Flown.SETTINGS.with("target.max_climb_m_s=5");
    for (int seconds : new int[] {3, 6}) {
      Track climbing =
          Track.sampled(
              t -> new Vec3(8 * t, 0, 30 + 4.5 * Math.max(0, Math.min(seconds, t - 2))), 0.2, 60);
      List<String> departures =
          new Flown(strong, Flown.scenario(climbing)).findings.outsideEnvelope();

      assertThat(departures.toString().contains("target.manoeuvre_s")).isEqualTo(seconds > 4);
    }
  }

  @Test
  void theAuditFindsWhatAGuardWithLooserSettingsLetsThrough() {
    Settings strict = Flown.SETTINGS.with("limits.speed_m_s=4", "fence.radius_m=100");
    Scenario scenario = Flown.scenario(Flown.EASTWARD);
    Simulation flight =
        new Simulation(Flown.setup(Flown.SETTINGS), planner(Flown.SETTINGS), scenario);
    Audit audit = new Audit(flight, scenario, Flown.setup(strict));
    flight.listen(audit).run();
    List<String> violations = audit.findings().violations();
    assertThat(violations).anyMatch(what -> what.contains("velocity was 6.00 m/s"));
    assertThat(violations).anyMatch(what -> what.contains("outside the fence"));
  }

  private static Flown planned(Settings settings, Scenario scenario) {
    return new Flown(settings, planner(settings), scenario);
  }

  private static FlightPlanner planner(Settings settings) {
    return FlightPlanner.create(settings.mission(), settings.solver(), Scheme.PROPOSED);
  }
}
