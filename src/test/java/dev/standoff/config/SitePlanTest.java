package dev.standoff.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.standoff.geo.Geodetic;
import dev.standoff.geo.LocalFrame;
import dev.standoff.geo.Vec3;
import dev.standoff.input.InputException;
import dev.standoff.site.Site;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SitePlanTest {
  private static final LocalFrame FIELD = new LocalFrame(new Geodetic(47, 8, 0));
  private static final String HOME = "'plannedHomePosition':[47,8,488]";
  private static final String SQUARE = corners(-50, -50, 50, -50, 50, 50, -50, 50);

  @TempDir private Path folder;

  @ParameterizedTest
  @CsvSource({"true,1", "false,-1"})
  void aConcavePolygonLiesAboutThePlannedHome(boolean inclusion, int sign) throws IOException {
    Site site =
        read(plan(polygon(inclusion, corners(0, 0, 80, 0, 80, 20, 20, 20, 20, 60, 0, 60))))
            .aboutHome();
    assertThat(site.clearance(60, 5)).isCloseTo(sign * 5, within(0.01));
    assertThat(site.clearance(8, 40)).isCloseTo(sign * 8, within(0.01));
    assertThat(site.clearance(50, 40)).isCloseTo(sign * -20, within(0.01));
  }

  @Test
  void circlesAndPolygonsAllCount() throws IOException {
    String circle =
        "'circles':[{'inclusion':false,'circle':{'center':%s,'radius':10}}]"
            .formatted(place(20, 0));
    Site site = read(plan(polygon(true, SQUARE) + "," + circle)).aboutHome();
    assertThat(site.clearance(20, 0)).isCloseTo(-10, within(0.01));
    assertThat(site.clearance(0, 0)).isCloseTo(10, within(0.01));
    assertThat(site.clearance(-47, 0)).isCloseTo(3, within(0.01));
  }

  @Test
  void aRingMayBeClosedOrRepeatACorner() throws IOException {
    String ring = corners(-50, -50, 50, -50, 50, -50, 50, 50, -50, 50, -50, -50);
    assertThat(read(plan(polygon(true, ring))).aboutHome()).isEqualTo(square());
  }

  @Test
  void aVersionOneFenceIsToStayInside() throws IOException {
    assertThat(read(plan("'version':1,'polygon':" + SQUARE)).aboutHome()).isEqualTo(square());
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8,true",
    "UTF-16LE,true",
    "UTF-16BE,true",
    "UTF-16LE,false",
    "UTF-32LE,true",
    "windows-1252,false"
  })
  void takesOrdinaryEncodings(String charset, boolean marked) throws IOException {
    String text = (marked ? "\uFEFF" : "") + plan("'note':'Zürich',\r\n" + polygon(true, SQUARE));
    assertThat(read(text, Charset.forName(charset)).aboutHome()).isEqualTo(square());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", "'plannedHomePosition':[0,0,0]", "'plannedHomePosition':[null,null,null]"})
  void onlyASimulationNeedsTheHome(String home) throws IOException {
    SitePlan plan = read(plan(polygon(true, SQUARE)).replace(HOME, home));
    assertThat(plan.zones()).hasSize(1);
    assertThatThrownBy(plan::aboutHome)
        .isInstanceOf(InputException.class)
        .hasMessageContaining("no planned home");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "QGC WPL 110",
        "<kml/>",
        "[]",
        "{'type':'FeatureCollection'}",
        "{'fileType':'Plan'",
        "{'fileType':'Plan'}{}",
        "{'fileType':'Plan','geoFence':{'polygons':3}}"
      })
  void refusesWhatIsNotAPlan(String text) {
    assertRefused(text, "field.plan is not a QGroundControl plan");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "'circles':[],'polygons':[] | has no geofence",
        "'version':1,'polygon':[] | has no geofence",
        "'polygons':[{'polygon':[[47,8],[47,8.001],[47.001,8]]}] | is not true or false",
        "'polygons':[{'inclusion':true,'polygon':[]}] | it has no corners",
        "'polygons':[{'inclusion':true,'polygon':[[47,8],[47,8.001],[47,8]]}] | fewer than three",
        "'polygons':[{'inclusion':true,'polygon':[[47,8],[47,8.001],[470,8]]}] | [latitude, longitude]",
        "'polygons':[{'inclusion':true,'polygon':[[47,8],[47,8.001],[8,47]]}] | swapped",
        "'circles':[{'inclusion':true,'circle':{'center':[47,8]}}] | radius is not a number",
        "'circles':[{'inclusion':true,'circle':{'center':[47,8],'radius':0}}] | more than 0"
      })
  void saysWhatIsWrongWithAFence(String fence, String cause) {
    assertRefused(plan(fence), cause);
  }

  @Test
  void namesThePolygonThatCrossesItself() {
    String bowTie = "{'inclusion':false,'polygon':" + corners(0, 0, 20, 20, 20, 0, 0, 20) + "}";
    assertRefused(
        plan("'polygons':[{'inclusion':true,'polygon':" + SQUARE + "}," + bowTie + "]"),
        "polygon 2 of",
        "crosses");
  }

  @Test
  void statesHowManyCornersItTakes() throws IOException {
    int most = Site.MOST_CORNERS;
    assertThat(read(plan(polygon(true, round(most)))).zones().get(0).corners()).hasSize(most);
    assertRefused(plan(polygon(true, round(most + 1))), most + 1 + " corners", "takes " + most);
  }

  @Test
  void refusesZonesThatAreFarFromTheHome() throws IOException {
    for (String home : List.of("[8,47,0]", "[-47.38,-172,0]")) {
      SitePlan plan = read(plan(polygon(true, SQUARE)).replace("[47,8,488]", home));
      assertThatThrownBy(plan::aboutHome).hasMessageContaining("200 km away");
    }
  }

  @Test
  void saysWhenThereIsNoSuchFile() {
    assertThatThrownBy(() -> SitePlan.read(folder.resolve("absent.plan")))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("Cannot read", "absent.plan");
  }

  private void assertRefused(String text, String... causes) {
    assertThatThrownBy(() -> read(text))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(causes);
  }

  private Site square() throws IOException {
    return read(plan(polygon(true, SQUARE))).aboutHome();
  }

  private SitePlan read(String text) throws IOException {
    return read(text, StandardCharsets.UTF_8);
  }

  /** Reads JSON written with single quotes. */
  private SitePlan read(String text, Charset charset) throws IOException {
    return SitePlan.read(
        Files.writeString(folder.resolve("field.plan"), text.replace('\'', '"'), charset));
  }

  private static String plan(String fence) {
    return "{'fileType':'Plan','version':1,'geoFence':{%s},'mission':{%s}}".formatted(fence, HOME);
  }

  private static String polygon(boolean inclusion, String corners) {
    return "'polygons':[{'inclusion':%s,'polygon':%s,'version':1}]".formatted(inclusion, corners);
  }

  /** From pairs of metres east and north. */
  private static String corners(double... metres) {
    return IntStream.range(0, metres.length / 2)
        .mapToObj(i -> place(metres[2 * i], metres[2 * i + 1]))
        .toList()
        .toString();
  }

  private static String round(int corners) {
    return IntStream.range(0, corners)
        .mapToObj(i -> Vec3.polar(500, 2 * Math.PI * i / corners))
        .map(at -> place(at.x(), at.y()))
        .toList()
        .toString();
  }

  private static String place(double east, double north) {
    Geodetic place = FIELD.toGeodetic(new Vec3(east, north, 0));
    return "[" + place.latitudeDeg() + "," + place.longitudeDeg() + "]";
  }
}
