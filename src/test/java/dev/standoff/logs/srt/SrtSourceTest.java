package dev.standoff.logs.srt;

import static dev.standoff.logs.read.Reading.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import dev.standoff.logs.read.Reading;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

public class SrtSourceTest {
  private static final String BRACKETS =
      "<font size=\"28\">FrameCnt: 1\n[latitude: %1$f] [longitude: %2$f] [rel_alt: %3$.1f abs_alt: 7.0] </font>";
  private static final String LONGITUDE_FIRST = "HOME(1.5,2.5)\nGPS(%2$f,%1$f,17) BAROMETER:%3$.1f";

  /** Three cues a second apart: 22.11 m north from latitude 0 at this longitude, and 4 m up. */
  private static String subtitles(String cue, double longitude) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < 3; i++) {
      text.append("%d\n00:00:0%d,000 --> 00:00:0%d,000\n".formatted(i + 1, i, i + 1))
          .append(String.format(Locale.ROOT, cue, i * 1e-4, longitude, 30.0 + 2 * i, 10 * i))
          .append("\n\n");
    }
    return text.toString();
  }

  public static Stream<String> generations() {
    return Stream.of(
            BRACKETS,
            LONGITUDE_FIRST,
            "[iso : 100] [latitude : %1$f] [longtitude : %2$f] [altitude: %3$f]",
            "GPS(%2$f,%1$f,17) Hb:%3$.1f Hs:0.0",
            "2024.05.17 09:30:00\nGPS(%1$f,%2$f,0.0M) BAROMETER:%3$.1fM",
            "F/2.8, GPS (%2$f, %1$f, 17), D 9.00m, H %3$.2fm, H.S 11.00m/s, V.S 2.00m/s",
            "RTK (%2$f, %1$f, 28), HOME (1.5, 2.5, 60.00m), D 9.00m, H %3$.2fm")
        .map(cue -> subtitles(cue, 10));
  }

  @ParameterizedTest
  @MethodSource("generations")
  void everyGenerationGivesTheSameFlightHoweverItIsSaved(String text) {
    assertThat(Reading.of(text).endsAt(0, 22.11, 4).times()).containsExactly(0.0, 1.0, 2.0);
    Reading.assertSameHoweverSaved(text);
  }

  @Test
  void anAngleBeyondNinetyDegreesIsTheLongitudeWhereverItStands() {
    String text = subtitles("GPS(%1$f,%2$f,17) BAROMETER:%3$.1f", 120);

    assertThat(Reading.of(text).endsAt(0, 22.11, 4).notes()).isEmpty();
  }

  @Test
  void saysWhichOrderItAssumedAndTakesTheOtherWhenTold() {
    String text = subtitles(LONGITUDE_FIRST, 0.5);

    assertThat(Reading.of(text).notes()).contains("longitude, latitude", "--columns latlon=gps");
    Reading.of(text, "latlon=gps").endsAt(22.26, 0, 4);
    assertThat(refusal(() -> Reading.of(text, "t=1"))).contains("takes only latlon=gps");
  }

  @Test
  void followsTheClockWhereTheVideoIsSpedUp() {
    Reading reading = Reading.of(subtitles("2024-05-17 09:30:%4$02d.250\n" + BRACKETS, 10));

    assertThat(reading.times()).containsExactly(0.0, 10.0, 20.0);
    assertThat(reading.notes()).contains("took the clock's times");
  }

  @Test
  void aCutNeverLeavesHalfANumber() {
    String text = subtitles(BRACKETS, 10);
    for (int end = text.lastIndexOf("[latitude"); end < text.length(); end++) {
      Reading reading = Reading.of(text.substring(0, end));

      int cues = end > text.lastIndexOf("abs_alt") ? 3 : 2;
      assertThat(reading.endsAt(0, 11.057 * (cues - 1), 2 * (cues - 1)).times()).hasSize(cues);
    }
    String bare = subtitles(LONGITUDE_FIRST, 10);
    Reading.of(bare.substring(0, bare.lastIndexOf("4.0"))).endsAt(0, 11.06, 2);
  }

  @Test
  void skipsCuesWithoutAFixAndRefusesAFileOfThem() {
    String text = subtitles(LONGITUDE_FIRST, 10).replace("10.000000,0.000100", "N/A,N/A");

    assertThat(Reading.of(text).notes()).contains("Skipped 1 cue");
    assertThat(refusal(() -> Reading.of(subtitles("[iso : 100]", 0))))
        .contains("No cue", "position fix");
  }
}
