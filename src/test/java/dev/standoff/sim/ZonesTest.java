package dev.standoff.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.standoff.config.Settings;
import dev.standoff.control.FlightMode;
import dev.standoff.control.Output;
import dev.standoff.geo.Motion;
import dev.standoff.geo.Track;
import dev.standoff.geo.Vec3;
import dev.standoff.plan.Scheme;
import dev.standoff.run.Wiring;
import dev.standoff.site.Site;
import dev.standoff.site.Sites;
import dev.standoff.site.Zone;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ZonesTest {
  private static final Settings ZOOM = Settings.profile("zoom");

  private static Flown planned(Settings settings, Scenario scenario) {
    return new Flown(settings, Wiring.planner(settings, Scheme.PROPOSED), scenario);
  }

  private static Scenario eastward(double speed, double seconds, Zone zone, String... faults) {
    Track track = Track.sampled(t -> new Vec3(speed * t, 0, 30), 0.2, (int) (5 * seconds));
    return Flown.scenario(track, faults).within(Sites.of(zone));
  }

  private static double leastClearance(Flown flight, Site site) {
    return flight.all(Output.Slot.class).stream()
        .mapToDouble(slot -> site.clearance(slot.position()))
        .min()
        .orElseThrow();
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 90, 180, 270})
  void goesRoundAnEllAndKeepsTheTargetInRange(int turn) {
    Scenario scenario = eastward(6, 50, Sites.ell(new Vec3(140, 0, 0), turn));

    Flown flight = planned(ZOOM, scenario);

    assertThat(flight.findings.violations()).isEmpty();
    assertThat(flight.findings.inRange()).isGreaterThan(0.95);
    assertThat(leastClearance(flight, scenario.site())).isGreaterThan(1);
    assertThat(flight.all(Output.Slot.class)).noneMatch(Output.Slot::guarded);
  }

  @Test
  void picksTheTargetUpBeyondAZoneThatIsFarWiderThanTheRange() {
    Scenario scenario = eastward(3, 70, Zone.circle(false, new Vec3(100, 10, 0), 70));

    Truth end = planned(Flown.SETTINGS, scenario).truthAt(70);

    assertThat(end.position().distanceTo(end.target())).isLessThan(20);
  }

  @Test
  void staysInsideAGeofenceThatTheTargetLeavesAtSpeed() {
    Scenario scenario = eastward(10, 25, Sites.polygon(true, -80, -60, 120, -60, 120, 60, -80, 60));

    Flown flight = planned(Flown.SETTINGS, scenario);

    assertThat(flight.findings.violations()).isEmpty();
    assertThat(leastClearance(flight, scenario.site())).isBetween(1.0, 5.0);
  }

  @Property(tries = 25, seed = "4", shrinking = ShrinkingMode.OFF)
  void theFilterAloneKeepsAPlannerThatIgnoresZonesOutOfThem(
      @ForAll @IntRange(max = 100_000) int seed) {
    Scenario open =
        Scenario.of(
            TargetKind.ROAM.flight(seed, 30, Flown.SETTINGS.limits()), Flown.SETTINGS.sim(), seed);

    Flown flight = new Flown(Flown.SETTINGS, open.within(ZoneDraw.of(open, true)));

    assertThat(flight.findings.violations()).isEmpty();
  }

  @Test
  void theAuditMeasuresHowDeepASetpointIsInAZone() {
    ZoneAudit audit =
        new ZoneAudit(Sites.of(Sites.ell(Vec3.ZERO, 0), Zone.circle(true, Vec3.ZERO, 100)));

    assertThat(audit.depth(new Vec3(0, 0, 30))).isZero();
    assertThat(audit.depth(new Vec3(-37, 0, 30))).isCloseTo(3, within(1e-9));
    assertThat(audit.depth(new Vec3(0, 107, 30))).isCloseTo(7, within(1e-9));
  }

  @Test
  void onALowBatteryGetsRoundAZoneBeforeAskingForReturn() {
    Scenario scenario = eastward(6, 90, Sites.ell(new Vec3(110, 0, 0), 0), "battery@42");

    Flown flight = planned(ZOOM, scenario);

    assertThat(flight.all(Output.ModeRequest.class))
        .extracting(Output.ModeRequest::mode)
        .contains(FlightMode.RETURN);
    assertThat(flight.truthAt(90).position().x()).isLessThan(60);
    assertThat(leastClearance(flight, scenario.site())).isPositive();
  }

  @Test
  void aMonitorThatIsHandedOverInsideAZoneLeavesIt() {
    Scenario scenario =
        eastward(0, 20, Zone.circle(false, new Vec3(-10, 0, 0), 25))
            .startingFrom(Motion.atRest(new Vec3(-20, 0, 45)));

    Flown flight = planned(Flown.SETTINGS, scenario);

    assertThat(flight.findings.violations()).isEmpty();
    assertThat(scenario.site().clearance(flight.truthAt(20).position())).isGreaterThan(1);
  }
}
