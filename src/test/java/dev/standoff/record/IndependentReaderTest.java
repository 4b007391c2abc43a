package dev.standoff.record;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.standoff.cli.Run;
import dev.standoff.logs.ulog.UlogMessage;
import dev.standoff.logs.ulog.UlogMessage.Data;
import dev.standoff.logs.ulog.UlogReader;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Reads records with Foxglove's ULog library, which shares no code or author with ours. */
class IndependentReaderTest {
  private static final Path READER = Path.of("src", "test", "node", "ulog");

  @TempDir Path folder;

  @BeforeEach
  void needsTheReader() {
    assumeTrue(
        Files.isDirectory(READER.resolve("node_modules/@foxglove/ulog")),
        "needs @foxglove/ulog: run npm ci in " + READER);
  }

  @Test
  void readsTheValuesThatWereWritten() throws Exception {
    Path file = Script.record(folder.resolve("flight.ulg"), Script.HEADER, 500);

    List<JsonNode> lines = dump(file);

    assertThat(lines.get(0).path("standoff_format").asText()).isEqualTo("1");
    assertThat(lines.get(0).path("standoff_settings").asText()).isEqualTo(Script.HEADER.settings());
    JsonNode setpoint =
        lines.stream()
            .filter(line -> line.path("topic").asText().equals("output_setpoint"))
            .findFirst()
            .orElseThrow()
            .get("fields");
    assertThat(setpoint.get("timestamp").asText()).isEqualTo("7550000");
    assertThat(setpoint.get("position"))
        .map(IndependentReaderTest::number)
        .containsExactly(Script.AWKWARD.x(), Script.AWKWARD.y(), Script.AWKWARD.z());
    assertAgreesWithOurReader(lines, file);
  }

  @Test
  void agreesWithOurReaderOnEveryFieldOfASimulatedFlight() throws Exception {
    Path track = Files.writeString(folder.resolve("t.csv"), "t,x,y,z\n0,0,0,30\n10,50,20,35\n");
    Path run = folder.resolve("run");
    Run.of("sim", "--target", track, "--fault", "estimator-reset@4", "--out", run);

    List<JsonNode> lines = dump(run.resolve("flight.ulg"));

    assertThat(lines).hasSizeGreaterThan(600);
    assertAgreesWithOurReader(lines, run.resolve("flight.ulg"));
  }

  private static void assertAgreesWithOurReader(List<JsonNode> lines, Path file)
      throws IOException {
    int line = 1;
    try (InputStream in = Files.newInputStream(file)) {
      UlogReader reader = new UlogReader(in, topic -> true);
      for (UlogMessage message = reader.next(); message != null; message = reader.next()) {
        if (message instanceof Data ours) {
          assertSame(lines.get(line++), ours);
        }
      }
    }
    assertThat(lines).hasSize(line);
  }

  private static void assertSame(JsonNode theirs, Data ours) {
    assertThat(theirs.get("topic").asText()).isEqualTo(ours.topic());
    for (Map.Entry<String, JsonNode> field : theirs.get("fields").properties()) {
      JsonNode value = field.getValue();
      for (int i = 0; i < Math.max(1, value.size()); i++) {
        String name = field.getKey() + (value.isArray() ? "[" + i + "]" : "");
        assertThat(number(value.isArray() ? value.get(i) : value))
            .as("%s.%s", ours.topic(), name)
            .isEqualTo(Double.valueOf(ours.number(name)));
      }
    }
  }

  private static Double number(JsonNode value) {
    return value.isBoolean() ? value.asDouble() : Double.parseDouble(value.asText());
  }

  private List<JsonNode> dump(Path file) throws IOException, InterruptedException {
    Path output = folder.resolve("dump.jsonl");
    Process node;
    try {
      node =
          new ProcessBuilder("node", READER.resolve("dump.js").toString(), file.toString())
              .redirectErrorStream(true)
              .redirectOutput(output.toFile())
              .start();
    } catch (IOException e) {
      return abort("needs node on the PATH");
    }
    int exitCode = node.waitFor();
    assertThat(exitCode).as(Files.readString(output)).isZero();
    List<JsonNode> lines = new ArrayList<>();
    ObjectMapper json = new ObjectMapper();
    for (String line : Files.readAllLines(output)) {
      lines.add(json.readTree(line));
    }
    return lines;
  }
}
