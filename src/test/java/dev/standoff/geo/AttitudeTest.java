package dev.standoff.geo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AttitudeTest {
  private static final Vec3 AHEAD = new Vec3(1, 0, 0);
  private static final Vec3 LEFT = new Vec3(0, 1, 0);
  private static final Vec3 UP = new Vec3(0, 0, 1);

  /** Where a point 1 ahead, 2 to the left and 3 above lies. */
  @ParameterizedTest
  @CsvSource({
    "0,0,0, 1,2,3",
    "90,0,0, -2,1,3",
    "0,90,0, -3,2,1",
    "0,0,90, 1,-3,2",
    "90,0,90, 3,1,2",
    "0,90,90, -2,-3,1",
    "90,30,0, -2,-0.634,3.098"
  })
  void yawsLeftThenPitchesUpThenRollsRight(
      double yaw, double pitch, double roll, double east, double north, double up) {
    Attitude attitude = degrees(yaw, pitch, roll);
    assertNear(attitude.toWorld(new Vec3(1, 2, 3)), new Vec3(east, north, up));
    assertNear(attitude.toOwn(new Vec3(east, north, up)), new Vec3(1, 2, 3));
  }

  @Test
  void facesAlongAVectorWithItsWingsLevel() {
    Attitude attitude = Attitude.facing(new Vec3(-3, 4, -12));
    assertNear(attitude.forward().times(13), new Vec3(-3, 4, -12));
    assertNear(attitude.toWorld(LEFT), new Vec3(-0.8, -0.6, 0));
  }

  @Test
  void aMultirotorDipsTheSideThatItsThrustLeansTo() {
    assertThat(Attitude.ofThrust(0, new Vec3(1, 0, 1)).pitch())
        .isCloseTo(-Math.PI / 4, within(1e-9));
    assertThat(Attitude.ofThrust(0, new Vec3(0, -1, 1)).roll())
        .isCloseTo(Math.PI / 4, within(1e-9));
    assertNear(
        Attitude.ofThrust(2, new Vec3(-3, 4, 12)).toWorld(UP).times(13), new Vec3(-3, 4, 12));
  }

  @ParameterizedTest
  @CsvSource({
    "40,-10,25,-25",
    "-170,20,-35,30",
    "40,0,0,-90",
    "40,-20,0,-90",
    "40,-30,0,-60",
    "40,0,15,-90"
  })
  void whatIsFixedToItPitchesAboutItsOwnLeftAxis(
      double yaw, double pitch, double roll, double mount) {
    Attitude body = degrees(yaw, pitch, roll);
    double angle = Math.toRadians(mount);
    Attitude fixed = body.pitchedBy(angle);
    assertNear(body.toOwn(fixed.toWorld(AHEAD)), new Vec3(Math.cos(angle), 0, Math.sin(angle)));
    assertNear(body.toOwn(fixed.toWorld(LEFT)), LEFT);
  }

  @Test
  void turnsTowardAnotherTheShortWayRound() {
    Attitude between = degrees(170, -10, -170).toward(degrees(-150, 30, 150), 0.75);
    assertThat(Math.toDegrees(between.yaw())).isCloseTo(-160, within(1e-9));
    assertThat(Math.toDegrees(between.pitch())).isCloseTo(20, within(1e-9));
    assertThat(Math.toDegrees(between.roll())).isCloseTo(160, within(1e-9));
  }

  @Test
  void isFiniteOnlyIfEveryAngleIs() {
    assertThat(
            List.of(
                degrees(1, 2, 3),
                degrees(1, Double.NaN, 3),
                degrees(1, 2, Double.POSITIVE_INFINITY)))
        .extracting(Attitude::isFinite)
        .containsExactly(true, false, false);
  }

  private static Attitude degrees(double yaw, double pitch, double roll) {
    return new Attitude(Math.toRadians(yaw), Math.toRadians(pitch), Math.toRadians(roll));
  }

  private static void assertNear(Vec3 actual, Vec3 expected) {
    assertThat(actual.distanceTo(expected)).as("%s against %s", actual, expected).isLessThan(1e-3);
  }
}
