package dev.standoff.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;

class ServiceUnitTest {
  private final List<String> unit =
      Files.readString(Path.of("config/standoff.service")).replace("\\\n", "").lines().toList();

  ServiceUnitTest() throws IOException {}

  @Test
  void givesTheServerAHomeThatItMayWriteIn() {
    assertThat(unit).contains("StateDirectory=standoff", "Environment=HOME=/var/lib/standoff");
  }

  @Test
  void keepsTheServersPortOffTheNetwork() {
    assertThat(unit)
        .filteredOn(line -> line.startsWith("IPAddress"))
        .containsExactly("IPAddressDeny=any", "IPAddressAllow=localhost");
  }

  @Test
  void neverArmsAndLetsThePilotResume() {
    String start = unit.stream().filter(line -> line.startsWith("ExecStart=")).findFirst().get();
    String[] options = start.substring(start.indexOf(" fly ") + 5).strip().split(" +");

    var parsed = new CommandLine(new FlyCommand()).parseArgs(options);

    assertThat(parsed.hasMatchedOption("--connect")).isTrue();
    assertThat(parsed.hasMatchedOption("--resume")).isTrue();
    assertThat(parsed.hasMatchedOption("--takeoff")).isFalse();
  }
}
