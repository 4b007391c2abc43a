package dev.standoff.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.standoff.config.Settings;
import dev.standoff.geo.Attitude;
import dev.standoff.geo.Vec3;
import dev.standoff.model.Camera.Spot;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CameraTest {
  private static final Settings PX4 = Settings.profile("px4");
  private static final Camera WIDE =
      PX4.with("camera.fov_deg=90", "camera.aspect_ratio=2").camera();
  private static final Attitude NORTH = degrees(90, 0, 0);

  @Test
  void theStockCameraIsTheProfiles() {
    assertThat(PX4.camera()).isEqualTo(Camera.STOCK);
  }

  @Test
  void theVerticalFieldFollowsFromThePicturesShape() {
    assertThat(Math.toDegrees(WIDE.verticalFov())).isCloseTo(53.13, within(0.01));
  }

  @ParameterizedTest
  @CsvSource({
    "0,0, 0.5,0.5,true",
    "5,0, 0.75,0.5,true",
    "-9,4.5, 0.05,0.05,true",
    "11,0, 1.05,0.5,false",
    "0,-6, 0.5,1.1,false"
  })
  void facingNorthItShowsEastOnTheRightAndUpAtTheTop(
      double east, double up, double x, double y, boolean inFrame) {
    Spot spot = WIDE.project(NORTH, new Vec3(east, 10, up));
    assertThat(new double[] {spot.x(), spot.y()})
        .containsExactly(new double[] {x, y}, within(1e-9));
    assertThat(spot.inFrame()).isEqualTo(inFrame);
    assertNear(WIDE.ray(NORTH, new Spot(x, y)).times(10), new Vec3(east, 10, up));
  }

  @Test
  void rolledToTheRightItShowsTheHorizonRisingToTheRight() {
    Spot spot = WIDE.project(degrees(90, 0, 30), new Vec3(4, 10, 0));
    assertThat(new double[] {spot.x(), spot.y()})
        .containsExactly(new double[] {0.6732, 0.3}, within(1e-4));
  }

  @Test
  void whatIsBehindIsNotInFrame() {
    assertThat(WIDE.project(NORTH, new Vec3(0, -10, 0)).inFrame()).isFalse();
    assertThat(WIDE.project(NORTH, Vec3.ZERO).inFrame()).isFalse();
  }

  @Test
  void aFixedMountFollowsTheBodyAndAGimbalDoesNot() {
    Attitude body = degrees(90, -10, 0);
    Camera fixed = PX4.with("camera.mount_pitch_deg=-20").camera();
    assertNear(fixed.attitude(body, NORTH).forward(), new Vec3(0, 0.866, -0.5));
    assertThat(fixed.attitude(null, NORTH)).isNull();
    assertThat(gimbal(180).attitude(body, NORTH)).isEqualTo(NORTH);
    assertThat(gimbal(180).attitude(body, null)).isNull();
  }

  @Test
  void aGimbalKeepsWithinItsStops() {
    assertAngles(gimbal(60).withinStops(degrees(-90, 50, 5), Math.toRadians(170)), -130, 30);
    assertAngles(gimbal(60).withinStops(degrees(120, -89, 0), Math.toRadians(170)), 120, -80);
  }

  @ParameterizedTest
  @CsvSource({"180, 0.1, 159, -9", "170, 0.1, 141, -9", "170, 9, -150, -40"})
  void aGimbalTurnsAtItsRateAndNeverThroughAStop(
      int stop, double seconds, double yaw, double pitch) {
    assertAngles(
        gimbal(stop).turn(degrees(150, 0, 0), degrees(-150, -40, 0), 0, seconds), yaw, pitch);
  }

  private static Camera gimbal(int mostYaw) {
    return PX4.with(
            "camera.gimbal=mavlink",
            "camera.most_yaw_deg=" + mostYaw,
            "camera.least_pitch_deg=-80",
            "camera.most_pitch_deg=30",
            "camera.rate_deg_s=90")
        .camera();
  }

  private static void assertAngles(Attitude actual, double yaw, double pitch) {
    assertNear(actual.forward(), degrees(yaw, pitch, 0).forward());
    assertThat(actual.roll()).isZero();
  }

  private static Attitude degrees(double yaw, double pitch, double roll) {
    return new Attitude(Math.toRadians(yaw), Math.toRadians(pitch), Math.toRadians(roll));
  }

  private static void assertNear(Vec3 actual, Vec3 expected) {
    assertThat(actual.distanceTo(expected)).as("%s against %s", actual, expected).isLessThan(1e-3);
  }
}
