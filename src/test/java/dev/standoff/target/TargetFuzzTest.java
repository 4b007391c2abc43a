package dev.standoff.target;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import dev.standoff.geo.Covariance;
import dev.standoff.predict.Observation;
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
 * JAZZER_FUZZ=1 mvn test -Dtest='TargetFuzzTest#jsonLines' -Djazzer.hooks=true \
 *     -Djazzer.instrument='dev.standoff.target.**'
 * </pre>
 */
class TargetFuzzTest {
  private static final List<Supplier<Wire>> MESSAGES =
      List.of(Wire::globalPosition, Wire::followTarget, Wire::adsb, Wire::remoteId);

  static Stream<byte[]> lines() {
    return Stream.of(
            "{'x':1,'y':2,'z':3,'vx':4,'vy':5,'vz':6,'t':7.5}\n{'x':1,'y':2,'z':3,'t':1e9}",
            "{'lat':47,'lon':8,'alt':430,'id':'a','accuracy':1,'vertical_accuracy':2,'age':0.1}",
            "{'lat':'47','lon':8,'alt_ellipsoid':430,'id':2e1,'t':'2026-05-04T10:00:00.05Z'}",
            "{'bearing':1,'elevation':2,'range':3}\r{'relative_bearing':1,'elevation':2,'range':3}")
        .map(line -> line.replace('\'', '"').getBytes(UTF_8));
  }

  static Stream<byte[]> frames() {
    return MESSAGES.stream().map(Supplier::get).flatMap(w -> Stream.of(w.v2(2), w.signed(2)));
  }

  static Stream<byte[]> payloads() {
    return MESSAGES.stream().map(message -> message.get().payload().array());
  }

  @MethodSource("lines")
  @FuzzTest(maxDuration = "1m")
  void jsonLines(byte[] datagram) {
    givesOnlySoundSightings(JsonLines::parse, datagram);
  }

  @MethodSource("frames")
  @FuzzTest(maxDuration = "1m")
  void mavlinkDatagrams(byte[] datagram) {
    givesOnlySoundSightings(MavlinkFrames::parse, datagram);
  }

  /** The checksum keeps a fuzzer out of the fields, so this wraps its bytes in a good one. */
  @MethodSource("payloads")
  @FuzzTest(maxDuration = "1m")
  void mavlinkPayloads(byte[] payload) {
    if (payload != null && payload.length > 0 && payload.length <= 255) {
      for (Supplier<Wire> message : MESSAGES) {
        Wire kind = message.get();
        Wire wire = new Wire(kind.id(), kind.crcExtra(), ByteBuffer.wrap(payload));
        givesOnlySoundSightings(MavlinkFrames::parse, wire.v2(2));
      }
    }
  }

  private static void givesOnlySoundSightings(
      BiConsumer<byte[], Consumer<Parsed>> parser, byte[] datagram) {
    Rig rig = new Rig();
    parser.accept(datagram == null ? new byte[0] : datagram, rig.intake);
    assertThat(rig.sightings).allMatch(sighting -> isSound(sighting.observation()));
    assertThat(rig.tally.counts().describe().chars()).noneMatch(Character::isISOControl);
  }

  private static boolean isSound(Observation seen) {
    Covariance c = seen.accuracy();
    return seen.time() >= 97
        && seen.time() <= 100
        && seen.position().isFinite()
        && (seen.velocity() == null || seen.velocity().isFinite())
        && (c == null || Double.isFinite(c.xx() + c.yy() + c.zz()));
  }
}
