package dev.standoff.target;

import static dev.standoff.target.Rig.assertNear;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.standoff.control.Sightline.Ranging;
import dev.standoff.control.TargetSource.Frame;
import dev.standoff.control.TargetSource.Sighting;
import dev.standoff.geo.Attitude;
import dev.standoff.geo.Vec3;
import dev.standoff.model.Camera;
import dev.standoff.model.Camera.Spot;
import dev.standoff.predict.Observation;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The monitor is at (-100, 0, 20) with its nose to the east, unless a test turns it. */
class PictureTest {
  private static final String CENTRED = "'box':[0.49,0.49,0.51,0.51]";

  private final Rig rig = Rig.withCamera();

  @Test
  void aBoxGivesASightlineWhoseErrorIsLongAlongIt() {
    Observation seen = rig.json("{" + CENTRED + "}").last();
    assertNear(seen.position(), -75, 0, 20);
    assertNear(rig.lastLine().offset(), 25, 0, 0);
    assertThat(rig.lastLine().ranging()).isEqualTo(Ranging.WIDTH);
    assertThat(rig.sightings).extracting(Sighting::frame).containsExactly(Frame.AUTOPILOT);
    assertThat(seen.velocity()).isNull();
    assertThat(Math.sqrt(seen.accuracy().xx())).isCloseTo(2.5, within(1e-6));
    assertThat(Math.sqrt(seen.accuracy().yy())).isCloseTo(0.0873, within(1e-4));
  }

  /** Halfway to the right edge is 0.5 m for each of depth, and halfway to the top is 0.25 m. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "'box':[0.74,0.24,0.76,0.26]",
        "'xyxyn':[['0.74',0.24,0.76,0.26]],'conf':0.9",
        "'box':[0.74,0.24,0.76,0.26],'image_width':1000,'image_height':500",
        "'box':[740,120,760,130],'image_width':1000,'image_height':500,'x':750,'y':125",
        "'Box':{'x1':740,'y1':120,'x2':760,'y2':130},'image_width':1000,'image_height':500",
        "'cxcywh':[750,125,20,10],'image_width':1000,'image_height':500",
        "'xywhn':[0.75,0.25,0.02,0.02],'bbox':[1,2,3,4]",
        "'box':[0.74,0.24,0.76,0.26],'range':0",
        "'box':[0.74,0.24,0.76,0.26],'range':Infinity",
        "'point':[0.75,0.25],'range':28.641"
      })
  void takesTheFormsThatDetectorsGive(String fields) {
    assertNear(rig.json("{" + fields + "}").lastLine().offset(), 25, -12.5, 6.25);
    assertThat(rig.notes).isEmpty();
  }

  /** The box is up and to the right: 25 m ahead of the lens, 12.5 m right and 6.25 m up. */
  @ParameterizedTest
  @CsvSource({
    "90,   0,  0,   0, 12.5,    25,   6.25",
    " 0,   0, 90,   0, 25,   -6.25,  -12.5",
    " 0,   0,  0, -90, 6.25, -12.5,    -25",
    " 0, -30,  0, -60, 6.25, -12.5,    -25",
    " 0,  30,  0,   0, 18.526, -12.5, 17.913",
    " 0,   0, 90, -90, 6.25,    25,  -12.5"
  })
  void turnsWithTheBodyAndTheMount(
      double yaw, double pitch, double roll, int mount, double east, double north, double up) {
    Rig mounted = Rig.withCamera("camera.mount_pitch_deg=" + mount);
    mounted.ownship.body = when -> degrees(yaw, pitch, roll);
    assertNear(mounted.json("{'box':[0.74,0.24,0.76,0.26]}").lastLine().offset(), east, north, up);
  }

  @ParameterizedTest
  @ValueSource(strings = {"none", "mavlink"})
  void findsWhatTheCameraProjectsAtAnyAttitude(String gimbal) {
    String[] changes = {
      "camera.gimbal=" + gimbal, "camera.mount_pitch_deg=-25", "camera.fov_deg=70"
    };
    Camera camera = Rig.settings(changes).camera();
    Rig flown = Rig.withCamera(changes);
    Random random = new Random(1);
    for (int i = 0; i < 200; i++) {
      Attitude body =
          new Attitude(
              random.nextDouble(-3, 3), random.nextDouble(-0.6, 0.6), random.nextDouble(-0.6, 0.6));
      Attitude pointed = new Attitude(random.nextDouble(-3, 3), random.nextDouble(-1.5, 0.5), 0.1);
      flown.ownship.body = when -> body;
      flown.ownship.gimbal = when -> pointed;
      Attitude lens = camera.attitude(body, pointed);
      Vec3 offset =
          lens.toWorld(new Vec3(40, random.nextDouble(-25, 25), random.nextDouble(-12, 12)));
      Vec3 half = lens.toWorld(new Vec3(0, 0.5, 0.1));
      Spot topLeft = camera.project(lens, offset.plus(half));
      Spot bottomRight = camera.project(lens, offset.minus(half));
      flown
          .after(0.1)
          .json(
              "{'box':[%s,%s,%s,%s]}"
                  .formatted(topLeft.x(), topLeft.y(), bottomRight.x(), bottomRight.y()));
      assertThat(flown.lastLine().offset().distanceTo(offset)).isLessThan(1e-6);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "'id':1 | 0.1",
        "'age':0 | 0",
        "'age':0.5 | 0.5",
        "'t':12.5 | 0.1",
        "'t':1777888800.05 | 0.2"
      })
  void usesThePlaceAndAttitudeAtTheTimeOfTheFrame(String field, double age) {
    rig.ownship.velocity = new Vec3(0, 0, 10);
    rig.ownship.body = when -> new Attitude(100 - when, 0, 0);
    Observation seen = rig.json("{" + CENTRED + "," + field + "}").last();
    assertThat(seen.time()).isCloseTo(100 - age, within(1e-3));
    assertNear(seen.position(), -100 + 25 * Math.cos(age), 25 * Math.sin(age), 20 - 10 * age);
  }

  @Test
  void aZoomLensAndThePicturesOwnShapeOverrideTheSettings() {
    rig.json("{'box':[0.74,0.24,0.76,0.26],'fov':53.1301}");
    assertNear(rig.lastLine().offset(), 50, -12.5, 6.25);
    rig.json("{'box':[740,240,760,260],'image_width':1000,'image_height':1000}");
    assertNear(rig.lastLine().offset(), 25, -12.5, 12.5);
    assertThat(rig.notes).singleElement().asString().contains("camera.aspect_ratio");
  }

  @ParameterizedTest
  @CsvSource({
    "31, 31, RANGEFINDER,",
    "120, 25, WIDTH, hit what lies behind",
    "8, 8, RANGEFINDER, as the nearer"
  })
  void aRangefinderIsBelievedUnlessItReadsFarBeyondTheBox(
      double reading, double range, Ranging ranging, String note) {
    rig.json("{" + CENTRED + ",'range':" + reading + "}");
    assertNear(rig.lastLine().offset(), range, 0, 0);
    assertThat(rig.lastLine().ranging()).isEqualTo(ranging);
    assertThat(rig.notes).hasSize(note == null ? 0 : 1).allMatch(said -> said.contains(note));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0,0.49,0.02,0.51",
        "0.979,0.49,0.999,0.51",
        "0.49,-0.005,0.51,0.02",
        "0.49,0.98,0.51,1"
      })
  void aBoxAtTheEdgeNeedsARangefinderThatFitsIt(String box) {
    rig.json("{'box':[" + box + "]}\n{'box':[" + box + "],'range':200}");
    assertThat(rig.dropped()).isEqualTo(Map.of("cut_off", 2L));
    assertThat(rig.notes).singleElement().asString().contains("edge of the picture");
    assertThat(rig.json("{'box':[" + box + "],'range':9}").lastLine().offset().norm())
        .isCloseTo(9, within(1e-9));
  }

  @Test
  void saysOnceWhatIsMissing() {
    Rig gimballed = Rig.withCamera("camera.gimbal=mavlink");
    gimballed.json("{" + CENTRED + "}").after(0.1).json("{" + CENTRED + "}");
    assertThat(gimballed.dropped()).isEqualTo(Map.of("no_attitude", 2L));
    assertThat(gimballed.notes).singleElement().asString().contains("the gimbal's attitude");

    rig.json("{'point':[0.5,0.5]}").after(0.1).json("{'point':[0.5,0.5],'range':-1}");
    assertThat(rig.dropped()).isEqualTo(Map.of("no_range", 2L));
    assertThat(rig.notes).singleElement().asString().contains("send a box", "range");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "'box':[740,120,760,130] | add 'image_width' and 'image_height'",
        "'box':[740,120,760,130],'image_width':1000 | 'image_height' is missing",
        "'box':[740,120,760,130],'image_width':640,'image_height':480 | outside the picture",
        "'box':[0.5,0.5,0.02,0.01] | must be [left, top, right, bottom]",
        "'box':[0.1,0.1,0.2,0.2,0.9] | must be the numbers",
        "'box':[[0.1,0.1,0.2,0.2],[0.3,0.3,0.4,0.4]] | a line of its own",
        "'cxcywh':'here' | centre x, centre y",
        "'bbox':[0.1,0.1,0.2,0.2] | detectors differ",
        "'box':[0.1,0.1,0.2,0.2],'fov':0.7 | 'fov' must lie between 1 and 160",
        "'box':[0.1,0.1,0.2,0.2],'age':4 | 4.0 s old",
        "'box':[0.5,0.5,0.5000001,0.6] | 50 km away",
        "'bearing':0,'elevation':0,'range':0 | its range is 0"
      })
  void saysWhatIsWrongWithALine(String fields, String cause) {
    assertThat(rig.json("{" + fields + "}").sightings).isEmpty();
    assertThat(rig.notes).singleElement().asString().contains(cause.replace('\'', '"'));
  }

  @ParameterizedTest
  @ValueSource(strings = {"null", "[]", "[[]]", "[0,0,0,0]"})
  void aDetectorMaySayThatItSeesNothing(String box) {
    assertThat(rig.json("{'box':" + box + "}").tally.counts().describe()).isEqualTo("0 reports");
    assertThat(rig.intake.heard())
        .extracting(HeardAircraft::remark)
        .containsExactly("it has nothing in its picture");
  }

  @Test
  void aLineWithAPositionIsReadForThat() {
    assertNear(rig.json("{'x':1,'y':2,'z':3,'box':[9,9,99,99]}").last().position(), 1, 2, 3);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "'id':1 | 0.001 | 'id':1 | 1",
        "'id':1 | 0.033 | 'id':1 | 2",
        "'t':5 | 0.2 | 't':5 | 1",
        "'t':5 | 0.033 | 't':5.033 | 2",
        "'age':0.1 | 0.2 | 'age':0.3 | 1",
        "'age':0.1 | 0.2 | 'age':0.1 | 2",
        "'t':5,'age':0.1 | 0.2 | 't':5,'age':0.1 | 1",
        "'frame':7 | 0.2 | 'frame':7 | 1",
        "'frame':'7' | 0.2 | 'frame':'7' | 1",
        "'frame':'lens' | 0.2 | 'frame':'lens' | 2",
        "'frame':7 | 0.001 | 'frame':8 | 2"
      })
  void theSameBoxIsARepeatOnlyInTheSameFrame(String first, double wait, String second, int count) {
    rig.json("{" + CENTRED + "," + first + "}")
        .after(wait)
        .json("{" + CENTRED + "," + second + "}");
    assertThat(rig.sightings).hasSize(count);
  }

  @Test
  void offersEverythingInAFrameAsTheTargetWhateverItsId() {
    Rig named = Rig.withCamera("target.id=kite");
    named.json("{'box':[0.1,0.1,0.12,0.11],'t':5,'id':3}").after(0.002);
    named.json("{" + CENTRED + ",'t':5,'id':4}").json("{'x':1,'y':2,'z':3,'id':'kite'}");
    named.after(0.1).json("{" + CENTRED + ",'t':5.1,'id':5}");
    assertThat(named.sightings).hasSize(4).allMatch(it -> it.aircraft() == Sighting.TARGET);
    assertThat(named.sightings.get(1).observation().time()).isCloseTo(99.9, within(1e-9));
    assertThat(named.tally.counts().describe()).isEqualTo("id kite: 4 reports");
  }

  @Test
  void aTargetHeldUpOnTheGroundIsListedAndIsNotTakenForTheMonitor() {
    rig.ownship.armed = false;
    for (int i = 0; i < 60; i++) {
      rig.after(1 / 15.0)
          .json(i % 2 == 0 ? "{'cxcywh':[0.5,0.5,0.225,0.1]}" : "{'cxcywh':[0.5,0.5,0.275,0.1]}");
    }
    assertThat(rig.sightings).hasSize(60);
    HeardAircraft heard = rig.intake.heard().get(0);
    assertThat(heard.role()).isEqualTo(HeardAircraft.Role.CAMERA);
    assertThat(heard.distance()).isCloseTo(2, within(0.05));
    assertThat(heard.rate()).isCloseTo(15, within(0.01));
    assertThat(heard.age()).isCloseTo(0.1, within(1e-9));
  }

  @Test
  void withoutAPositionItIsListedAndNotPassedOn() {
    rig.ownship.positionValid = false;
    assertThat(rig.json("{" + CENTRED + "}").dropped()).isEqualTo(Map.of("not_ready", 1L));
    assertThat(rig.intake.heard().get(0).distance()).isCloseTo(25, within(1e-6));
  }

  @Test
  void aBearingHasAStatedSightline() {
    rig.json("{'relative_bearing':90,'elevation':-30,'range':20}");
    assertNear(rig.lastLine().offset(), 0, -17.32, -10);
    assertThat(rig.lastLine().ranging()).isEqualTo(Ranging.STATED);
    assertThat(rig.last().accuracy()).isNull();
  }

  private static Attitude degrees(double yaw, double pitch, double roll) {
    return new Attitude(Math.toRadians(yaw), Math.toRadians(pitch), Math.toRadians(roll));
  }
}
