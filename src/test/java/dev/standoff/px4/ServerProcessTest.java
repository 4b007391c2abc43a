package dev.standoff.px4;

import static dev.standoff.px4.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.standoff.input.CannotProceedException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Supervision of the server as a process, with shell scripts in the program's place. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "The watchdog needs bash.")
class ServerProcessTest {
  private static final String URL = "udpin://127.0.0.1:14540";

  @TempDir private Path folder;

  /** A JVM that does nothing but keep a server. */
  static final class Keeper {
    public static void main(String[] args) {
      ServerProcess.start(Endpoint.Supervised.of(URL, Path.of(args[0])), 1);
      Threads.pause(Duration.ofMinutes(2));
    }
  }

  /** A stand-in that adds its process id and arguments to a list, and then does this. */
  private Endpoint.Supervised program(String body) throws IOException {
    Files.writeString(folder.resolve("runs"), "");
    Path file = folder.resolve("my server");
    Files.writeString(file, "#!/bin/sh\necho $$ $* >>\"$(dirname \"$0\")/runs\"\n" + body + "\n");
    assertThat(file.toFile().setExecutable(true)).isTrue();
    return Endpoint.Supervised.of(URL, file);
  }

  private List<String> runs() {
    try {
      return Files.readAllLines(folder.resolve("runs"));
    } catch (IOException e) {
      throw new AssertionError(e);
    }
  }

  private ProcessHandle newest() {
    eventually("a server has started", () -> !runs().isEmpty());
    String pid = runs().get(runs().size() - 1).split(" ")[0];
    return ProcessHandle.of(Long.parseLong(pid)).orElseThrow();
  }

  @ParameterizedTest
  @ValueSource(strings = {"KILL", "STOP"})
  void endsWhenTheJvmIsKilledOrFrozen(String signal) throws Exception {
    Path file = program("exec sleep 120").program();
    try (Jvm jvm = new Jvm(folder.resolve("log"), Keeper.class, file)) {
      ProcessHandle server = newest();

      Jvm.signal(signal, jvm.process().toHandle());

      eventually("the server ends", () -> !Jvm.runs(server));
    }
  }

  @Test
  void outlastsTheSignalsThatATerminalSendsToTheWholeJob() throws Exception {
    try (ServerProcess server = ServerProcess.start(program("exec sleep 120"), 1)) {
      ProcessHandle process = newest();
      for (ProcessHandle each : List.of(process, process.children().findFirst().orElseThrow())) {
        Jvm.signal("INT", each);
        Jvm.signal("TERM", each);
      }
      Threads.pause(Duration.ofMillis(300));

      assertThat(server.failure()).isEmpty();
    }
  }

  @Test
  void getsAHomeOnlyWhereTheUsersCannotHoldItsCache() throws IOException {
    Map<String, String> sound = new HashMap<>(Map.of("HOME", folder.toString()));
    Path file = Files.createFile(folder.resolve("not a folder"));
    Map<String, String> hidden = new HashMap<>(Map.of("HOME", file.toString()));
    Map<String, String> none = new HashMap<>();

    for (Map<String, String> environment : List.of(sound, hidden, none)) {
      ServerProcess.provideHome(environment);
      assertThat(Path.of(environment.get("HOME"))).isDirectory().isWritable();
    }
    assertThat(sound).containsEntry("HOME", folder.toString());
  }

  @Test
  void neverRunsWithoutItsWatchdog() throws Exception {
    try (ServerProcess server = ServerProcess.start(program("exec sleep 120"), 1)) {
      newest().children().forEach(ProcessHandle::destroyForcibly);

      eventually("the server ends", () -> server.failure().isPresent());
    }
  }

  @Test
  void reportsAServerThatHangsOnItsAddress() throws IOException {
    Endpoint hanging =
        program("echo '[Error] Connection failed: Bind error (a.h:48)'; exec sleep 120");

    assertThatThrownBy(() -> Px4Link.open(hanging, new LinkSettings(60), note -> {}))
        .isInstanceOf(CannotProceedException.class)
        .hasMessageContaining("Cannot open " + URL)
        .hasMessageContaining("\"Connection failed: Bind error\"");
  }

  @Test
  void reportsAServerThatExits() throws IOException {
    Endpoint broken = program("echo no such library >&2; exit 127");

    assertThatThrownBy(() -> Px4Link.open(broken, new LinkSettings(60), note -> {}))
        .hasMessageContaining("status 127 after \"no such library\"");
  }

  @Test
  void givesUpOnASilentAutopilotAndLeavesNoServerBehind() throws IOException {
    Endpoint deaf = program("exec sleep 120");

    assertThatThrownBy(() -> Px4Link.open(deaf, new LinkSettings(1), note -> {}))
        .hasMessageContaining("No autopilot was heard on " + URL + " within 1 s");
    assertThat(runs())
        .allMatch(run -> ProcessHandle.of(Long.parseLong(run.split(" ")[0])).isEmpty());
  }

  @Test
  void startsAKilledServerAgainAndDoesNotBlameTheAddress() throws IOException {
    Endpoint killed = program("kill -KILL $$");

    assertThatThrownBy(() -> Px4Link.open(killed, new LinkSettings(1), note -> {}))
        .hasMessageContaining("killed")
        .hasMessageNotContaining("Check the address");
  }

  @Test
  void speaksAsPartOfTheVehicleAndRestartsAKilledServer() throws IOException {
    List<String> java = Jvm.command(FakeServer.class);
    java.addAll(1, List.of("-Dsystem=7", "-Dautopilots=2"));
    String words = java.stream().map(word -> "'" + word + "'").collect(Collectors.joining(" "));
    List<String> notes = new CopyOnWriteArrayList<>();
    ProcessHandle last;
    try (Px4Link link =
        Px4Link.open(program("exec " + words + " \"$@\""), new LinkSettings(120), notes::add)) {
      assertThat(runs()).last().asString().endsWith("--sysid 7 --compid 191 " + URL);
      assertThat(link.identify().toString()).containsPattern("FAIL .* system 7 .* not alone");

      newest().destroyForcibly();

      eventually("the link returns", () -> notes.contains("Link restored."));
      assertThat(link.latest().positionValid()).isTrue();
      last = newest();
    }
    assertThat(Jvm.runs(last)).isFalse();
  }
}
