package dev.standoff.target;

import static dev.standoff.target.Rig.assertNear;
import static org.assertj.core.api.Assertions.assertThat;

import dev.standoff.control.TargetSource.Sighting;
import dev.standoff.geo.Vec3;
import dev.standoff.predict.Observation;
import dev.standoff.target.HeardAircraft.Role;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** The monitor is at (-100, 0, 20), and the target is never heard unless a test sends it. */
class TrafficTest {
  private final Rig rig = new Rig(new TargetSettings("ABCDEF", 0, 0));

  @Test
  void eachOtherAircraftKeepsANumberOfItsOwnAndIsStillCounted() {
    for (int second = 0; second < 3; second++, rig.ownship.time++) {
      adsb(0xABCDEF, new Vec3(0, 0, 0));
      adsb(1, new Vec3(0, 100, 0));
      rig.json("{'id':'radar 7','x':5,'y':6,'z':7}");
    }
    assertThat(rig.sightings)
        .extracting(Sighting::aircraft)
        .containsExactly(0, 2, 3, 0, 2, 3, 0, 2, 3);
    assertThat(rig.tally.counts().describe())
        .isEqualTo("id ABCDEF: 3 reports, dropped 6 other target");
  }

  @Test
  void onlyTheNearestOfABusySkyArePassedOn() {
    for (int second = 0; second < 3; second++, rig.ownship.time++) {
      rig.sightings.clear();
      for (int i = 300; i >= 1; i--) {
        adsb(i, new Vec3(50 * i, 0, 0));
      }
    }
    assertThat(rig.sightings)
        .hasSize(Airspace.NEAREST)
        .allMatch(it -> it.observation().position().x() < 401);
    assertThat(rig.intake.heard()).hasSize(Airspace.MOST_REMEMBERED);
  }

  @Test
  void anIntruderIsStillPassedOnWhenItIsUponTheMonitor() {
    for (int second = 0; second < 60; second++, rig.ownship.time++) {
      adsb(1, new Vec3(-100, Math.max(3, 60 - 10 * second), 0));
    }
    assertThat(rig.sightings).hasSize(60);
  }

  @Test
  void theMonitorsOwnBeaconIsNoTrafficThoughItIsLateAndPoor() {
    rig.ownship.velocity = new Vec3(12, 0, 0);
    Random random = new Random(2);
    for (int second = 0; second < 300; second++, rig.ownship.time++) {
      Vec3 error = new Vec3(random.nextGaussian(0, 12), random.nextGaussian(0, 12), 0);
      Vec3 then = rig.ownship.position(rig.ownship.time - random.nextDouble(0.2, 2));
      rig.mavlink(Wire.remoteId().place(0, then.plus(error)).v2(1));
    }
    assertThat(rig.sightings).isEmpty();
    assertThat(rig.intake.heard()).extracting(HeardAircraft::role).containsExactly(Role.OWN);
  }

  @Test
  void anOwnBeaconWhoseFirstFixWasWildIsKnownOnceItHasKeptWithTheMonitor() {
    rig.ownship.velocity = new Vec3(5, 0, 0);
    adsb(1, new Vec3(500, 0, 0));
    for (int second = 0; second < 60; second++, rig.ownship.time++) {
      adsb(1, rig.ownship.position(rig.ownship.time));
    }
    assertThat(rig.sightings).hasSize(11);
  }

  @Test
  void aGroundRadarsTrackOfTheMonitorIsNoTraffic() {
    assertThat(rig.json("{'id':9,'x':-98,'y':1,'z':26}").dropped()).containsOnlyKeys("own");
  }

  @Test
  void anAircraftWithNoHeightIsTakenToBeAtAnyAndAnOldFixKeepsItsTime() {
    Observation seen = rig.mavlink(Wire.adsb().i16(22, 1).i8(37, 6).v2(1)).last();
    assertNear(seen.position(), 30, 40, 20);
    assertThat(seen.accuracy().zz()).isGreaterThan(100 * 100);
    assertThat(seen.time()).isEqualTo(94);
  }

  @Test
  void theTargetsHeightOffsetIsNotAnothers() {
    Rig offset = new Rig(new TargetSettings("ABCDEF", 0, 30));
    assertNear(offset.mavlink(Wire.adsb().v2(1)).last().position(), 30, 40, 50);
  }

  @Test
  void listsEachAircraftWithItsPlaceRateAgeAndAccuracy() {
    for (int i = 0; i < 5; i++, rig.ownship.time += 0.5) {
      rig.json(
          "{'id':'abcdef','x':-70,'y':40,'z':32,'age':0.3,'accuracy':2,'vertical_accuracy':4}");
      rig.json("{'id':'slow','x':0,'y':0,'z':0,'age':20}");
    }
    assertThat(rig.intake.heard().get(0))
        .isEqualTo(new HeardAircraft("abcdef", "JSON", Role.TARGET, 50, 12, 2, 0.3, 2, 4, ""));
    assertThat(rig.intake.heard().get(1).remark()).contains("20.0 s old");
  }

  private void adsb(int address, Vec3 place) {
    rig.mavlink(Wire.adsb().i32(0, address).place(4, place).v2(1));
  }
}
