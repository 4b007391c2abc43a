package dev.standoff.logs.csv;

import static dev.standoff.logs.read.Reading.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import dev.standoff.geo.Vec3;
import dev.standoff.logs.FlightLog;
import dev.standoff.logs.Selection;
import dev.standoff.logs.read.Reading;
import java.nio.charset.Charset;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

public class CsvSourceTest {
  private static final String ROWS = "0,1.5,-2,30\n0.2,2.5,-3,1030.25\n";
  private static final String PLAIN = "t,x,y,z\n" + ROWS;

  public static Stream<String> spellings() {
    return Stream.of(
        PLAIN,
        PLAIN.replace("\n", "\r\n"),
        PLAIN.replace("\n", "\r").strip(),
        PLAIN.replace("\n", ",\n\n , ,\n"),
        PLAIN.replace(",", "\t"),
        PLAIN.replace(",", "   "),
        PLAIN.replace(",", ";").replace(".", ","),
        PLAIN.replace(",", ";").replace(".", ",").replace("1030", "1.030"),
        PLAIN.replace("1030.25", "\"1,030.25\"").replace("-", "−"),
        PLAIN.replaceAll("[^,\n]+", " \"$0\""),
        "sep=:\n" + PLAIN.replace(",", ":"),
        "The \"long flight, 17 May\nExported: 2024, 5, 17\n\n" + PLAIN,
        "# " + PLAIN.replace(",", " ") + "# the end\n",
        "```csv\n" + PLAIN + "```\n",
        "t,x,y,z\ns,m,m,m\n" + ROWS,
        "TIME (S), Pos_X [m], PosY, Altitude_m\n" + ROWS,
        "t,x,y,z\n-,-,-,-\n" + ROWS,
        "seconds,East,North,Up\n" + ROWS,
        "t,x,y,z\n0,1.5,-2,30\nt,x,y,z\n0.2,2.5,-3,1030.25\n",
        "north,down,note,east,timeMs\n-2,-30,\"a,\nb\",1.5,700\n-3,-1030.25,,2.5,900\n",
        "t/µs,x (cm),y in mm,z[km]\n0,150,-2e3,.03\n200000,250,-3000,1.03025\n");
  }

  @ParameterizedTest
  @MethodSource("spellings")
  void everySpellingGivesTheSameTrack(String text) {
    assertIsPlain(Reading.of(text));
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, true",
    "UTF-16LE, true",
    "UTF-16BE, true",
    "UTF-32LE, true",
    "UTF-32BE, true",
    "UTF-16LE, false",
    "UTF-16BE, false",
    "windows-1252, false"
  })
  void everyEncodingGivesTheSameTrack(Charset charset, boolean marked) {
    String text = (marked ? "\uFEFF" : "") + "t,x,y,Höhe\n" + ROWS;

    assertIsPlain(Reading.of(text.getBytes(charset), new Selection(0, 9, "z=höhe", null)));
  }

  private static void assertIsPlain(Reading reading) {
    assertThat(reading.times()).containsExactly(0.0, 0.2);
    assertThat(reading.positions())
        .containsExactly(new Vec3(1.5, -2, 30), new Vec3(2.5, -3, 1030.25));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1700000000.1|1700000000.3",
        "1700000000100|1700000000300",
        "1700000000100000|1700000000300000",
        "1700000000100000000|1700000000300000000",
        "2024-05-17T09:30:00Z|2024-05-17T11:30:00.2+02:00",
        "2024-12-31 23:59:59,9|2025-01-01 00:00:00,1",
        "01/02/2024 23:59:59.9|02/02/2024 00:00:00.1",
        "2/1/2024 11:59:59.9 PM|2/2/2024 12:00:00.1 AM",
        "31 May 2024 23:59:59.9 UTC|1 Jun 2024 00:00:00.1 UTC",
        "23:59:59.9|00:00:00.1",
        "0:59.9|1:00.1",
        "0m 59.9s|1m 0.1s"
      })
  void everyWayOfWritingTimeGivesTheSameTrack(String pair) {
    String[] times = pair.split("\\|");

    assertIsPlain(
        Reading.of("time;x;y;z\n%s;1.5;-2;30\n%s;2.5;-3;1030.25".formatted(times[0], times[1])));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "0.4,NaN,0,0 | On line 4, x is \"NaN\"",
        "0.4,0,Infinity,0 | On line 4, y is \"Infinity\"",
        "0.4,0,0,1e999 | On line 4, z is \"1e999\"",
        "0.4,0,0,1e9 | limit of 20,000 km",
        "0.4,1d,0,0 | On line 4, x is \"1d\"",
        "0.4,,0,0 | On line 4, x is empty",
        "#N/A,0,0,0 | On line 4, t is \"#N/A\"",
        "#VALUE!,0,0,0 | On line 4, t is \"#VALUE!\"",
        "1e9,0,0,0 | limit of 48 hours",
        "0.4,0,0 | Line 4 is \"0.4,0,0\": 3 values",
        "0,4,1,5,0,0 | Line 4 is \"0,4,1,5,0,0\": 6 values",
        "0.4,\u001b[2J,0,0 | \"?[2J\""
      })
  void aBadRowIsNamedWithItsValue(String row, String message) {
    assertThat(refusal(() -> Reading.of(PLAIN + row))).contains(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "t,x,y,w | no column for z",
        "a,b,c,d | no column for t, x, y, z",
        "t,x,y,z [yd] | unit of \"z [yd]\" is in doubt",
        "t,x (north),y,z | unit of \"x (north)\" is in doubt",
        "t,x,y,z,z | 2 columns are called \"z\"",
        "A flight | no header"
      })
  void aDoubtfulHeaderIsRefused(String header, String message) {
    assertThat(refusal(() -> Reading.of(header + "\n" + ROWS))).contains(message, "--columns");
  }

  @Test
  void aNumberThatCouldBeThousandsFollowsItsFileOrIsRefused() {
    Reading.of("t;x;y;z\n0;0;0;0\n9;1,234;0;0").endsAt(1.234, 0, 0);
    Reading.of("t\tx\ty\tz\n0,5\t0\t0\t0\n9\t1,234\t0\t0").endsAt(1.234, 0, 0);
    assertThat(refusal(() -> Reading.of("t\tx\ty\tz\n0\t0\t0\t0\n9\t1,234\t0\t0")))
        .contains("line 3", "thousands");
    assertThat(refusal(() -> Reading.of("t;x;y;z\n0,5;0;0;0\n9;1.234;0;0")))
        .contains("line 3", "thousands");
  }

  @Test
  void columnsAreMappedByNameOrNumberWithUnits() {
    assertIsPlain(Reading.of(ROWS, "t=1,x=2,y=3,z=4"));
    assertIsPlain(Reading.of("wann,a,b [m],z\n" + ROWS, "time=wann, x=A, y=b [m]"));
    assertThat(Reading.of(PLAIN, "t=[min],z=4[ft]").endsAt(2.5, -3, 314.02).times()).contains(12.0);
    assertThat(refusal(() -> Reading.of(PLAIN, "z=h"))).contains("no column \"h\"");
    assertThat(refusal(() -> Reading.of(PLAIN, "q=z"))).contains("no role \"q\"");
    assertThat(refusal(() -> Reading.of(PLAIN, "z=z[s]"))).contains("not a unit of z");
    assertThat(refusal(() -> Reading.of(PLAIN, "x=2,y=2"))).contains("both x and y");
  }

  @Test
  void aGeodeticLogStartsAtItsFirstFixAndKeepsItsGaps() {
    Reading reading =
        Reading.of(
            """
            time(millisecond),datetime(utc),latitude,longitude,height_above_takeoff(feet),voltage(v),current(A)
            0,2021-09-06 02:47:58,0,0,0,0,0
            100,2021-09-06 02:47:58,0,10,10,12,2
            200,2021-09-06 02:47:58,0,10,10,,
            300,2021-09-06 02:47:58,,,,12,2
            9100,2021-09-06 02:48:07,0.0001° S,10 E,20,11.5,3
            9200,2021-09-06 02:4""");

    assertThat(reading.endsAt(0, -11.06, 3.048).times()).containsExactly(0.0, 0.1, 9.0);
    assertThat(reading.track().covers(5)).isFalse();
    assertThat(reading.log().battery())
        .containsExactly(new FlightLog.Draw(0, 12, 2), new FlightLog.Draw(9, 11.5, 3));
    assertThat(reading.notes()).contains("Skipped 2 rows without a fix", "line 7");
  }

  @Test
  void takesTheAircraftsColumnsOfADjiExport() {
    Reading.of(
            """
            sep=,
            CUSTOM.date [local],OSD.flyTime,OSD.flyTime [s],HOME.latitude,HOME.longitude,\
            OSD.latitude,OSD.longitude,OSD.altitude [ft],OSD.height [ft],OSD.heightMax [ft]
            5/17/2024,0m 0.0s,0.0,1,1,0,10,900,0,50
            5/17/2024,0m 1.0s,1.0,1,1,0.0001,10,900,10,50
            """)
        .endsAt(0, 11.06, 3.048);
  }

  @Test
  void knowsThatPx4sOwnColumnsAreNorthEastDown() {
    Reading reading = Reading.of("timestamp,x,y,z,xy_valid\n5000000,0,0,0,1\n6000000,1,2,-3,1");

    assertThat(reading.endsAt(2, 1, 3).times()).containsExactly(0.0, 1.0);
    assertThat(reading.notes()).contains("PX4");
  }

  @Test
  void saysWhenTheUnitOfTimeLooksWrong() {
    assertThat(Reading.of("time,x,y,z\n0,0,0,0\n200,1,0,0").notes()).contains("t=[ms]");
    assertThat(Reading.of("time,x,y,z\n750.5,0,0,0\n750.51,5,0,0").notes()).contains("too fast");
  }

  @Test
  void anUnclosedQuoteDoesNotSwallowTheRowsBehindIt() {
    assertThat(refusal(() -> Reading.of("t,x,y,z,note\n" + ROWS + "1,0,0,0,\"a\n2,0,0,0,b\n")))
        .contains("line 4", "quote");
  }

  @Test
  void saysWhenThereIsAnotherAircraftsPosition() {
    Reading reading = Reading.of("t,x,y,z,target_x,target_y\n" + ROWS.replace("\n", ",7,7\n"));

    assertIsPlain(reading);
    assertThat(reading.notes()).contains("not \"target_x\"", "--columns");
  }

  @Test
  void refusesARowPastTheLimit() {
    assertThat(refusal(() -> Reading.of(PLAIN + "0.4,0,0," + "0".repeat(300_000))))
        .contains("after line 3", "128 KiB");
  }
}
