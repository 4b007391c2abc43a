package dev.standoff.px4;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@EnabledIfEnvironmentVariable(
    named = "MAVSDK_PROTOS",
    matches = ".+",
    disabledReason = "Set MAVSDK_PROTOS to the proto/protos folder of MAVSDK's source.")
class WireTest {
  @ParameterizedTest
  @EnumSource
  void eachFieldHasTheNumberThatTheServerGivesIt(Wire.Field field) throws IOException {
    StringBuilder definitions = new StringBuilder();
    for (String plugin : new String[] {"offboard", "telemetry", "mavlink_direct", "geofence"}) {
      Path file = Path.of(System.getenv("MAVSDK_PROTOS"), plugin, plugin + ".proto");
      definitions.append(Files.readString(file));
    }

    assertThat(definitions)
        .containsPattern(
            "message %s \\{(?:[^{}]|\\{[^{}]*\\})*?(?<= )%s = %d\\b"
                .formatted(field.message, field.protoName, field.number));
  }
}
