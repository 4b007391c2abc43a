package dev.standoff.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.standoff.control.Output;
import dev.standoff.control.Status;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SortieTest {
  private final List<String> events = new ArrayList<>();
  private final Sortie sortie = new Sortie(10, () -> events.add("begun"), events::add);

  private void enter(Status status) {
    sortie.onOutput(new Output.Transition(0, status));
  }

  @Test
  void countsTheDurationFromWhenTrackingBegins() {
    enter(Status.ENGAGING);
    sortie.onOutput(StatusLineTest.slot(0));
    sortie.onOutput(StatusLineTest.slot(11));
    enter(Status.FOLLOWING);
    sortie.onOutput(StatusLineTest.slot(12));
    sortie.onOutput(StatusLineTest.slot(21.8));
    assertThat(events).containsExactly("begun");

    sortie.onOutput(StatusLineTest.slot(22));
    assertThat(events).containsExactly("begun", "duration");
  }

  @ParameterizedTest
  @CsvSource({
    "FOLLOWING MODE_CHANGED, released, false",
    "FOLLOWING BATTERY_LOW DISARMED, battery, false",
    "FOLLOWING BATTERY_LOW UNANSWERED, battery, true",
    "FOLLOWING TELEMETRY_STALE STOPPED, released, true",
    "ENGAGING OFFBOARD_REFUSED, offboard_refused, true"
  })
  void namesTheEndAndWhetherItWasAFailure(String statuses, String reason, boolean failed) {
    for (String status : statuses.split(" ")) {
      enter(Status.valueOf(status));
    }

    assertThat(events).last().isEqualTo(reason);
    assertThat(sortie.failed()).isEqualTo(failed);
  }
}
