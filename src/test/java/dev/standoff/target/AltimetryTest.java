package dev.standoff.target;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.standoff.geo.Vec3;
import dev.standoff.predict.Observation;
import org.junit.jupiter.api.Test;

/** The monitor's ground is 400 m above the sea and 448 m above the ellipsoid. */
class AltimetryTest {
  private static final float UNKNOWN = -1000;

  private final Rig rig = new Rig();

  @Test
  void losingTheGeodeticAltitudeMakesNoStep() {
    assertHeight(remoteId(333, 498, 10), 50, 1.5);
    assertHeight(remoteId(335, UNKNOWN, 12), 52, 2.5);
    assertHeight(remoteId(338, UNKNOWN, UNKNOWN), 55, 2.5);
  }

  @Test
  void theTakeOffPointInTheSystemMessagePlacesAHeightAboveIt() {
    rig.mavlink(Wire.system(0, 478).v2(1));
    assertHeight(remoteId(UNKNOWN, UNKNOWN, 20), 50, 1.5);
  }

  @Test
  void soDoesTheSameInAPack() {
    Wire system = Wire.blank(0, 0, 25).i8(0, 0x42).i16(18, 2 * 1478);
    Wire location = Wire.broadcastLocation().i16(15, 0, 2 * 1020).i8(19, 0x5B);
    assertHeight(Wire.pack(location, system), 50, 1.5);
  }

  @Test
  void aPilotsOwnAltitudeSaysNothingOfTheTakeOffPoint() {
    rig.mavlink(Wire.system(1, 478).v2(1));
    assertHeight(remoteId(UNKNOWN, UNKNOWN, 20), 20, 10.4);
  }

  @Test
  void aHeightAboveTakeOffCountsFromHomeForAMonitorThatIsAlreadyInTheAir() {
    rig.ownship.home = new Vec3(0, 0, 7);
    assertHeight(remoteId(UNKNOWN, UNKNOWN, 20), 27, 10.4);
  }

  @Test
  void anothersGroundIsTheMoreInDoubtTheFartherOffItIs() {
    assertHeight(remoteId(UNKNOWN, UNKNOWN, 20).place(0, new Vec3(1000, 0, 0)).i8(53, 1), 20, 51);
  }

  @Test
  void aPressureAltitudeAloneIsNotFollowed() {
    assertThat(rig.mavlink(remoteId(333, UNKNOWN, UNKNOWN).v2(1)).dropped())
        .containsOnlyKeys("no_height");
  }

  @Test
  void px4ItselfGivesItsGeodeticAltitudeAboveTheSea() {
    rig.mavlink(Wire.heartbeat(12).v2(1));
    assertHeight(remoteId(UNKNOWN, 450, UNKNOWN), 50, 1.5);
  }

  @Test
  void anAdsbBarometerIsCorrectedByTheGeometricAltitudeBeforeIt() {
    assertHeight(Wire.adsb().i32(12, 470_000), 70, 16.8);
    assertHeight(Wire.adsb().i32(12, 498_000).i8(26, 1), 50, 7.5);
    assertHeight(Wire.adsb().i32(12, 470_000), 50, 7.8);
    assertHeight(Wire.adsb().i32(12, 475_000), 55, 7.8);
  }

  private static Wire remoteId(float pressure, float geodetic, float height) {
    return Wire.remoteId().f32(8, pressure, geodetic, height).i8(54, 11, 5);
  }

  private void assertHeight(Wire wire, double height, double deviation) {
    rig.ownship.time++;
    Observation seen = rig.mavlink(wire.v2(1)).last();
    assertThat(seen.position().z()).isCloseTo(height, within(0.1));
    assertThat(Math.sqrt(seen.accuracy().zz())).isCloseTo(deviation, within(0.1));
  }
}
