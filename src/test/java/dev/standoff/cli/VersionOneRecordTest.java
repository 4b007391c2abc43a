package dev.standoff.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.standoff.control.Input;
import dev.standoff.control.Output;
import dev.standoff.geo.Vec3;
import dev.standoff.logs.ulog.UlogMessage;
import dev.standoff.logs.ulog.UlogReader;
import dev.standoff.record.FlightRecord;
import dev.standoff.record.Known;
import dev.standoff.record.RecordListener;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * A record of format 1 must open whole in every later version. If this fails, mend the reader or
 * the settings, never the record. It need not replay identically: the controller may improve.
 */
class VersionOneRecordTest {
  private static final Path RECORD = Path.of("src/test/resources/records/format-1/flight.ulg");

  @TempDir Path folder;

  @Test
  void everySampleIsUnderstood() throws IOException {
    List<String> samples = new ArrayList<>();
    List<String> topics = new ArrayList<>();
    try (InputStream in = Files.newInputStream(RECORD)) {
      UlogReader reader = new UlogReader(in, topic -> true);
      for (UlogMessage message = reader.next(); message != null; message = reader.next()) {
        if (message instanceof UlogMessage.Data data) {
          samples.add(data.topic());
        } else if (message instanceof UlogMessage.Format format) {
          topics.add(format.name());
        }
      }
    }
    Count understood = new Count();

    Optional<String> endReason = FlightRecord.open(RECORD).orElseThrow().play(understood);

    assertThat(endReason).contains("interrupted");
    assertThat(understood.samples).isEqualTo(samples.size());
    assertThat(topics).filteredOn(topic -> !samples.contains(topic)).containsExactly("record_loss");
  }

  @Test
  void replayReportsTheWholeFlight() {
    Run run = Run.of("replay", RECORD, "--out", folder);

    assertThat(run.exitCode()).as(run.err()).isZero();
    assertThat(run.out()).contains("Revision 1 of the controller", "cannot be checked bit for bit");
    assertThat(folder.resolve("trajectory.csv")).content().hasLineCount(7).contains("tracking");
  }

  @Test
  void itsSettingsAndTargetCanBeFlownAgain() {
    Run run = Run.of("replay", RECORD, "--set", "mpc.horizon=10", "--out", folder);

    assertThat(run.exitCode()).as(run.err()).isZero();
    assertThat(run.out())
        .contains("mpc.horizon from 8 to 10")
        .containsPattern("duration, s .* 7.0");
  }

  private static final class Count implements RecordListener {
    private int samples;

    @Override
    public void onInput(double arrival, Input input) {
      samples++;
    }

    @Override
    public void onOutput(Output output) {
      samples += output instanceof Output.Slot slot && slot.solve() != null ? 3 : 1;
    }

    @Override
    public void onKnown(Known known) {
      samples++;
    }

    @Override
    public void onTarget(double time, Vec3 position, boolean truth) {
      samples++;
    }
  }
}
