package dev.standoff.target;

import static dev.standoff.target.Rig.assertNear;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.standoff.control.TargetSource.Frame;
import dev.standoff.control.TargetSource.Sighting;
import dev.standoff.geo.Covariance;
import dev.standoff.geo.Vec3;
import dev.standoff.predict.Observation;
import java.nio.charset.Charset;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class JsonLinesTest {
  private final Rig rig = new Rig();

  @Test
  void aLocalPositionIsInTheMissionFrame() {
    rig.json("{'x':1,'y':2,'z':3,'vx':4,'vy':5,'vz':6,'accuracy':2,'vertical_accuracy':3,'age':1}");
    Observation seen =
        new Observation(99, new Vec3(1, 2, 3), new Vec3(4, 5, 6), Covariance.ofDeviations(2, 3));
    assertThat(rig.sightings).containsExactly(new Sighting(seen, Frame.MISSION));
  }

  @Test
  void aGeodeticHeightHasItsDatumAndTheOffset() {
    assertNear(rig.json("{'lat':47,'lon':8,'alt':430}").last().position(), 0, 0, 30);
    assertNear(rig.json("{'lat':47,'lon':8,'alt_ellipsoid':478}").last().position(), 0, 0, 30);
    Rig corrected = new Rig(new TargetSettings("", 0, -4));
    assertNear(corrected.json("{'lat':47,'lon':8,'alt':430}").last().position(), 0, 0, 26);
  }

  @Test
  void aBearingCountsFromWhereTheMonitorWasThen() {
    rig.ownship.velocity = new Vec3(0, 10, 0);
    rig.json("{'bearing':90,'elevation':-30,'range':20,'age':0.5}");
    assertNear(rig.last().position(), -100 + 17.32, -5, 10);
    rig.json("{'relative_bearing':90,'elevation':0,'range':20}");
    assertNear(rig.last().position(), -100, -20, 20);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1777888800.05",
        "1777888800050",
        "1777888800050000000",
        "'2026-05-04T10:00:00.05Z'",
        "'2026-05-04T12:00:00.05+0200'",
        "'2026-05-04 12:00:00.05+02:00'"
      })
  void aDateShowsTheReportsAge(String time) {
    rig.json("{'x':1,'y':2,'z':3,'t':" + time + "}");
    assertThat(rig.last().time()).isCloseTo(99.8, within(1e-3));
  }

  @Test
  void takesOrdinarySpellings() {
    rig.json(
        "{'Latitude':'47.0','LNG':8,' altitude':430,'vx':null,'accuracy':NaN,'id':7.0,'etc':[1],}");
    assertNear(rig.last().position(), 0, 0, 30);
    assertThat(rig.tally.counts().lockedId()).hasValue("7");
  }

  @ParameterizedTest
  @CsvSource({"UTF-8,true", "UTF-16LE,true", "UTF-16BE,true", "UTF-16LE,false", "UTF-16BE,false"})
  void takesOrdinaryEncodingsAndLineEnds(String charset, boolean marked) {
    String line = "{\"x\":1,\"y\":2,\"z\":3,\"id\":\"Möwe\"}";
    String text = (marked ? "\uFEFF" : "") + line + "\r\n\r\n" + line + "\r" + line;
    JsonLines.parse(text.getBytes(Charset.forName(charset)), rig.intake);
    assertThat(rig.tally.counts().describe()).isEqualTo("id Möwe: 3 reports");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "[1,2,3]                                  | one JSON object",
        "{'x':1,'y':2,'z':3} 4                    | one JSON object",
        "{'x':1,'x':1,'y':2,'z':3}                | each field once",
        "{'x':1,'X':1,'y':2,'z':3}                | two spellings",
        "{'east':1}                               | needs x, y and z",
        "{'x':1,'y':2}                            | 'z' is missing",
        "{'x':1,'y':'2,5','z':3}                  | 'y' must be a finite number",
        "{'x':1e999,'y':2,'z':3}                  | 'x' must be a finite number",
        "{'lat':470000000,'lon':8,'alt':1}        | 'lat' must lie between -90 and 90",
        "{'x':1,'y':2,'z':3,'lat':4}              | both 'x' and 'lat'",
        "{'x':1,'y':2,'z':3,'t':'2026-05-04T10:00'} | with its zone",
        "{'x':1,'y':2,'z':3,'id':'\\u001b[2J'}    | printable",
        "{'x':1,'y':2,'z':3,'id':'M\\ufffdwe'}    | in UTF-8",
        "{'x':1,'y':2,'z':3,'id':1e999}           | 'id' must be"
      })
  void saysWhatIsWrongWithALine(String line, String cause) {
    assertThat(JsonReport.parse(line.replace('\'', '"')))
        .isInstanceOfSatisfying(
            Parsed.Refusal.class,
            refusal -> assertThat(refusal.cause()).contains(cause.replace('\'', '"')));
  }

  @Test
  void goesOnAfterABadOrEndlessLine() {
    rig.json(
        "nonsense\n" + "[".repeat(4000) + "\n" + "x".repeat(100_000) + "\n{'x':1,'y':2,'z':3}");
    assertThat(rig.sightings).hasSize(1);
    assertThat(rig.dropped()).isEqualTo(Map.of("malformed", 2L, "oversized", 1L));
  }
}
