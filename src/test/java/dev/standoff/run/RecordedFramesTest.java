package dev.standoff.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.standoff.control.Output;
import dev.standoff.control.Status;
import dev.standoff.geo.Vec3;
import org.junit.jupiter.api.Test;

class RecordedFramesTest {
  private static final Vec3 TARGET = new Vec3(300, 0, 30);

  @Test
  void aTargetSeenWhileWaitingForThePilotIsNotScored() {
    RecordedFrames frames = new RecordedFrames();

    assertThat(frames.of(slot(Status.AWAITING_PILOT)).target()).isNull();
    assertThat(frames.of(slot(Status.FOLLOWING)).target()).isEqualTo(TARGET);
    assertThat(frames.of(slot(Status.TELEMETRY_STALE)).target()).isEqualTo(TARGET);
  }

  private static Output.Slot slot(Status status) {
    return new Output.Slot(0, 0, status, Vec3.ZERO, Vec3.ZERO, TARGET, null, 1, null, false, false);
  }
}
