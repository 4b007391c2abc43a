package dev.standoff.target;

import static org.assertj.core.api.Assertions.assertThat;

import dev.standoff.geo.Vec3;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class IntakeTest {
  private final Rig rig = new Rig();

  @Test
  void staysWithTheFirstAircraftEvenWhenItFallsSilent() {
    rig.mavlink(Wire.globalPosition().v2(2));
    rig.ownship.time += 600;
    rig.mavlink(Wire.globalPosition().v2(3));
    assertThat(rig.tally.counts().describe()).isEqualTo("id 2: 1 report, dropped 1 other target");
  }

  @Test
  void waitsForTheAircraftThatTheSettingsName() {
    Rig chosen = new Rig(new TargetSettings("4b1a2c", 0, 0));
    chosen.mavlink(Wire.globalPosition().v2(2)).mavlink(Wire.adsb().v2(1));
    assertThat(chosen.tally.counts().describe())
        .isEqualTo("id 4B1A2C: 1 report, dropped 1 other target");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "1", "4B1A2C"})
  void neverLocksOnTheMonitorsOwnReports(String id) {
    Rig own = new Rig(new TargetSettings(id, 0, 30));
    own.ownship.velocity = new Vec3(12, 0, 0);
    for (int i = 0; i < 50; i++) {
      own.ownship.time += 0.2;
      Vec3 lately = own.ownship.position(own.ownship.time - 0.75);
      Vec3 glitch = new Vec3(0, i == 20 ? 30 : 0, 0);
      own.mavlink(Wire.globalPosition(lately.plus(glitch)).v2(1));
      own.mavlink(Wire.adsb().place(4, lately.plus(new Vec3(0, 6, 0))).v2(1));
    }
    assertThat(own.sightings).isEmpty();
    assertThat(own.dropped()).containsKey("own");
  }

  @Test
  void letsGoOfItsOwnBeaconWhoseFirstFixWasFarOut() {
    rig.ownship.armed = false;
    Vec3 pad = rig.ownship.position(100);
    for (int i = 0; i < 15; i++) {
      rig.ownship.time += 1;
      rig.mavlink(Wire.adsb().place(4, pad.plus(new Vec3(i == 0 ? 60 : 0.1 * i, 0, 0))).v2(1));
    }
    rig.mavlink(Wire.globalPosition().v2(2));

    assertThat(rig.tally.counts().lockedId()).hasValue("2");
  }

  @Test
  void locksOnATargetThatSharedThePadOnceItHasLeftAndKeepsItWhenItReturns() {
    Vec3 pad = rig.ownship.position(100);
    for (double height : new double[] {0, 10, 10, 10, 0}) {
      rig.mavlink(Wire.globalPosition(pad.plus(new Vec3(0, 0, height))).v2(2));
      rig.ownship.time++;
    }
    assertThat(rig.tally.counts().describe()).isEqualTo("id 2: 2 reports, dropped 3 own");
  }

  @Test
  void prefersAnAircraftsBestKindOfMessageWhileThatLasts() {
    rig.mavlink(Wire.remoteId().v2(2)).mavlink(Wire.globalPosition().v2(2));
    rig.mavlink(Wire.remoteId().v2(2));
    assertThat(rig.sightings).hasSize(2);
    rig.ownship.time += 3;
    assertThat(rig.mavlink(Wire.remoteId().v2(2)).sightings).hasSize(3);
  }

  @Test
  void passesOnAHundredReportsASecondAtTheMost() {
    for (int i = 0; i < 1000; i++) {
      rig.json("{'x':1,'y':2,'z':3}");
    }
    assertThat(rig.dropped()).isEqualTo(Map.of("flood", 900L));
    rig.ownship.time += 0.1;
    assertThat(rig.json("{'x':1,'y':2,'z':3}").sightings).hasSize(101);
  }

  @Test
  void dropsWhatArrivesBeforeTheAutopilotSpeaks() {
    rig.ownship.ready = false;
    assertThat(rig.json("{'x':1,'y':2,'z':3}").dropped()).containsOnlyKeys("not_ready");
  }
}
