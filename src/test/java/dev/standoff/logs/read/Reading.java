package dev.standoff.logs.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.standoff.geo.Track;
import dev.standoff.geo.Vec3;
import dev.standoff.input.InputException;
import dev.standoff.logs.Content;
import dev.standoff.logs.FlightLog;
import dev.standoff.logs.Selection;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.stream.IntStream;

/** A log read from memory, and the notes that came with it. */
public record Reading(FlightLog log, String notes) {
  public static Reading of(byte[] bytes, Selection selection) {
    StringJoiner notes = new StringJoiner("\n");
    try {
      FlightLog log = LogFiles.load(Content.of(bytes), selection, true, notes::add);
      return new Reading(log, notes.toString());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static Reading of(byte[] bytes) {
    return of(bytes, Selection.ALL);
  }

  public static Reading of(String text) {
    return of(text.getBytes(StandardCharsets.UTF_8));
  }

  public static Reading of(String text, String columns) {
    Selection selection = new Selection(0, Double.POSITIVE_INFINITY, columns, null);
    return of(text.getBytes(StandardCharsets.UTF_8), selection);
  }

  /** Asserts that encoding, line ends and letter case make no difference to the track. */
  public static void assertSameHoweverSaved(String text) {
    Reading plain = of(text);
    List<Reading> others =
        List.of(
            of(text.getBytes(StandardCharsets.UTF_16)),
            of(text.getBytes(StandardCharsets.UTF_16LE)),
            of("\uFEFF" + text.replace("\n", "\r\n")),
            of(text.replace('\n', '\r').strip()),
            of(text.toUpperCase(Locale.ROOT)),
            of(text.toLowerCase(Locale.ROOT)));
    for (Reading other : others) {
      assertThat(other.times()).isEqualTo(plain.times());
      assertThat(other.positions()).isEqualTo(plain.positions());
      assertThat(other.log.battery()).isEqualTo(plain.log.battery());
    }
  }

  /** The message with which a reading is refused. */
  public static String refusal(Runnable reading) {
    InputException refusal = catchThrowableOfType(InputException.class, reading::run);
    assertThat(refusal).as("a refusal").isNotNull();
    return refusal.getMessage();
  }

  public Track track() {
    return log.track();
  }

  public List<Double> times() {
    return IntStream.range(0, track().size()).mapToObj(track()::time).toList();
  }

  public List<Vec3> positions() {
    return IntStream.range(0, track().size()).mapToObj(track()::position).toList();
  }

  /** Asserts where the track ends, to a centimetre. */
  public Reading endsAt(double east, double north, double up) {
    Vec3 end = track().position(track().size() - 1);
    assertThat(end.distanceTo(new Vec3(east, north, up))).as("miss of %s", end).isLessThan(0.01);
    return this;
  }
}
