package dev.standoff.logs.read;

import static dev.standoff.logs.read.Reading.refusal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.standoff.logs.ulog.UlogBytes;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** One rule for every format, shown on a flight of 60 samples: north at 10 m/s, at 5 Hz. */
class BadSamplesTest {
  private static final int SIZE = 60;
  private static final double METRES_A_DEGREE = 110_574.3;

  private record Sample(double time, double north, double up) {}

  enum Format {
    LOCAL_CSV("t,x,y,z\n", "%1$.3f,0,%2$f,%3$f\n", ""),
    GEODETIC_CSV("time,lat,lon,alt\n", "%1$.3f,%4$.9f,10,%3$f\n", ""),
    GPX("<gpx>", "<trkpt lat='%4$.9f' lon='10'><ele>%3$f</ele><time>%5$s</time></trkpt>", "</gpx>"),
    DATAFLASH(
        "FMT, 70, 23, POS, QLLf, TimeUS,Lat,Lng,Alt\n", "POS, %1$.3fe6, %4$.9f, 10, %3$f\n", ""),
    ULOG("", "", "");

    private final String head;
    private final String row;
    private final String foot;

    Format(String head, String row, String foot) {
      this.head = head;
      this.row = row;
      this.foot = foot;
    }

    Reading read(List<Sample> samples) {
      if (this == ULOG) {
        UlogBytes log = UlogBytes.px4();
        samples.forEach(s -> log.position(s.time, (float) s.north, 0, (float) -s.up, true));
        return Reading.of(log.bytes());
      }
      return Reading.of(
          samples.stream()
              .map(
                  s ->
                      String.format(
                          Locale.ROOT,
                          row,
                          s.time,
                          s.north,
                          s.up,
                          s.north / METRES_A_DEGREE,
                          Instant.ofEpochMilli(Math.round(s.time * 1e3))))
              .collect(Collectors.joining("", head, foot)));
    }
  }

  private static List<Sample> flight(IntToDoubleFunction time) {
    List<Sample> samples = new ArrayList<>();
    for (int i = 0; i < SIZE; i++) {
      samples.add(new Sample(time.applyAsDouble(i), 2 * i, 500));
    }
    return samples;
  }

  private static List<Sample> flight() {
    return flight(i -> 60 + i / 5.0);
  }

  /** Asserts that the samples from {@code first} to {@code last} are there, each at its time. */
  private static void assertSpans(Reading reading, int first, int last, int missing, String note) {
    assertThat(reading.times()).hasSize(last - first + 1 - missing).endsWith((last - first) / 5.0);
    for (int i = 0; i < reading.track().size(); i++) {
      assertThat(reading.track().position(i).y() - reading.track().position(0).y())
          .isCloseTo(10 * reading.track().time(i), within(0.01));
    }
    assertThat(reading.notes()).contains(note).hasLineCount(1);
  }

  @ParameterizedTest
  @EnumSource
  void aSwappedRowIsPutBack(Format format) {
    for (int at : new int[] {0, 30, SIZE - 2}) {
      List<Sample> samples = flight();
      Collections.swap(samples, at, at + 1);

      assertSpans(format.read(samples), 0, SIZE - 1, 0, "Put 1 sample back");
    }
  }

  @ParameterizedTest
  @EnumSource
  void zeroTimesBeforeTheFirstFixDoNotStretchTheFlight(Format format) {
    for (double start : new double[] {60, 1.7e9}) {
      for (int zeros : new int[] {1, 25}) {
        Reading reading = format.read(flight(i -> i < zeros ? 0 : start + i / 5.0));

        assertThat(reading.times()).hasSize(SIZE - zeros);
        assertThat(reading.track().duration()).isCloseTo((SIZE - 1 - zeros) / 5.0, within(1e-6));
        assertThat(reading.notes()).contains("Left out " + zeros + " sample");
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void aWildTimeCostsOneSample(Format format) {
    for (double wild : new double[] {0, 500, 9e6}) {
      for (int at : new int[] {5, 30, SIZE - 3}) {
        Reading reading = format.read(flight(i -> i == at ? wild : 60 + i / 5.0));

        assertSpans(reading, 0, SIZE - 1, 1, "Left out 1 sample");
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void zeroHeightsBeforeTheFirstFixAreLeftOut(Format format) {
    List<Sample> samples = flight();
    samples.replaceAll(s -> s.north < 40 ? new Sample(s.time, s.north, 0) : s);

    Reading reading = format.read(samples);

    assertSpans(reading, 20, SIZE - 1, 0, "20 samples at the start whose height is zero");
    assertThat(reading.positions()).allMatch(at -> at.z() == reading.track().position(0).z());
  }

  @ParameterizedTest
  @EnumSource
  void aTakeOffFromZeroAndAGapAreKept(Format format) {
    List<Sample> samples = flight(i -> 60 + i / 5.0 + (i > 0 ? 30 : 0));
    samples.replaceAll(s -> new Sample(s.time, s.north, Math.max(0, s.north - 20)));

    Reading reading = format.read(samples);

    assertThat(reading.times()).hasSize(SIZE).endsWith(41.8);
    assertThat(reading.notes()).isEmpty();
  }

  @ParameterizedTest
  @EnumSource
  void samplesThatShareAWholeSecondAreSpreadOverIt(Format format) {
    for (int phase = 0; phase < 5; phase++) {
      int late = phase;
      Reading reading = format.read(flight(i -> Math.floor(60 + (i + late) / 5.0)));

      assertSpans(reading, 0, SIZE - 1, 0, "share whole-second stamps");
    }
  }

  @ParameterizedTest
  @EnumSource
  void aLoneSpikeAndAStaleFirstFixAreLeftOut(Format format) {
    List<Sample> spiked = flight();
    spiked.set(30, new Sample(66, 60, 0));
    List<Sample> stale = flight();
    stale.set(0, new Sample(60, 90_000, 500));

    assertSpans(format.read(spiked), 0, SIZE - 1, 1, "impossible speed or climb");
    assertSpans(format.read(stale), 1, SIZE - 1, 0, "far from the flight");
  }

  @ParameterizedTest
  @EnumSource
  void aLastingLeapIsKeptAndNoted(Format format) {
    List<Sample> samples = flight();
    samples.replaceAll(s -> s.north < 60 ? s : new Sample(s.time, s.north + 98, s.up + 30));

    Reading reading = format.read(samples);

    assertThat(reading.times()).hasSize(SIZE);
    assertThat(reading.notes())
        .contains("moves too fast", "500 m/s at t = 6 s", "sinks too fast", "150 m/s");
  }

  @ParameterizedTest
  @EnumSource
  void refusesALogWithOneTimeOrWithNoOrder(Format format) {
    assertThat(refusal(() -> format.read(flight(i -> 60)))).contains("the same time");
    assertThat(refusal(() -> format.read(flight(i -> 0)))).contains("the same time");
    assertThat(refusal(() -> format.read(flight(i -> 99 - i)))).contains("Sort by time");
  }

  @ParameterizedTest
  @EnumSource
  void takesTheLongerRunOfAClockThatStartsAgain(Format format) {
    Reading reading = format.read(flight(i -> (i < 20 ? 900 : 60) + i / 5.0));

    assertSpans(reading, 20, SIZE - 1, 0, "left out 20 samples");
  }

  @Test
  void twoAircraftInOneTableAreNotWovenIntoOne() {
    List<Sample> samples = flight(i -> 60 + Math.floorDiv(i, 2));
    samples.replaceAll(s -> new Sample(s.time, s.north + (s.north % 4 == 0 ? 0 : 40), s.up));

    Reading reading = Format.LOCAL_CSV.read(samples.subList(0, SIZE - 1));

    assertThat(reading.endsAt(0, 116, 500).times()).hasSize(SIZE / 2);
    assertThat(reading.notes()).contains("whose time repeats");
  }

  @Test
  void aHeldPositionIsNoLeapButAFastCreepIs() {
    List<Sample> held = flight(i -> i / 20.0);
    held.replaceAll(s -> new Sample(s.time, 4 * Math.pow(Math.floor(s.time * 2), 1.5), 0));
    List<Sample> creeping = new ArrayList<>();
    for (int i = 0; i < 300; i++) {
      creeping.add(new Sample(i / 100.0, 2 * i, 0));
    }

    assertThat(Format.LOCAL_CSV.read(held).notes()).isEmpty();
    assertThat(Format.LOCAL_CSV.read(creeping).notes()).contains("too fast");
  }
}
