package dev.standoff.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.standoff.control.Output;
import dev.standoff.control.Status;
import dev.standoff.geo.Vec3;
import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;

class StatusLineTest {
  static Output.Slot slot(double elapsed) {
    Vec3 position = new Vec3(0, 0, 35);
    Vec3 velocity = new Vec3(3, 4, 0);
    Vec3 target = new Vec3(12, 0, 30);
    return new Output.Slot(
        100 + elapsed,
        elapsed,
        Status.FOLLOWING,
        position,
        velocity,
        target,
        null,
        1,
        null,
        false,
        false);
  }

  private static String watch(boolean terminal) {
    StringWriter screen = new StringWriter();
    StatusLine line = new StatusLine(new PrintWriter(screen), terminal, () -> "x".repeat(50));
    for (int second = 0; second <= 25; second++) {
      line.onOutput(slot(second));
      if (second == 15) {
        line.onOutput(new Output.Transition(115.5, Status.NO_TARGET));
      }
      line.refresh();
    }
    return screen.toString();
  }

  @Test
  void aLogGetsEachEventAndALineEveryTenSeconds() {
    assertThat(watch(false).lines())
        .satisfiesExactly(
            line -> assertThat(line).startsWith(" 0:10 tracking  range 13 m  up 35 m  5.0 m/s"),
            line -> assertThat(line).isEqualTo(" 0:15 holding: no target"),
            line -> assertThat(line).startsWith(" 0:20 tracking"));
  }

  @Test
  void aTerminalRedrawsOneLineThatNeverWraps() {
    String screen = watch(true);

    assertThat(screen).containsOnlyOnce("\n");
    assertThat(screen.replace("\033[K", "").lines())
        .hasSizeGreaterThan(25)
        .allMatch(line -> line.length() < 80);
  }
}
