package dev.standoff.logs.read;

import static dev.standoff.logs.read.Reading.refusal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.nio.charset.StandardCharsets;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class UnreadFormatsTest {
  static Stream<Arguments> files() {
    return Stream.of(
        arguments(
            "\266\225\4\0\0\0\0\0\220\1\13" + "\0".repeat(89), "DJI flight record", "Airdata"),
        arguments("\0".repeat(16) + "BUILD Jan", "DJI .DAT", "DatCon"),
        arguments(
            "H Product:Blackbox flight data recorder\nH Field I name:a,b,c\n",
            "raw blackbox",
            "blackbox_decode"),
        arguments("<?xml version='1.0'?><kml><LineString/></kml>", "KML", "GPX or CSV"),
        arguments("PK\3\4" + "\0".repeat(26) + "doc.kml", "KMZ", "GPX or CSV"),
        arguments("#ROSBAG V2.0\n", "ROS bag", "rostopic echo"),
        arguments("\0\0\0\30ftypmp42", "video", ".srt"),
        arguments("$GPGGA,093000,4723.8,N,00832.7,E,1,9\n", "NMEA", "gpsbabel"),
        arguments("QGC WPL 110\n0\t1\t0\t16\n", "waypoints", "log of the flight"),
        arguments("[\n {\"lat\": 1}]", "JSON", "GPX or CSV"));
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource("files")
  void aFormatThatIsNotReadIsNamedWithTheWayOut(String bytes, String name, String way) {
    assertThat(refusal(() -> Reading.of(bytes.getBytes(StandardCharsets.ISO_8859_1))))
        .contains(name, way)
        .doesNotContain("header");
  }
}
