package dev.standoff.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.standoff.control.Input;
import dev.standoff.control.Output;
import dev.standoff.control.Status;
import dev.standoff.geo.Vec3;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FlightLifecycleTest {
  private final List<String> events = new ArrayList<>();
  private final FlightLifecycle lifecycle =
      new FlightLifecycle(10, () -> events.add("begun"), events::add);

  private void enter(Status status) {
    lifecycle.onOutput(new Output.Transition(0, status));
  }

  @Test
  void countsTheDurationFromWhenTrackingBegins() {
    enter(Status.ENGAGING);
    lifecycle.onOutput(StatusLineTest.slot(0));
    lifecycle.onOutput(StatusLineTest.slot(11));
    enter(Status.FOLLOWING);
    lifecycle.onOutput(StatusLineTest.slot(12));
    lifecycle.onOutput(StatusLineTest.slot(21.8));
    assertThat(events).containsExactly("begun");

    lifecycle.onOutput(StatusLineTest.slot(22));
    assertThat(events).containsExactly("begun", "duration");
  }

  @ParameterizedTest
  @CsvSource({
    "FOLLOWING MODE_CHANGED, released, false",
    "FOLLOWING BATTERY_LOW DISARMED, battery, false",
    "FOLLOWING BATTERY_LOW UNANSWERED, battery, true",
    "FOLLOWING STOPPING HOLD_UNCONFIRMED, released, true",
    "ENGAGING CHECK_FAILED, check_failed, true",
    "ENGAGING OFFBOARD_REFUSED, offboard_refused, true"
  })
  void namesTheEndAndWhetherItWasAFailure(String statuses, String reason, boolean failed) {
    lifecycle.onInput(0, new Input.Start(Vec3.ZERO, true));
    for (String status : statuses.split(" ")) {
      enter(Status.valueOf(status));
    }

    assertThat(events).last().isEqualTo(reason);
    assertThat(lifecycle.failure() != null).isEqualTo(failed);
  }
}
