package dev.standoff.px4;

import static dev.standoff.px4.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code sitl/vehicle}, with shell scripts in place of PX4 and Gazebo. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "The script needs bash.")
class VehicleScriptTest {
  @TempDir private Path build;
  private Process script;

  @BeforeEach
  void buildStandIns() throws IOException {
    program(
        "bin/px4",
        "echo $GZ_PARTITION $GZ_IP $PX4_GZ_WORLD $PX4_SYS_AUTOSTART $PX4_SIM_MODEL >\"$B/seen\"",
        "echo Startup script returned successfully; exec sleep 60");
    // Like the real one, it exits 0 whatever happens.
    program(
        "bin/px4-param",
        "case $3$4 in setNO_*) ;; set*) echo $5 >\"$B/$4\" ;; *) cat \"$B/$5\" ;; esac; exit 0");
    program(
        "bin/gz",
        "[ $1 = sim ] && touch \"$B/world\" && exec sleep 60",
        "[ -f \"$B/world\" ] && echo /world/gusty/scene/info; exit 0");
    program("rootfs/gz_env.sh", "export PX4_GZ_WORLDS=$B/worlds");
    program("worlds/default.sdf");
    program("worlds/windy.sdf");
    program("etc/init.d-posix/airframes/4001_gz_x500");
    program("etc/init.d-posix/airframes/4019_gz_x500_gimbal");
  }

  @AfterEach
  void stop() throws InterruptedException {
    script.destroy();
    script.waitFor();
  }

  private void program(String name, String... lines) throws IOException {
    Path file = build.resolve(name);
    Files.createDirectories(file.getParent());
    Files.writeString(file, "#!/bin/sh\n" + String.join("\n", lines) + "\n");
    assertThat(file.toFile().setExecutable(true)).isTrue();
  }

  /** What it has printed once it is ready, or has ended. */
  private String run(String options) throws IOException {
    List<String> command = new ArrayList<>(List.of("sitl/vehicle", "--px4", build.toString()));
    command.addAll(List.of("--dir", build.resolve("logs").toString()));
    command.addAll(List.of(options.split(" ")));
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    builder.environment().put("B", build.toString());
    builder.environment().put("HEADLESS", "1");
    builder.environment().remove("GZ_PARTITION");
    builder.environment().merge("PATH", build + "/bin", (rest, ours) -> ours + ":" + rest);
    script = builder.redirectOutput(build.resolve("out").toFile()).start();
    eventually("it is ready, or ends", () -> !script.isAlive() || read("out").contains("Ready"));
    return read("out");
  }

  private String read(String file) {
    try {
      return Files.readString(build.resolve(file));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Test
  void startsPx4OnlyOnceAWorldOfItsOwnRunsOnLoopback() throws IOException {
    assertThat(run("--gazebo --world windy --model x500_gimbal")).contains("Ready");

    assertThat(read("seen").strip())
        .isEqualTo("standoff-%d 127.0.0.1 gusty 4019 gz_x500_gimbal", script.pid());
  }

  @Test
  void saysThatPx4WasBuiltWithoutGazebo() throws IOException {
    Files.delete(build.resolve("rootfs/gz_env.sh"));

    assertThat(run("--gazebo")).contains("built without Gazebo").doesNotContain("--instance");
  }

  @ParameterizedTest
  @CsvSource({
    "NO_SUCH_PARAM=1, did not take NO_SUCH_PARAM=1",
    "SIH_KDV=low, not PARAMETER=NUMBER",
    "--world windy, Add --gazebo",
    "--gazebo --world moon, default.sdf windy.sdf",
    "--gazebo --model blimp, x500 x500_gimbal",
    "--gazebo --second, Set GZ_PARTITION"
  })
  void refusesWhatItCannotDo(String options, String words) throws IOException {
    assertThat(run(options)).contains(words).doesNotContain("Ready");
    assertThat(script.exitValue()).isNotZero();
  }

  @Test
  void startsTheGimbalManagerOnceItsModesAreSet() throws IOException {
    program("bin/px4-gimbal", "echo $3 $(cat \"$B\"/MNT_MODE_*) >>\"$B/manager\"");

    assertThat(run("--gimbal")).contains("Ready");
    assertThat(read("manager")).endsWith("start 4 2\n");
  }
}
