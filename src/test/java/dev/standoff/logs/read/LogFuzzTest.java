package dev.standoff.logs.read;

import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import dev.standoff.geo.Track;
import dev.standoff.input.InputException;
import dev.standoff.logs.csv.CsvSourceTest;
import dev.standoff.logs.csv.DegreeDoubtTest;
import dev.standoff.logs.csv.ToolTablesTest;
import dev.standoff.logs.dataflash.DataflashSourceTest;
import dev.standoff.logs.gpx.GpxSourceTest;
import dev.standoff.logs.srt.SrtSourceTest;
import dev.standoff.logs.tlog.TlogBytes.Framing;
import dev.standoff.logs.tlog.TlogSourceTest;
import dev.standoff.logs.ulog.UlogBytes;
import dev.standoff.logs.ulog.UlogSourceTest;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Any bytes give a track or a refusal, and nothing else. The normal suite runs the seeds, whole and
 * damaged; docs/logs.md has the command that fuzzes from them.
 */
class LogFuzzTest {
  private static final int DAMAGED_COPIES = 4;

  @MethodSource("ulogs")
  @FuzzTest
  void ulog(byte[] bytes) {
    readsOrRefuses(bytes);
  }

  @MethodSource("tlogs")
  @FuzzTest
  void tlog(byte[] bytes) {
    readsOrRefuses(bytes);
  }

  @MethodSource("tables")
  @FuzzTest
  void csv(byte[] bytes) {
    readsOrRefuses(bytes);
  }

  @MethodSource("documents")
  @FuzzTest
  void gpx(byte[] bytes) {
    readsOrRefuses(bytes);
  }

  @MethodSource("dataflashLogs")
  @FuzzTest
  void dataflash(byte[] bytes) {
    readsOrRefuses(bytes);
  }

  @MethodSource("dataflashTexts")
  @FuzzTest
  void dataflashText(byte[] bytes) {
    readsOrRefuses(bytes);
  }

  @MethodSource("subtitles")
  @FuzzTest
  void srt(byte[] bytes) {
    readsOrRefuses(bytes);
  }

  private static void readsOrRefuses(byte[] bytes) {
    try {
      Reading reading = Reading.of(bytes);
      Track track = reading.track();
      assertThat(track.start()).isZero();
      assertThat(track.duration()).isPositive();
      assertThat(reading.notes()).doesNotContainPattern("[\\p{Cc}&&[^\n]]");
    } catch (InputException refusal) {
      assertThat(refusal.getMessage()).hasSizeBetween(10, 5000).doesNotContainPattern("\\p{Cc}");
    }
  }

  static Stream<byte[]> ulogs() {
    UlogBytes nested = new UlogBytes().message('B', 0L, 1L, 200L, 0L, 0L).info("sys_name", "PX4");
    nested.message('F', "pair:float[2] v;uint8_t[4] _padding0;");
    nested.topic(
        1, "vehicle_global_position", "uint64_t timestamp;double lat;double lon;float alt;pair p;");
    nested
        .data(1, 1L, 47.0, 8.0, 400f, new byte[12])
        .data(1, 900_000L, 47.0, 8.0, 401f, new byte[12]);
    return withDamage(Stream.of(UlogSourceTest.flight(), nested.bytes()));
  }

  static Stream<byte[]> tlogs() {
    return withDamage(Arrays.stream(Framing.values()).map(TlogSourceTest::flight));
  }

  static Stream<byte[]> dataflashLogs() {
    return withDamage(
        Stream.of(DataflashSourceTest.recent().binary(), DataflashSourceTest.old().binary()));
  }

  static Stream<byte[]> dataflashTexts() {
    return withDamage(
        utf8(Stream.of(DataflashSourceTest.recent().text(), DataflashSourceTest.old().text())));
  }

  static Stream<byte[]> subtitles() {
    return withDamage(utf8(SrtSourceTest.generations()));
  }

  static Stream<byte[]> tables() {
    Stream<String> geodetic =
        Stream.of(
            "utc;lat;lon;alt [ft]\n31.12.2024 11:59:59,9 PM;1,5N;2°;3\n1 Jan 2025 00:00:01Z;1,5;2;4",
            DegreeDoubtTest.northward("time,pos_x,pos_y,pos_z,speed", "%d,%f,%f,5,11"));
    return withDamage(
        utf8(
            Stream.of(CsvSourceTest.spellings(), ToolTablesTest.tables(), geodetic)
                .flatMap(texts -> texts)));
  }

  static Stream<byte[]> documents() {
    String typed = "<!DOCTYPE gpx [<!ENTITY a 'b'>]><?p q?><gpx><![CDATA[&a;]]>&#65;</gpx>";
    return withDamage(utf8(Stream.of(GpxSourceTest.FLIGHT, typed, "<!DOCTYPE gpx [\1]><gpx/>")));
  }

  private static Stream<byte[]> utf8(Stream<String> texts) {
    return texts.map(text -> text.getBytes(StandardCharsets.UTF_8));
  }

  private static Stream<byte[]> withDamage(Stream<byte[]> seeds) {
    Random random = new Random(1);
    return seeds.flatMap(
        seed -> Stream.iterate(seed, last -> damaged(last, random)).limit(1 + DAMAGED_COPIES));
  }

  private static byte[] damaged(byte[] seed, Random random) {
    byte[] copy = Arrays.copyOf(seed, seed.length - random.nextInt(3));
    copy[random.nextInt(copy.length)] = (byte) random.nextInt();
    return copy;
  }
}
