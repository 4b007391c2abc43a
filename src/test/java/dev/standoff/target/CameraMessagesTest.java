package dev.standoff.target;

import static dev.standoff.target.Rig.assertNear;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.standoff.control.Sightline.Ranging;
import dev.standoff.control.TargetSource.Sighting;
import dev.standoff.geo.Covariance;
import dev.standoff.geo.Vec3;
import dev.standoff.predict.Observation;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CameraMessagesTest {
  private static final int CAMERA = 100;
  private static final float NAN = Float.NaN;

  private final Rig rig = Rig.withCamera();

  @Test
  void aRectangleOrAPointWithARadiusGivesTheRange() {
    send(Wire.trackedRectangle().f32(12, 0.74f, 0.24f, 0.76f, 0.26f));
    assertNear(rig.lastLine().offset(), 25, -12.5, 6.25);
    assertThat(rig.last().time()).isCloseTo(99.9, within(1e-9));
    send(Wire.trackedRectangle().f32(0, 0.25f, 0.75f, 0.01f, NAN, NAN, NAN, NAN).i8(29, 1));
    assertNear(rig.lastLine().offset(), 25, 12.5, -6.25);
  }

  @ParameterizedTest
  @CsvSource({"0,0", "1,1", "2,0", "3,0", "5,1", "9,0"})
  void countsOnlyWhileItTracksWhatItSees(int status, int count) {
    send(Wire.trackedPosition().i8(48, status));
    send(Wire.trackedRectangle().i8(28, status));
    assertThat(rig.sightings).hasSize(2 * count);
    assertThat(rig.notes).isEmpty();
  }

  @Test
  void whatIsUnknownOrOutOfRangeIsDropped() {
    send(Wire.trackedRectangle().f32(20, NAN));
    send(Wire.trackedRectangle().f32(0, 0.5f, 0.5f, NAN).i8(29, 1));
    send(Wire.trackedRectangle().f32(12, 740, 120, 760, 130));
    send(Wire.trackedPosition().f32(8, NAN));
    send(Wire.trackedPosition().i32(0, Integer.MAX_VALUE));
    assertThat(rig.dropped())
        .isEqualTo(Map.of("no_fix", 2L, "no_range", 1L, "malformed", 1L, "no_height", 1L));
  }

  @Test
  void theReportedFieldOfViewHoldsWhileItIsFresh() {
    Wire box = Wire.trackedRectangle().f32(12, 0.74f, 0.24f, 0.76f, 0.26f);
    send(Wire.fieldOfView(53.1301f, 53.1301f));
    send(Wire.fieldOfView(NAN, NAN));
    rig.after(4);
    assertNear(send(box).lastLine().offset(), 50, -12.5, 12.5);
    rig.after(2);
    assertNear(send(box).lastLine().offset(), 25, -12.5, 6.25);
    assertThat(rig.notes).anyMatch(note -> note.contains("stopped reporting its field of view"));
  }

  @Test
  void aTrackerTakesItsOwnFieldOfViewOrTheOnlyOne() {
    send(Wire.fieldOfView(53.1301f, NAN));
    assertNear(rig.mavlink(Wire.trackedRectangle().v2(1, 191)).lastLine().offset(), 50, 0, 0);
    rig.mavlink(Wire.fieldOfView(10, NAN).v2(1, CAMERA + 1));
    assertNear(send(Wire.trackedRectangle()).lastLine().offset(), 50, 0, 0);
    assertNear(
        rig.after(0.1).mavlink(Wire.trackedRectangle().v2(1, 191)).lastLine().offset(), 25, 0, 0);
  }

  @Test
  void aTrackedPositionIsAsStatedWithNoOffsetOfTheBeacons() {
    Rig offset = Rig.withCamera("target.height_offset_m=-9", "target.id=kite");
    Observation seen = offset.mavlink(Wire.trackedPosition().v2(1, CAMERA)).last();
    assertNear(seen.position(), 30, 40, 50);
    assertNear(seen.velocity(), 5, 4, 1);
    assertThat(seen.accuracy()).isEqualTo(Covariance.ofDeviations(2, 3));
    assertNear(offset.lastLine().offset(), 130, 40, 30);
    assertThat(offset.lastLine().ranging()).isEqualTo(Ranging.STATED);
  }

  @Test
  void aTrackedPositionWithNoAccuracyIsAsDoubtfulAsABox() {
    Wire east =
        Wire.trackedPosition().place(0, new Vec3(0, 0, 20)).f32(8, 420, NAN, NAN, NAN, NAN, NAN);
    assertThat(send(east).last().velocity()).isNull();
    assertThat(Math.sqrt(rig.last().accuracy().xx())).isCloseTo(10, within(0.01));
  }

  @Test
  void theTrackedPositionCountsOnlyWhileThePictureGivesNothing() {
    send(Wire.trackedRectangle());
    send(Wire.trackedPosition());
    rig.after(2.5);
    send(Wire.trackedRectangle().f32(12, NAN));
    send(Wire.trackedPosition());
    assertThat(rig.sightings)
        .extracting(it -> it.sightline().ranging())
        .containsExactly(Ranging.WIDTH, Ranging.STATED);
  }

  @Test
  void aCameraOnTheBeaconsLinkNeitherTakesNorBreaksTheLock() {
    send(Wire.trackedRectangle());
    rig.mavlink(Wire.adsb().v2(1)).after(0.1);
    send(Wire.trackedRectangle());
    rig.mavlink(Wire.adsb().i32(0, 7).v2(1));
    assertThat(rig.sightings).extracting(Sighting::aircraft).containsExactly(0, 0, 0, 2);
    assertThat(rig.tally.counts().lockedId()).hasValue("4B1A2C");
  }

  @Test
  void theTargetsOwnCameraIsNotOurs() {
    rig.mavlink(Wire.globalPosition().v2(2)).mavlink(Wire.trackedRectangle().v2(2, CAMERA));
    assertThat(rig.dropped()).isEqualTo(Map.of("other_target", 1L));
  }

  @Test
  void anIdleCameraIsNoCauseForAWarning() {
    send(Wire.trackedRectangle().i8(28, 0)).after(MavlinkCensus.PATIENCE_S + 1);
    assertThat(send(Wire.trackedRectangle().i8(28, 0)).notes).isEmpty();
  }

  private Rig send(Wire message) {
    return rig.mavlink(message.v2(1, CAMERA));
  }
}
