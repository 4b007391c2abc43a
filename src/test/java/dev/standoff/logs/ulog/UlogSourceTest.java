package dev.standoff.logs.ulog;

import static dev.standoff.logs.read.Reading.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import dev.standoff.geo.Vec3;
import dev.standoff.logs.FlightLog;
import dev.standoff.logs.read.Reading;
import org.junit.jupiter.api.Test;

public class UlogSourceTest {
  private static final String OLD_GPS =
      "uint64_t timestamp;int32_t lat;int32_t lon;int32_t alt;uint8_t fix_type;";
  private static final String TARGET = "uint64_t timestamp;double time;double[3] position;";

  public static byte[] flight() {
    return UlogBytes.px4()
        .topic(1, "battery_status", "uint64_t timestamp;float voltage_v;float current_a;")
        .position(9, 0, 0, 0, false)
        .position(10, 1, 2, -3, true)
        .data(1, 10_500_000L, 16f, 12.5f)
        .data(1, 10_600_000L, 16f, -1f)
        .message('O', (short) 250)
        .position(11, 4, 5, -6, true)
        .bytes();
  }

  @Test
  void turnsValidLocalPositionsEastNorthUpBesideTheBattery() {
    Reading reading = Reading.of(flight()).endsAt(5, 4, 6);

    assertThat(reading.times()).containsExactly(0.0, 1.0);
    assertThat(reading.log().battery()).containsExactly(new FlightLog.Draw(0.5, 16, 12.5));
    assertThat(reading.notes()).isEqualTo("The logger lost 0.25 s of data in 1 dropout.");
  }

  @Test
  void readsTheReceiverUnderItsOldAndNewFieldNames() {
    UlogBytes old = new UlogBytes().topic(1, "vehicle_gps_position", OLD_GPS);
    old.data(1, 0L, 5, 5, 0, (byte) 1);
    old.data(1, 1_000_000L, 0, 100_000_000, 400_000, (byte) 3);
    old.data(1, 2_000_000L, 1000, 100_000_000, 402_000, (byte) 3);
    UlogBytes recent =
        new UlogBytes()
            .topic(
                1,
                "sensor_gps",
                "uint64_t timestamp;double latitude_deg;double longitude_deg;"
                    + "double altitude_msl_m;uint8_t fix_type;")
            .data(1, 1_000_000L, 0.0, 10.0, 400.0, (byte) 3)
            .data(1, 2_000_000L, 1e-4, 10.0, 402.0, (byte) 6);

    assertThat(Reading.of(old.bytes()).endsAt(0, 11.06, 2).notes())
        .contains("vehicle_gps_position");
    assertThat(Reading.of(recent.bytes()).endsAt(0, 11.06, 2).notes()).contains("sensor_gps");
  }

  @Test
  void trustsAnEstimatorWithoutAFixOnlyWhileTheReceiverStaysPut() {
    UlogBytes log = UlogBytes.px4().topic(1, "vehicle_gps_position", OLD_GPS);
    log.position(1, 0, 0, 0, false).data(1, 1_000_000L, 0, 100_000_000, 0, (byte) 3);
    log.position(2, 0, 0, 0, false).data(1, 2_000_000L, 100, 100_000_000, 0, (byte) 3);
    assertThat(Reading.of(log.bytes()).endsAt(0, 0, 0).notes()).contains("never marked");

    log.data(1, 3_000_000L, 2000, 100_000_000, 0, (byte) 3);
    Reading.of(log.bytes()).endsAt(0, 22.11, 0);
  }

  @Test
  void refusesAnEstimateThatDriftsWithoutAFix() {
    UlogBytes log = UlogBytes.px4().position(1, 0, 0, 0, false).position(2, 20, 0, 0, false);

    assertThat(refusal(() -> Reading.of(log.bytes()))).contains("no valid", "drift");
  }

  @Test
  void takesTheWindWhereItIsEstimated() {
    for (String topic : new String[] {"wind", "wind_estimate"}) {
      UlogBytes log =
          UlogBytes.px4()
              .topic(1, topic, "uint64_t timestamp;float windspeed_north;float windspeed_east;");
      log.position(1, 0, 0, 0, true).data(1, 1_200_000L, 0f, 0f).data(1, 1_500_000L, 1f, -2f);

      assertThat(Reading.of(log.position(2, 0, 0, 0, true).bytes()).log().wind())
          .containsExactly(new FlightLog.WindEstimate(0.5, new Vec3(-2, 1, 0)));
    }
  }

  @Test
  void oneWildTimestampCostsOneSample() {
    UlogBytes log = UlogBytes.px4();
    for (double time : new double[] {1, 2, 9e9, 3, 0.5, 4}) {
      log.position(time, 0, 0, 0, true);
    }

    Reading reading = Reading.of(log.bytes());

    assertThat(reading.times()).containsExactly(0.0, 1.0, 2.0, 3.0);
    assertThat(reading.notes()).contains("Left out 2 samples");
  }

  @Test
  void aFlightRecordGivesItsTargetAndSaysWhenItHasNoEnd() {
    UlogBytes log = UlogBytes.px4().info("standoff_format", "1");
    log.topic(1, "target_estimate", TARGET).topic(2, "target_truth", TARGET);
    log.position(1, 9, 9, 9, true).position(2, 9, 9, 9, true);
    assertThat(refusal(() -> Reading.of(log.bytes()))).contains("never saw its target");

    log.data(1, 0L, 1.0, 0.0, 0.0, 0.0).data(1, 0L, 2.0, 1.0, 2.0, 3.0);
    assertThat(Reading.of(log.bytes()).endsAt(1, 2, 3).notes()).contains("estimated", "cut short");

    log.data(2, 0L, 1.0, 0.0, 0.0, 0.0).data(2, 0L, 2.0, 4.0, 5.0, 6.0).info("standoff_end", "x");
    assertThat(Reading.of(log.bytes()).endsAt(4, 5, 6).notes()).doesNotContain("cut short");
  }
}
