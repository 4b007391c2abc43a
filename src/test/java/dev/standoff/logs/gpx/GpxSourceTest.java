package dev.standoff.logs.gpx;

import static dev.standoff.logs.read.Reading.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import dev.standoff.logs.read.Reading;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

public class GpxSourceTest {
  public static final String FLIGHT =
      """
      <?xml version="1.0" encoding="UTF-8"?>
      <gpx version="1.1" xmlns="http://www.topografix.com/GPX/1/1">
      <metadata><time>2020-01-01T00:00:00Z</time></metadata>
      <wpt lat="5" lon="5"><time>2020-01-01T00:00:00Z</time></wpt>
      <trk><name>A &amp; B</name><trkseg>
      <trkpt lat="0" lon="10"><ele>400</ele><time>2024-05-17T09:30:00Z</time></trkpt>
      </trkseg><trkseg>
      <trkpt lon="10" lat="0.0001"><ele> 402.5 </ele><time>2024-05-17T11:30:01.5+02:00</time>
      <extensions><x:time xmlns:x="urn:x">7</x:time></extensions></trkpt>
      </trkseg></trk></gpx>
      """;

  @Test
  void readsTheTrackPointsOfEverySegmentAndNothingElse() {
    Reading reading = Reading.of(FLIGHT).endsAt(0, 11.06, 2.5);

    assertThat(reading.times()).containsExactly(0.0, 1.5);
    assertThat(reading.notes()).isEmpty();
  }

  @Test
  void takesItAsEditorsSaveIt() {
    Reading.of(FLIGHT.getBytes(StandardCharsets.UTF_16)).endsAt(0, 11.06, 2.5);
    Reading.of("\uFEFF\n  " + FLIGHT).endsAt(0, 11.06, 2.5);
    Reading.of(FLIGHT.replaceAll("<(/?)(gpx|trkpt|ele)", "<$1g:$2")).endsAt(0, 11.06, 2.5);
  }

  @Test
  void saysWhatIsMissing() {
    assertThat(Reading.of(FLIGHT.replaceAll("<ele>.*</ele>", "")).endsAt(0, 11.06, 0).notes())
        .contains("no heights");
    assertThat(refusal(() -> Reading.of(FLIGHT.replace("trkpt", "rtept")))).contains("route");
    assertThat(refusal(() -> Reading.of("<svg></svg>"))).contains("\"svg\", not GPX");
    assertThat(refusal(() -> Reading.of(FLIGHT.replace("0.0001", "91"))))
        .contains("line 8", "lat is \"91\"");
    assertThat(refusal(() -> Reading.of(FLIGHT.replace("&amp;", "&")))).contains("on line 5");
  }

  @Test
  void resolvesNoOutsideEntity(@TempDir Path folder) throws IOException {
    Path outside = Files.writeString(folder.resolve("outside.txt"), "private words");
    String body = FLIGHT.substring(FLIGHT.indexOf("<gpx")).replace("400", "&h;");

    for (String doctype :
        new String[] {
          "<!DOCTYPE gpx [<!ENTITY h SYSTEM '%s'>]>",
          "<!DOCTYPE gpx SYSTEM '%s'>",
          "<!DOCTYPE gpx [<!ENTITY %% p SYSTEM '%s'> %%p;]>"
        }) {
      assertThat(refusal(() -> Reading.of(doctype.formatted(outside.toUri()) + body)))
          .contains("reads no DTD or entity")
          .doesNotContain("private");
    }
  }

  @Test
  void refusesWhatWouldFillTheParsersMemory() {
    String names =
        IntStream.range(0, 1001).mapToObj(i -> "<a" + i + "/>").collect(Collectors.joining());

    assertThat(refusal(() -> Reading.of("<gpx><!--" + "x".repeat(2 << 20)))).contains("1 MiB");
    assertThat(refusal(() -> Reading.of("<gpx>" + "<a>".repeat(99)))).contains("limit of 64");
    assertThat(refusal(() -> Reading.of("<gpx>" + names))).contains("limit of 1000");
  }
}
