package dev.standoff.logs.dataflash;

import static dev.standoff.logs.read.Reading.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import dev.standoff.geo.Vec3;
import dev.standoff.logs.FlightLog.Draw;
import dev.standoff.logs.FlightLog.WindEstimate;
import dev.standoff.logs.read.Reading;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

public class DataflashSourceTest {
  private static final int POS_LENGTH = 23;

  /** As Copter 4 logs: instances of one message, and the estimator's own position and wind. */
  public static DataflashBytes recent() {
    return new DataflashBytes()
        .format("GPS", "QBBLLe", "TimeUS,I,Status,Lat,Lng,Alt")
        .format("POS", "QLLff", "TimeUS,Lat,Lng,Alt,RelHomeAlt")
        .format("BAT", "QBfff", "TimeUS,Inst,Volt,VoltR,Curr")
        .format("XKF2", "QBcc", "TimeUS,C,VWN,VWE")
        .format("MSG", "QZ", "TimeUS,Message")
        .add("MSG", 1, "Ready, at last")
        .add("POS", 59_000_000, 0, 0, 0, 0)
        .add("GPS", 60_000_000, 0, 3, 1, 1, 5)
        .add("POS", 60_000_000, 0, 10, 400, 0)
        .add("BAT", 60_500_000, 0, 5, 5, 0)
        .add("BAT", 60_500_000, 1, 16, 17, 12.5)
        .add("XKF2", 60_500_000, 0, 1.5, -2)
        .add("XKF2", 60_600_000, 1, 9, 9)
        .add("POS", 61_000_000, 0.0001, 10, 402, 7);
  }

  /** As Copter 3.1 logs: a stale GPS time beside T, and hundredths with no time at all. */
  public static DataflashBytes old() {
    return new DataflashBytes()
        .format("GPS", "BIHLLeeI", "Status,TimeMS,Week,Lat,Lng,RelAlt,Alt,T")
        .format("CURR", "hhh", "ThrOut,Volt,Curr")
        .add("GPS", 1, 0, 0, 5, 5, 0, 0, 59_000)
        .add("GPS", 3, 100_000_000, 1800, 0, 10, 0.5, 400, 60_000)
        .add("CURR", 500, 1600, 1250)
        .add("GPS", 3, 100_008_000, 1800, 0.0001, 10, 2.5, 409, 61_000);
  }

  private static List<Reading> bothForms(DataflashBytes log) {
    return List.of(Reading.of(log.binary()), Reading.of(log.text()));
  }

  @Test
  void takesTheEstimatorsPositionTheBatteryThatMeasuresCurrentAndTheWind() {
    for (Reading reading : bothForms(recent())) {
      assertThat(reading.endsAt(0, 11.06, 2).times()).containsExactly(0.0, 1.0);
      assertThat(reading.log().battery()).containsExactly(new Draw(0.5, 16, 12.5));
      assertThat(reading.log().wind()).containsExactly(new WindEstimate(0.5, new Vec3(-2, 1.5, 0)));
      assertThat(reading.notes()).isEmpty();
    }
  }

  @Test
  void takesAnOldLogsFixesByTimeSinceBootWithTheAutopilotsHeight() {
    for (Reading reading : bothForms(old())) {
      assertThat(reading.endsAt(0, 11.06, 2).times()).containsExactly(0.0, 1.0);
      assertThat(reading.log().battery()).containsExactly(new Draw(0, 16, 12.5));
      assertThat(reading.notes()).contains("Took GPS");
    }
  }

  @Test
  void doesNotMixTwoReceivers() {
    DataflashBytes log =
        new DataflashBytes().format("GPS", "QBBLLe", "TimeUS,I,Status,Lat,Lng,Alt");
    for (int i = 0; i < 2; i++) {
      log.add("GPS", 1e6 * (i + 1), 0, 3, i * 1e-4, 10, 5)
          .add("GPS", 1e6 * (i + 1.1), 1, 3, 0, 10.0001, 9);
    }

    assertThat(Reading.of(log.binary()).endsAt(0, 11.06, 0).times()).hasSize(2);
  }

  @Test
  void readsTextAsToolsAndEditorsLeaveIt() {
    String text = old().text();
    Reading.assertSameHoweverSaved("7\n\nArduCopter V3.1\n" + text);
    Reading.of(text.replace(", ", ",")).endsAt(0, 11.06, 2);
    Reading.of(text.replace(", ", ";").replace('.', ',').replace("\n", ";;\n")).endsAt(0, 11.06, 2);
    Reading.of(text.replace('.', ',')).endsAt(0, 11.06, 2);
    assertThat(Reading.of(text + "GPS, 3, 100009000, 1800, 0.00").endsAt(0, 11.06, 2).notes())
        .contains("1 cut or damaged line");
    assertThat(
            Reading.of("POS, 1000000, 0.0, 10.0, 5, 0\nPOS, 2000000, 0.0001, 10.0, 7, 0")
                .endsAt(0, 11.06, 2)
                .notes())
        .contains("No FMT line");
  }

  private static byte[] positions(int count) {
    DataflashBytes log = new DataflashBytes().format("POS", "QLLf", "TimeUS,Lat,Lng,Alt");
    for (int i = 1; i <= count; i++) {
      log.add("POS", 1e6 * i, 1e-4 * i, 10, 30);
    }
    return log.binary();
  }

  @Test
  void aLogThatIsCutAnywhereGivesAllItsWholeMessages() {
    byte[] whole = positions(5);
    for (int lost = 1; lost <= 3 * POS_LENGTH; lost++) {
      Reading reading = Reading.of(Arrays.copyOf(whole, whole.length - lost));

      assertThat(reading.times()).hasSize(5 - (lost + POS_LENGTH - 1) / POS_LENGTH);
      assertThat(reading.notes().contains("cut short")).isEqualTo(lost % POS_LENGTH != 0);
    }
  }

  @Test
  void aMessageThatLostBytesIsNotReadAsAPosition() {
    byte[] whole = positions(5);
    int hole = whole.length - 2 * POS_LENGTH - 10;
    byte[] damaged = Arrays.copyOf(whole, whole.length - 4);
    System.arraycopy(whole, hole + 4, damaged, hole, damaged.length - hole);

    Reading reading = Reading.of(damaged);

    assertThat(reading.times()).containsExactly(0.0, 1.0, 3.0, 4.0);
    assertThat(reading.notes()).isEqualTo("Passed over 19 damaged bytes.");
  }

  @Test
  void saysWhyThereIsNoFlight() {
    DataflashBytes px4 = new DataflashBytes().format("TIME", "Q", "StartTime").add("TIME", 5);

    assertThat(refusal(() -> Reading.of(positions(0))))
        .contains("no POS or GPS message with a fix");
    assertThat(refusal(() -> Reading.of(px4.binary()))).contains(".px4log", "sdlog2_dump.py");
  }
}
