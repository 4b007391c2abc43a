package dev.standoff.target;

import static dev.standoff.target.Rig.assertNear;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.standoff.control.TargetSource.Frame;
import dev.standoff.geo.Covariance;
import dev.standoff.predict.Observation;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;

class MavlinkTest {
  @Test
  void globalPositionIsAboveSeaLevelWithVelocityNorthEastDown() {
    Rig rig = send(Wire.globalPosition().i16(20, 100, -200, 50, 0xFFFF));
    assertNear(rig.last().position(), 30, 40, 50);
    assertNear(rig.last().velocity(), -2, 1, -0.5);
    assertThat(rig.sightings.get(0).frame()).isEqualTo(Frame.AUTOPILOT);
    assertThat(rig.tally.counts().lockedId()).hasValue("200");
  }

  @Test
  void bootTimeIsUnsignedMillisecondsAndOrdersLateReports() {
    Rig rig = send(Wire.globalPosition().i32(0, 0x8000_0064L));
    rig.mavlink(Wire.globalPosition().i32(0, 0x8000_0064L - 300).v2(200));
    assertThat(rig.last().time()).isCloseTo(99.7, within(1e-6));
  }

  @Test
  void followTargetGivesVelocityAndAccuracyOnlyWhenItKnowsThem() {
    Observation full = send(Wire.followTarget().i8(92, 3).f32(28, 1, 2, 3).f32(80, 2, 4)).last();
    assertNear(full.position(), 30, 40, 50);
    assertNear(full.velocity(), 2, 1, -3);
    assertThat(full.accuracy()).isEqualTo(Covariance.ofDeviations(2, 4));
    assertThat(send(Wire.followTarget().f32(80, 2, 2, 4)).last().accuracy())
        .isEqualTo(full.accuracy());

    assertThat(send(Wire.followTarget().f32(28, 1, 2, 3)).last().velocity()).isNull();
    assertThat(send(Wire.followTarget().i8(92, 3)).last().velocity()).isNull();
    float nan = Float.NaN;
    assertThat(send(Wire.followTarget().i8(92, 3).f32(28, nan).f32(80, nan, nan, nan)).last())
        .extracting(Observation::velocity, Observation::accuracy)
        .containsOnlyNulls();
  }

  @Test
  void aSenderWithoutAClockIsTimedByArrival() {
    Rig rig = send(Wire.followTarget());
    rig.ownship.time = 101;
    assertThat(rig.mavlink(Wire.followTarget().v2(200)).last().time()).isEqualTo(101);
  }

  @Test
  void adsbClimbsUpwardAndIsAsOldAsItSays() {
    Rig rig = send(Wire.adsb().i16(16, 27_000, 500, 150, 1 | 2 | 4 | 8 | 128).i8(37, 2));
    assertNear(rig.last().position(), 30, 40, 50);
    assertNear(rig.last().velocity(), -5, 0, 1.5);
    assertThat(rig.last().time()).isEqualTo(98);
    assertThat(rig.tally.counts().lockedId()).hasValue("4B1A2C");

    assertThat(send(Wire.adsb().i16(16, 0, 500, 0, 1 | 2 | 8)).last().velocity()).isNull();
    assertThat(send(Wire.adsb().i16(16, 0, 0xFFFF, 0, 0x8F)).last().velocity()).isNull();
    assertThat(send(Wire.adsb().i8(37, 200)).dropped()).containsOnlyKeys("stale");
  }

  @Test
  void adsbKeepsTheClimbWhoseFlagPx4HasDropped() {
    assertNear(send(Wire.adsb().i16(16, 9000, 500, 150, 0x3F)).last().velocity(), 5, 0, 1.5);
    assertNear(send(Wire.adsb().i16(16, 9000, 500, 0x7FFF, 0xBF)).last().velocity(), 5, 0, 0);
  }

  @Test
  void adsbIsDoubtedAlongItsTrackForItsAgeInWholeSeconds() {
    Covariance doubt = send(Wire.adsb().i16(16, 9000, 2000, 0, 0xBF)).last().accuracy();
    assertThat(Math.sqrt(doubt.xx())).isCloseTo(Math.hypot(5, 20 / Math.sqrt(3)), within(0.1));
    assertThat(Math.sqrt(doubt.yy())).isCloseTo(5, within(0.01));
  }

  @Test
  void adsbAnswersToItsCallSign() {
    Rig rig = new Rig(new TargetSettings("hb-kite", 0, 0));
    rig.mavlink(Wire.adsb().i16(22, 0x13).text(27, "HB-KITE ").v2(1));
    assertThat(rig.tally.counts().describe()).isEqualTo("id 4B1A2C: 1 report");
  }

  @Test
  void saysOnceWhatWasHeardWhenNoneOfItIsAPosition() {
    Rig rig = new Rig();
    for (int second = 0; second < 20; second++, rig.ownship.time++) {
      rig.mavlink(Wire.blank(30, 39, 28).v2(1)).mavlink(Wire.blank(30, 39, 28).v2(1));
      rig.mavlink(Wire.heartbeat(8).v2(1));
    }
    assertThat(rig.notes)
        .singleElement()
        .asString()
        .contains("11 ATTITUDE, 5 HEARTBEAT", "ADSB_VEHICLE");
  }

  @Test
  void namesTheAircraftThatAreHeardInPlaceOfTheTarget() {
    Rig rig = new Rig(new TargetSettings("ABCDEF", 0, 0));
    for (int second = 0; second < 20; second++, rig.ownship.time++) {
      rig.mavlink(Wire.adsb().v2(1));
    }
    assertThat(rig.notes)
        .last()
        .asString()
        .contains("6 ADSB_VEHICLE", "6 other target", "Aircraft: 4B1A2C");
  }

  @Test
  void suspectsTheBaudRateWhenNothingIsAFrame() {
    Rig rig = new Rig();
    for (int second = 0; second < 6; second++, rig.ownship.time++) {
      rig.mavlink(new byte[100]);
    }
    assertThat(rig.notes).last().asString().contains("600 bytes", "baud rate");
  }

  @Test
  void anAdsbFixThatIsSentAgainIsNoNewSighting() {
    Wire moving = Wire.adsb().i16(16, 0, 500, 0, 0x8F);
    assertThat(send(moving).mavlink(moving.v2(200)).dropped()).containsOnlyKeys("repeated");
  }

  @Test
  void remoteIdIsAboveTheEllipsoidAndTimedFromTheHour() {
    Observation seen =
        send(Wire.remoteId().f32(20, 3599.75f).i16(24, 9000, 500, -100).i8(54, 11, 4)).last();
    assertNear(seen.position(), 30, 40, 50 - ScriptedOwnship.GEOID);
    assertNear(seen.velocity(), 5, 0, -1);
    assertThat(seen.time()).isCloseTo(99.5, within(1e-3));
    assertThat(seen.accuracy()).isEqualTo(Covariance.ofDeviations(3 / 2.45, 10 / 1.96));
  }

  @Test
  void remoteIdLeavesOutAVelocityThatIsUnknownOrCoarse() {
    assertThat(send(Wire.remoteId().i16(24, 36_100, 500, 0)).last().velocity()).isNull();
    assertThat(send(Wire.remoteId().i16(24, 0, 25_500, 0)).last().velocity()).isNull();
    assertThat(send(Wire.remoteId().i16(24, 0, 500, 0).i8(57, 1)).last().velocity()).isNull();
    assertNear(send(Wire.remoteId().i16(24, 36_100, 0, 100)).last().velocity(), 0, 0, 1);
  }

  @Test
  void remoteIdNamesAnAircraftByTextOrElseInHexadecimal() {
    assertThat(send(Wire.remoteId().i8(32, 'A', '7', 'x')).tally.counts().lockedId())
        .hasValue("A7x");
    assertThat(send(Wire.remoteId().i8(32, 0x1B, 0x5B, 0xC0)).tally.counts().lockedId())
        .hasValue("1B5BC0");
  }

  @Test
  void anUnknownPositionOrHeightIsNeverASighting() {
    Map.of(
            Wire.globalPosition().i32(4, 0).i32(8, 0), "no_fix",
            Wire.globalPosition().i32(4, Integer.MAX_VALUE), "no_fix",
            Wire.followTarget().i8(92, 2), "no_fix",
            Wire.followTarget().f32(24, Float.NaN), "no_height",
            Wire.adsb().i16(22, 2), "no_fix",
            Wire.adsb().i16(22, 1), "no_height",
            Wire.adsb().i32(12, Integer.MAX_VALUE), "no_height",
            Wire.remoteId().i32(0, 0).i32(4, 0), "no_fix",
            Wire.remoteId().i8(52, 4), "no_fix",
            Wire.remoteId().f32(12, -1000, -1000), "no_height")
        .forEach((wire, reason) -> assertThat(send(wire).dropped()).containsOnlyKeys(reason));
  }

  @Test
  void readsEveryIntactFrameOfADatagram() {
    byte[] corrupt = Wire.globalPosition().v2(2);
    corrupt[15] ^= 1;
    ByteArrayOutputStream datagram = new ByteArrayOutputStream();
    datagram.writeBytes(Wire.blank(0, 50, 9).v2(2));
    datagram.writeBytes(Wire.globalPosition().i32(0, 10).v1(2));
    datagram.writeBytes(corrupt);
    datagram.writeBytes(Wire.globalPosition().i32(0, 20).signed(2));
    datagram.writeBytes(Wire.globalPosition().i32(0, 30).v2(2));
    datagram.writeBytes(Arrays.copyOf(Wire.globalPosition().v2(2), 20));
    Rig rig = new Rig().mavlink(datagram.toByteArray());
    assertThat(rig.sightings).hasSize(3);
    assertThat(rig.dropped()).isEqualTo(Map.of("malformed", 2L));
  }

  private static Rig send(Wire wire) {
    return new Rig().mavlink(wire.v2(200));
  }
}
