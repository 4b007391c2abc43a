package dev.standoff.logs.ulog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.standoff.input.InputException;
import dev.standoff.logs.ulog.UlogMessage.Data;
import dev.standoff.logs.ulog.UlogMessage.Info;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class UlogReaderTest {
  private record Read(List<UlogMessage> messages, UlogReader reader) {
    static Read of(byte[] bytes) throws IOException {
      UlogReader reader = new UlogReader(new ByteArrayInputStream(bytes), topic -> true);
      List<UlogMessage> messages = new ArrayList<>();
      for (UlogMessage message = reader.next(); message != null; message = reader.next()) {
        messages.add(message);
      }
      return new Read(messages, reader);
    }

    <T> List<T> all(Class<T> kind) {
      return messages.stream().filter(kind::isInstance).map(kind::cast).toList();
    }

    List<Long> counts() {
      return all(Data.class).stream().map(data -> data.integer("n")).toList();
    }
  }

  @Test
  void findsFieldsInNestedArraysBehindPadding() throws IOException {
    byte[] gap = new byte[3];
    byte[] log =
        new UlogBytes()
            .message('F', "outer:uint64_t timestamp;inner[2] legs;uint16_t n;uint8_t[6] _padding0;")
            .message('F', "inner:float v;int8_t sign;uint8_t[3] _padding0;")
            .message('A', (byte) 2, (short) 7, "outer")
            .data(7, Long.MAX_VALUE, 1.5f, (byte) 1, gap, 2.5f, (byte) -1, gap, (short) -1)
            .bytes();

    Data data = Read.of(log).all(Data.class).get(0);

    assertThat(data.instance()).isEqualTo(2);
    assertThat(data.integer("timestamp")).isEqualTo(Long.MAX_VALUE);
    assertThat(data.number("legs[1].v")).isEqualTo(2.5);
    assertThat(data.number("legs[1].sign")).isEqualTo(-1);
    assertThat(data.integer("n")).isEqualTo(65_535);
    assertThat(List.of("legs[2].v", "legs", "n.v", "_padding0")).noneMatch(data::has);
  }

  @Test
  void givesSingleAndMultiPartInformation() throws IOException {
    byte[] log =
        new UlogBytes()
            .message('I', (byte) 12, "uint32_t ver", 7)
            .message('M', (byte) 0, (byte) 9, "char[2] k", "ab")
            .message('M', (byte) 1, (byte) 9, "char[1] k", "c")
            .bytes();

    List<Info> infos = Read.of(log).all(Info.class);

    assertThat(infos.get(0).number()).isEqualTo(7);
    assertThat(infos.subList(1, 3)).extracting(Info::text).containsExactly("ab", "c");
    assertThat(infos).extracting(Info::continued).containsExactly(false, false, true);
  }

  @Test
  void aLogCutAtAnyByteYieldsItsWholeMessages() throws IOException {
    UlogBytes log = new UlogBytes().topic(0, "count", "int32_t n;");
    int start = log.bytes().length;
    byte[] whole = log.data(0, 1).data(0, 2).data(0, 3).bytes();
    int each = (whole.length - start) / 3;

    for (int length = 16; length <= whole.length; length++) {
      Read read = Read.of(Arrays.copyOf(whole, length));
      assertThat(read.counts()).hasSize(Math.max(0, length - start) / each);
      assertThat(read.reader.damagedBytes()).isZero();
      if (length >= start) {
        assertThat(read.reader.wasCut()).isEqualTo((length - start) % each != 0);
      }
    }
  }

  @Test
  void readsDataAppendedBehindAnUnfinishedMessage() throws IOException {
    for (int written = 0; written < 9; written++) {
      byte[] stump = Arrays.copyOf(new byte[] {6, 0, 'D', 0, 0, 9, 0, 0, 0}, written);
      long offset = beforeCrash(0).raw(stump).bytes().length;

      Read read = Read.of(beforeCrash(offset).raw(stump).data(0, 2).bytes());

      assertThat(read.counts()).containsExactly(1L, 2L);
      assertThat(read.reader.wasCut()).isFalse();
    }
  }

  private static UlogBytes beforeCrash(long appendedAt) {
    return new UlogBytes()
        .message('B', 0L, 1L, appendedAt, 0L, 0L)
        .topic(0, "count", "int32_t n;")
        .data(0, 1);
  }

  @Test
  void findsItsFeetAfterDamageAndPassesOverUnknownMessages() throws IOException {
    UlogBytes log = new UlogBytes().topic(0, "count", "int32_t n;").data(0, 1);
    log.raw(new byte[101]).data(0, 2).message('Z', "of the future").data(0, 3);

    Read read = Read.of(log.bytes());

    assertThat(read.counts()).containsExactly(1L, 2L, 3L);
    assertThat(read.reader.damagedBytes()).isEqualTo(101);
  }

  @Test
  void aDamagedLengthDoesNotSwallowTheMessagesBehindIt() throws IOException {
    UlogBytes log = new UlogBytes().topic(0, "count", "int32_t n;").data(0, 1);
    log.raw((short) 30_000, (byte) 'D', (short) 0, 2).data(0, 3).data(0, 4);

    assertThat(Read.of(log.bytes()).counts()).containsExactly(1L, 3L, 4L);
  }

  @Test
  void aFormatThatContainsItselfOrOutgrowsAMessageHasNoData() throws IOException {
    UlogBytes log = new UlogBytes().topic(0, "loop", "loop[9] a;loop b;").data(0, 1);
    log.topic(1, "huge", "double[60000] n;").data(1, 1);

    Read read = Read.of(log.bytes());

    assertThat(read.all(Data.class)).isEmpty();
    assertThat(read.reader.damagedBytes()).isPositive();
  }

  @Test
  void refusesAnIncompatibleFeatureAndEndlessDefinitions() {
    UlogBytes endless = new UlogBytes();
    for (int i = 0; i < 20; i++) {
      endless.message('F', "f" + i + ":" + "bool b;".repeat(9000));
    }

    assertThatThrownBy(() -> Read.of(new UlogBytes().message('B', 0L, 2L, 0L, 0L, 0L).bytes()))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("incompatible");
    assertThatThrownBy(() -> Read.of(endless.bytes())).hasMessageContaining("limit of 1 MiB");
  }
}
