package dev.standoff.logs.read;

import static org.assertj.core.api.Assertions.assertThat;

import dev.standoff.geo.Vec3;
import dev.standoff.logs.FlightLog;
import dev.standoff.logs.Selection;
import dev.standoff.logs.Source;
import org.junit.jupiter.api.Test;

class GatheringTest {
  @Test
  void thinsATrackThatWouldNotFitInMemoryAndKeepsItsEnds() throws Exception {
    int last = Gathering.MOST_SAMPLES + 1;
    Source source =
        sink -> {
          for (int i = 0; i <= last; i++) {
            sink.local(i / 100.0, Vec3.ZERO);
          }
        };
    FlightBounds flight = FlightBounds.in(source);
    Gathering gathering =
        new Gathering(FixSequence.play(flight, Selection.ALL, (time, at) -> {}, Source.Sink.NONE));
    FixSequence.play(flight, Selection.ALL, gathering::sample, Source.Sink.NONE);
    StringBuilder notes = new StringBuilder();

    FlightLog log = gathering.finish(notes::append);

    assertThat(log.track().size()).isEqualTo(last / 2 + 2);
    assertThat(log.track().duration()).isEqualTo(last / 100.0);
    assertThat(notes).contains("Kept one in 2");
  }
}
