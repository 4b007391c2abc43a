package dev.standoff.target;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import dev.standoff.control.Sightline;
import dev.standoff.control.TargetSource;
import dev.standoff.control.TargetSource.Sighting;
import dev.standoff.geo.Covariance;
import dev.standoff.predict.Observation;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * An ordinary run tries the seeds. To fuzz one method for a minute:
 *
 * <pre>
 * mvn -Pfuzz test -Dtest='TargetFuzzTest#jsonLines'
 * </pre>
 */
class TargetFuzzTest {
  private static final List<Supplier<Wire>> MESSAGES =
      List.of(
          Wire::globalPosition,
          Wire::followTarget,
          Wire::adsb,
          Wire::remoteId,
          Wire::trackedRectangle,
          () -> Wire.trackedRectangle().f32(0, 0.3f, 0.6f, 0.01f).i8(29, 1),
          Wire::trackedPosition,
          () -> Wire.fieldOfView(40, 25),
          () -> Wire.basicId(1, "A"),
          () -> Wire.system(0, 448),
          () -> Wire.heartbeat(12),
          () -> Wire.pack(Wire.broadcastId(1, "B"), Wire.broadcastLocation()));

  static Stream<byte[]> lines() {
    return Stream.of(
            "{'x':1,'y':2,'z':3,'vx':4,'vy':5,'vz':6,'t':7.5}\n{'x':1,'y':2,'z':3,'t':1e9}",
            "{'lat':47,'lon':8,'alt':430,'id':'a','accuracy':1,'vertical_accuracy':2,'age':0.1}",
            "{'lat':'47','lon':8,'alt_ellipsoid':430,'id':2e1,'t':'2026-05-04T10:00:00.05Z'}",
            "{'box':[0.4,0.4,0.42,0.41],'range':9,'fov':60,'t':7.5}\n{'box':null}",
            "{'cxcywh':[[320,200,12,6]],'image_width':640,'image_height':480,'age':0.2,'frame':3}",
            "{'box':{'x1':0,'y1':0.1,'x2':0.2,'y2':0.3}}\n{'point':[0.2,0.7],'range':30}",
            "{'bearing':1,'elevation':2,'range':3}\r{'relative_bearing':1,'elevation':2,'range':3}")
        .map(line -> line.replace('\'', '"').getBytes(UTF_8));
  }

  static Stream<byte[]> frames() {
    return MESSAGES.stream().map(Supplier::get).flatMap(w -> Stream.of(w.v2(2), w.signed(2)));
  }

  static Stream<byte[]> payloads() {
    ByteArrayOutputStream run = new ByteArrayOutputStream();
    for (int kind = 0; kind < MESSAGES.size(); kind++) {
      run.write(kind);
      run.write(25);
      run.writeBytes(MESSAGES.get(kind).get().payload().array());
    }
    return Stream.of(run.toByteArray());
  }

  @MethodSource("lines")
  @FuzzTest(maxDuration = "1m")
  void jsonLines(byte[] datagram) {
    givesOnlySoundSightings(JsonLines::parse, datagram);
  }

  @MethodSource("frames")
  @FuzzTest(maxDuration = "1m")
  void mavlinkDatagrams(byte[] datagram) {
    givesOnlySoundSightings(TargetFuzzTest::mavlink, datagram);
  }

  /**
   * The checksum keeps a fuzzer out of the fields, so this wraps its bytes in good ones. They are a
   * run of messages, each behind a byte for its kind and one for the tenths of a second before it.
   */
  @MethodSource("payloads")
  @FuzzTest(maxDuration = "1m")
  void mavlinkPayloads(byte[] run) {
    Rig rig = new Rig();
    ByteBuffer bytes = ByteBuffer.wrap(run == null ? new byte[0] : run);
    while (bytes.remaining() > 2) {
      Wire wire = MESSAGES.get(Math.floorMod(bytes.get(), MESSAGES.size())).get();
      rig.ownship.time += Byte.toUnsignedInt(bytes.get()) / 10.0;
      bytes.get(wire.payload().array(), 0, Math.min(bytes.remaining(), wire.payload().capacity()));
      assertSound(rig.mavlink(wire.v2(2)));
      rig.sightings.clear();
    }
  }

  private static void mavlink(byte[] datagram, Consumer<Parsed> out) {
    new MavlinkReader(out, message -> {}).read(datagram);
  }

  private static void givesOnlySoundSightings(
      BiConsumer<byte[], Consumer<Parsed>> parser, byte[] datagram) {
    Rig rig = new Rig();
    parser.accept(datagram == null ? new byte[0] : datagram, rig.intake);
    assertSound(rig);
  }

  private static void assertSound(Rig rig) {
    assertThat(rig.sightings).allMatch(sighting -> isSound(sighting, rig.ownship.time));
    assertThat(String.join("", rig.notes).chars()).noneMatch(Character::isISOControl);
    assertThat(rig.tally.counts().describe().chars()).noneMatch(Character::isISOControl);
  }

  private static boolean isSound(Sighting sighting, double now) {
    Observation seen = sighting.observation();
    Covariance c = seen.accuracy();
    Sightline line = sighting.sightline();
    return seen.time() >= now - (sighting.aircraft() == Sighting.TARGET ? 3 : 10) - 1e-9
        && seen.time() <= now
        && seen.position().isFinite()
        && (line == null
            || (line.offset().isFinite()
                && line.offset().norm() > 0
                && sighting.frame() == TargetSource.Frame.AUTOPILOT))
        && (seen.velocity() == null || seen.velocity().isFinite())
        && (c == null || Double.isFinite(c.xx() + c.yy() + c.zz()));
  }
}
