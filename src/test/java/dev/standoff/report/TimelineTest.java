package dev.standoff.report;

import static dev.standoff.control.FlightState.COASTING;
import static dev.standoff.control.FlightState.TRACKING;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.standoff.geo.Vec3;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class TimelineTest {
  @Property(seed = "1", tries = 100)
  void aDigestCoversItsStreamInEvenStretches(@ForAll @IntRange(min = 1, max = 2000) int length) {
    Thinned<int[]> digest = new Thinned<>(10, (first, later) -> new int[] {first[0], later[1]});
    IntStream.range(0, length).forEach(i -> digest.add(new int[] {i, i}));

    List<int[]> entries = digest.entries();
    int stride = (int) digest.stride();
    assertThat(entries).hasSizeBetween(Math.min(length, 6), 10);
    for (int i = 0; i < entries.size(); i++) {
      assertThat(entries.get(i))
          .containsExactly(i * stride, Math.min(length, (i + 1) * stride) - 1);
    }
    assertThat(entries.get(entries.size() - 1)[1]).isEqualTo(length - 1);
  }

  @Test
  void hoursOfFlightStayBoundedAndKeepTheirWorstSlot() {
    Scorecard card = new Scorecard(Flights.MISSION);
    Timeline timeline = new Timeline();
    for (int i = 0; i < 54_000; i++) {
      boolean worst = i == 12_345;
      Frame.Thinking solve = Flights.solved(worst ? 300 : 0.05, worst);
      Vec3 position = new Vec3(worst ? 3 : 15, 0, 0);
      var state = i % 2 == 0 ? TRACKING : COASTING;
      timeline.add(
          card.read(new Frame(0.2 * i, position, Vec3.ZERO, Vec3.ZERO, null, state, 1, solve)));
    }

    JsonNode json = Json.sorted(timeline.json());
    int worst = 12_345 / 4;
    assertThat(json.at("/samples/t").size()).isEqualTo(54_000 / 4);
    assertThat(json.at("/samples/nearest/" + worst).asDouble()).isEqualTo(3);
    assertThat(json.at("/samples/farthest/" + worst).asDouble()).isEqualTo(15);
    assertThat(json.at("/samples/solveMs/" + worst).asDouble()).isEqualTo(300);
    assertThat(json.at("/samples/deadlineMissed/" + worst).asInt()).isEqualTo(1);
    assertThat(json.at("/samples/power/0").asDouble()).isEqualTo(121.4);
    assertThat(json.get("events").size()).isEqualTo(1_000);
    assertThat(json.get("eventsLeftOut").asInt()).isEqualTo(53_000);
  }
}
