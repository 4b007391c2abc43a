package dev.standoff.px4;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.standoff.geo.Attitude;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GimbalStateTest {
  private static final int LOCKED = 28;
  private static final int FOLLOWING = 12;

  private final GimbalState gimbal = new GimbalState();

  private static DirectMessage status(
      int component, int flags, double heading, double pitch, int errors) {
    ObjectNode fields =
        JsonNodeFactory.instance.objectNode().put("flags", flags).put("failure_flags", errors);
    Arrays.stream(FakeVehicle.quaternion(heading, pitch, 0)).forEach(fields.putArray("q")::add);
    return new DirectMessage(1, component, fields);
  }

  private void report(double time, int flags, double heading, double noseHeading) {
    gimbal.take(status(154, flags, heading, -20, 0), time, yaw(noseHeading));
  }

  private static double yaw(double heading) {
    return Math.toRadians(90 - heading);
  }

  private double headingAt(double time, double noseHeading) {
    return Ned.compassDegrees(gimbal.at(time, yaw(noseHeading)).yaw());
  }

  @ParameterizedTest
  @CsvSource({
    "following and no frame named, 12, 130",
    "locked and no frame named, 28, 30",
    "following in the vehicle's frame, 44, 130",
    "locked in the vehicle's frame, 60, 130",
    "following in the earth's frame, 76, 30",
    "locked in the earth's frame, 92, 30"
  })
  void readsTheYawInTheFrameThatTheFlagsName(String frame, int flags, double heading) {
    report(5, flags, 30, 100);

    assertThat(headingAt(5, 100)).as(frame).isCloseTo(heading, within(1e-4));
    assertThat(Math.toDegrees(gimbal.at(5, yaw(100)).pitch())).isCloseTo(-20, within(1e-6));
  }

  @Test
  void interpolatesTheShortWayAndCarriesATurnOnForAMoment() {
    report(5.0, LOCKED, 172, 0);
    report(5.2, LOCKED, -178, 0);

    assertThat(headingAt(5.1, 0)).isCloseTo(177, within(1e-4));
    assertThat(headingAt(5.3, 0)).isCloseTo(-173, within(1e-4));
    assertThat(headingAt(6.0, 0)).isCloseTo(-165.5, within(1e-4));
    assertThat(gimbal.at(6.3, 0)).isNull();
    assertThat(gimbal.at(4.9, 0)).isNull();
  }

  @Test
  void turnsOnlyAsFarAsItsAimHasWhileItIsPointed() {
    for (int tick = 0; tick < 14; tick++) {
      double heading = Math.min(4.5 * tick, 27);
      gimbal.aimed(4.9 + 0.05 * tick, new Attitude(yaw(heading), 0, 0));
    }
    // It reads 2 degrees more than it is told.
    report(5.01, LOCKED, 6.5, 0);
    report(5.21, LOCKED, 24.5, 0);

    assertThat(headingAt(5.235, 0)).isCloseTo(26.75, within(1e-4));
    assertThat(headingAt(5.4, 0)).isCloseTo(29, within(1e-4));
  }

  @Test
  void takesNoRateFromReportsThatArriveTogether() {
    report(5.0, LOCKED, 0, 0);
    report(5.399, LOCKED, 2, 0);
    report(5.4, LOCKED, 4, 0);

    assertThat(headingAt(5.5, 0)).isCloseTo(5, within(1e-4));
  }

  @Test
  void turnsWithTheNoseBetweenReportsUnlessItIsLocked() {
    report(5, FOLLOWING, 10, 0);
    report(8, LOCKED, 10, 0);

    assertThat(headingAt(5.1, 15)).isCloseTo(25, within(1e-4));
    assertThat(headingAt(8.1, 15)).isCloseTo(10, within(1e-4));
  }

  @Test
  void keepsItsHeadingWhenItLooksStraightDown() {
    gimbal.take(status(154, LOCKED, 40, -90, 0), 5, 0);

    assertThat(headingAt(5, 0)).isCloseTo(40, within(1e-4));
    assertThat(gimbal.at(5, 0).roll()).isZero();
  }

  @Test
  void believesNeitherABrokenEncoderNorPx4sAnglesOfAServoNorASecondGimbal() {
    gimbal.take(status(1, 30, 40, 0, 0), 5, 0);
    gimbal.take(status(154, LOCKED, 40, 0, 8), 5, 0);
    gimbal.take(status(171, LOCKED, 40, 0, 0), 5, 0);

    assertThat(gimbal.at(5, 0)).isNull();
  }
}
