package dev.standoff.logs.tlog;

import static dev.standoff.logs.read.Reading.refusal;
import static dev.standoff.logs.tlog.TlogBytes.fix;
import static org.assertj.core.api.Assertions.assertThat;

import dev.standoff.logs.FlightLog;
import dev.standoff.logs.Selection;
import dev.standoff.logs.read.Reading;
import dev.standoff.logs.tlog.TlogBytes.Framing;
import io.dronefleet.mavlink.common.Attitude;
import io.dronefleet.mavlink.common.GpsFixType;
import io.dronefleet.mavlink.common.GpsRawInt;
import io.dronefleet.mavlink.common.LocalPositionNed;
import io.dronefleet.mavlink.common.SysStatus;
import java.math.BigInteger;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

public class TlogSourceTest {
  private final TlogBytes log = new TlogBytes(Framing.VERSION_2);

  public static byte[] flight(Framing framing) {
    return new TlogBytes(framing)
        .add(0, 1, fix(4000, 0).lon(0).build())
        .add(1.03, 1, fix(5000, 0).alt(1200).relativeAlt(1200).build())
        .add(1.1, 1, Attitude.builder().roll(1).build())
        .add(1.53, 1, SysStatus.builder().voltageBattery(50_400).currentBattery(1250).build())
        .add(1.6, 1, SysStatus.builder().voltageBattery(50_400).currentBattery(-1).build())
        .add(2.4, 1, fix(6000, 1000).alt(590_000).relativeAlt(3200).build())
        .bytes();
  }

  @ParameterizedTest
  @EnumSource
  void readsFixesOnTheVehiclesClockWithHeightAboveHome(Framing framing) {
    Reading reading = Reading.of(flight(framing)).endsAt(0, 11.06, 2);

    assertThat(reading.times()).containsExactly(0.0, 1.0);
    assertThat(reading.log().battery()).containsExactly(new FlightLog.Draw(0.5, 50.4, 12.5));
    assertThat(reading.notes()).isEmpty();
  }

  @Test
  void bridgesARebootAndKeepsItsGap() {
    log.add(0, 1, fix(90_000, 0).build()).add(0.5, 1, fix(90_500, 0).build());
    log.add(20, 1, fix(9000, 0).build()).add(20.6, 1, fix(9500, 0).build());

    Reading reading = Reading.of(log.bytes());

    assertThat(reading.times()).containsExactly(0.0, 0.5, 20.0, 20.5);
    assertThat(reading.track().covers(10)).isFalse();
    assertThat(reading.notes()).contains("stepped back 1 time");
  }

  @Test
  void keepsAFirstFixThatASilenceFollows() {
    log.add(0, 1, fix(1000, 0).build());
    for (int i = 30; i < 35; i++) {
      log.add(i, 1, fix(1000 + 1000 * i, 0).build());
    }

    assertThat(Reading.of(log.bytes()).times()).startsWith(0.0, 30.0);
  }

  @Test
  void saysWhichSystemItTookAndTakesAnotherWhenTold() {
    for (int i = 0; i < 3; i++) {
      log.add(i, 7, fix(1000 + 1000 * i, 1000 * i).build());
    }
    log.add(3, 2, fix(1000, 0).build()).add(4, 2, fix(2000, -1000).build());

    assertThat(Reading.of(log.bytes()).endsAt(0, 22.11, 0).notes())
        .contains("Took system 7 of: 2 (2 positions), 7 (3 positions). --system");
    Reading.of(log.bytes(), new Selection(0, 9, null, 2)).endsAt(0, -11.06, 0);
    assertThat(refusal(() -> Reading.of(log.bytes(), new Selection(0, 9, null, 3))))
        .contains("System 3 has no position", "2 (2 positions)");
  }

  @Test
  void fallsBackOnTheLocalPositionAndThenOnTheReceiver() {
    for (int i = 0; i < 3; i++) {
      GpsFixType type = i == 0 ? GpsFixType.GPS_FIX_TYPE_NO_FIX : GpsFixType.GPS_FIX_TYPE_3D_FIX;
      GpsRawInt.Builder raw = GpsRawInt.builder().timeUsec(BigInteger.valueOf(1_000_000L * i));
      log.add(i, 1, raw.fixType(type).lat(1000 * i).lon(5).alt(500 * i).build());
    }
    assertThat(Reading.of(log.bytes()).endsAt(0, 11.06, 0.5).notes()).contains("GPS_RAW_INT");

    log.add(3, 1, LocalPositionNed.builder().timeBootMs(3000).build());
    log.add(4, 1, LocalPositionNed.builder().timeBootMs(4000).x(1).y(2).z(-3).build());
    assertThat(Reading.of(log.bytes()).endsAt(2, 1, 3).notes()).contains("LOCAL_POSITION_NED");
  }

  @Test
  void losesOnlyTheFramesThatDamageOrACutTouches() {
    for (int i = 0; i < 8; i++) {
      log.add(i, 1, fix(1000 + 1000 * i, 1000).hdg(65_535).build());
    }
    byte[] bytes = Arrays.copyOf(log.bytes(), log.bytes().length - 5);
    bytes[4 * 48 + 25] ^= 0x40;

    Reading reading = Reading.of(bytes).endsAt(0, 0, 0);

    assertThat(reading.times()).containsExactly(0.0, 1.0, 2.0, 3.0, 5.0, 6.0);
    assertThat(reading.notes()).contains("cut short", "48 damaged bytes");
  }

  @Test
  void saysSoWhenNoSystemHasAFix() {
    log.add(0, 1, fix(1000, 0).lon(0).build());

    assertThat(refusal(() -> Reading.of(log.bytes()))).contains("nothing to follow");
  }
}
