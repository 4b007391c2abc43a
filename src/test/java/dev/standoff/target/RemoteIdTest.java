package dev.standoff.target;

import static dev.standoff.target.Rig.assertNear;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.standoff.control.TargetSource.Sighting;
import dev.standoff.geo.Covariance;
import dev.standoff.geo.Vec3;
import dev.standoff.predict.Observation;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RemoteIdTest {
  private static final String SERIAL = "1596F0000000KITE0007";

  private final Rig rig = new Rig();

  @Test
  void aPackIsReadInTheUnitsOfTheBroadcast() {
    Wire location = Wire.broadcastLocation().i8(1, 0x22, 90, 22, -3).i8(19, 0x4A).i16(21, 35_995);
    Observation seen = rig.mavlink(Wire.pack(location).v2(1)).last();
    assertNear(seen.position(), 30, 40, 2);
    assertNear(seen.velocity(), -5.5, 0, -1.5);
    assertThat(seen.time()).isCloseTo(99.25, within(1e-3));
    assertThat(seen.accuracy()).isEqualTo(Covariance.ofDeviations(10 / 2.45, 10 / 1.96));
  }

  @Test
  void aPackHasACoarserScaleForHighSpeedsAndValuesForUnknownOnes() {
    assertNear(inPack(Wire.broadcastLocation().i8(1, 0x21, 0, 3)).velocity(), 0, 66, 0);
    assertNear(inPack(Wire.broadcastLocation().i8(1, 0x20, 0, 20, 126)).velocity(), 0, 5, 0);
    assertThat(inPack(Wire.broadcastLocation().i8(1, 0x21, 0, 255)).velocity()).isNull();
    assertThat(inPack(Wire.broadcastLocation().i8(1, 0x22, 181, 20)).velocity()).isNull();
  }

  @Test
  void aPackOfAnImpossibleShapeIsMalformed() {
    rig.mavlink(Wire.pack(Wire.broadcastLocation()).i8(22, 24).v2(1));
    rig.mavlink(Wire.pack(Wire.broadcastLocation()).i8(23, 10).v2(1));
    assertThat(rig.dropped()).isEqualTo(Map.of("malformed", 2L));
  }

  @ParameterizedTest
  @ValueSource(strings = {SERIAL, "che.12345", "0a:00:00:b1:c2:00", "0A0000B1C200", "0A0000B1C2"})
  void anAircraftAnswersToItsSerialNumberRegistrationAndAddress(String id) {
    Rig chosen = new Rig(new TargetSettings(id, 0, 0));
    Wire pack =
        Wire.pack(
            Wire.broadcastLocation(),
            Wire.broadcastId(1, SERIAL),
            Wire.broadcastId(2, "CHE.12345"));
    chosen.mavlink(pack.i8(2, 0x0A, 0, 0, 0xB1, 0xC2, 0).v2(1));
    assertThat(chosen.tally.counts().describe()).isEqualTo("id " + SERIAL + ": 1 report");
  }

  @Test
  void theLockFollowsTheSerialNumberToAnotherRadio() {
    rig.mavlink(Wire.remoteId().text(32, "first").v2(1));
    rig.mavlink(Wire.basicId(1, SERIAL).text(2, "second").v2(1));
    rig.mavlink(Wire.remoteId().text(32, "second").v2(1));
    rig.mavlink(Wire.basicId(1, SERIAL).text(2, "first").v2(1));
    rig.mavlink(Wire.remoteId().text(32, "first").v2(1));
    rig.mavlink(Wire.remoteId().text(32, "second").v2(1));
    assertThat(rig.sightings).extracting(Sighting::aircraft).containsExactly(0, 2, 0, 0);
    assertThat(rig.intake.heard()).extracting(HeardAircraft::id).containsExactly(SERIAL);
  }

  @Test
  void packsWithNoAddressAreToldApartByTheirSerialNumbers() {
    for (String serial : List.of(SERIAL, "ANOTHER", SERIAL)) {
      rig.mavlink(Wire.pack(Wire.broadcastId(1, serial), Wire.broadcastLocation()).v2(1));
    }
    assertThat(rig.sightings).extracting(Sighting::aircraft).containsExactly(0, 2, 0);
  }

  @Test
  void stampsDateFixesThatAreUpToTwoSecondsLateAcrossTheHour() {
    Random random = new Random(1);
    for (int i = -30; i < 30; i++) {
      rig.ownship.time = 99.75 + i + random.nextDouble(1, 2);
      rig.mavlink(Wire.remoteId().f32(20, Math.floorMod(i, 3600)).v2(1));
      assertThat(rig.last().time()).isCloseTo(99.75 + i, within(2e-3));
    }
    assertThat(rig.sightings).hasSize(60);
  }

  @Test
  void aReceiverThatIsAlwaysTooSlowIsNotTakenForAFastOne() {
    for (int i = 0; i < 30; i++) {
      rig.ownship.time = 104.75 + i;
      rig.mavlink(Wire.remoteId().f32(20, i).v2(1));
    }
    assertThat(rig.dropped()).isEqualTo(Map.of("stale", 30L));
    assertThat(rig.notes.get(0)).contains("5.0 s old", "set this computer's clock");
  }

  @ParameterizedTest
  @ValueSource(floats = {0xFFFF, 1234})
  void aFixOfUnknownAgeIsDoubtedAlongItsTrack(float stamp) {
    Covariance doubt = rig.mavlink(eastward(0).f32(20, stamp).v2(1)).last().accuracy();
    assertThat(Math.sqrt(doubt.xx())).isCloseTo(10, within(0.1));
    assertThat(Math.sqrt(doubt.yy())).isCloseTo(1.2, within(0.1));
    assertThat(rig.notes).singleElement().asString().contains("target.latency_s");
  }

  @Test
  void aFixThatComesAgainIsNoNewSightingWhateverItsStamp() {
    rig.ownship.time = 102;
    List.of(eastward(0), eastward(1), eastward(0), eastward(2), eastward(2).f32(20, 2.2f))
        .forEach(wire -> rig.mavlink(wire.v2(1)));
    assertThat(rig.tally.counts().describe()).endsWith("3 reports, dropped 2 repeated");
  }

  @Test
  void aStampThatNeverChangesIsIgnored() {
    for (int i = 0; i < 10; i++, rig.ownship.time++) {
      rig.mavlink(eastward(i).f32(20, 0).v2(1));
    }
    assertThat(rig.sightings).hasSize(8);
    assertThat(rig.last().time()).isEqualTo(109);
  }

  @Test
  void aMissingClimbIsTakenFromTheHeights() {
    for (int i = 0; i < 4; i++, rig.ownship.time++) {
      rig.mavlink(eastward(i).i16(28, 6300).f32(12, 470 + 2 * i).v2(1));
    }
    assertNear(rig.last().velocity(), 10, 0, 2);
  }

  @Test
  void anUnknownAccuracyIsTheWorstThatTheRulesAllow() {
    assertThat(inPack(Wire.broadcastLocation()).accuracy())
        .isEqualTo(Covariance.ofDeviations(30 / 2.45, 46 / 1.96));
  }

  /** At 10 m/s, good to 3 m, and stamped with this second after the hour. */
  private static Wire eastward(int second) {
    return Wire.remoteId()
        .place(0, new Vec3(10 * second, 0, 0))
        .f32(20, second)
        .i16(24, 9000, 1000)
        .i8(54, 11, 5);
  }

  private static Observation inPack(Wire location) {
    return new Rig().mavlink(Wire.pack(location).v2(1)).last();
  }
}
