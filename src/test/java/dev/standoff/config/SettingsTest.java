package dev.standoff.config;

import static org.assertj.core.api.Assertions.assertThat;

import dev.standoff.cli.Run;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SettingsTest {
  private static final Settings PX4 = Settings.profile("px4");

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"px4", "paper"})
  void printedSettingsReadBackExactly(String profile) {
    Settings settings =
        Settings.profile(
            profile, "target.id=a \"b\" \\ <é>\t#", "solar.extinction=0.30000000000000004");

    assertThat(Settings.fromToml(settings.toToml())).isEqualTo(settings);
    assertThat(Settings.fromToml(Run.of("config", "--config", profile).out()))
        .isEqualTo(Settings.profile(profile));
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, ''",
    "UTF-8, \uFEFF",
    "UTF-16LE, \uFEFF",
    "UTF-16BE, \uFEFF",
    "UTF-16LE, ''",
    "windows-1252, ''"
  })
  void aFileHoldsOnlyWhatDiffersInAnyOrdinaryEncoding(String charset, String mark)
      throws IOException {
    String text = mark + "# caméra\r\n[tracking]\r\nmax_range_m = 25\r\n";
    Path file = Files.writeString(folder.resolve("mine.toml"), text, Charset.forName(charset));

    assertThat(PX4.under(file.toString(), List.of("mpc.horizon=30")))
        .isEqualTo(PX4.with("tracking.max_range_m=25", "mpc.horizon=30"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "tracking.max_range=30 | nearest known one is tracking.max_range_m",
        "horizon=30 | nearest known one is mpc.horizon",
        "mpc.slot_s=NaN | mpc.slot_s = NaN in --set is not allowed: it must be a number from 0.05 to 1",
        "mpc.slot_s=0,2 | mpc.slot_s = 0,2",
        "mpc.slot_s=1 | be at most 0.5 while mpc.formulation",
        "mpc.horizon=25.5 | a whole number from 5 to 500",
        "mpc.horizon=1000000000000 | a whole number from 5 to 500",
        "limits.speed_m_s=inf | a number from 0.5 to 100",
        "mpc.formulation=other | flight or paper",
        "solver.warm_start=1 | true or false",
        "mpc.horizon | has no value",
        "tracking.min_separation_m=25 | be less than tracking.max_range_m = 20",
        "fence.floor_m=130 | fence.ceiling_m = 120",
        "battery.initial_j=9e6 | not exceed battery.capacity_j",
        "solar.time=noon | a time with its zone"
      })
  void aBadSettingIsRefusedWithItsCause(String override, String message) {
    Run run = Run.of("config", "--set", override);

    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.err()).contains(message).hasLineCount(1);
    assertThat(run.out()).isEmpty();
  }

  @Test
  void aValueInALegacyCodePageIsRefusedRatherThanGuessed() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("id.toml"),
            "[target]\nid = \"дрон\"\n",
            Charset.forName("windows-1251"));

    assertThat(Run.of("config", "--config", file).err()).contains("target.id", "Save it as UTF-8");
  }

  @Test
  void everyProblemIsReportedAtOnce() throws IOException {
    Path file = Files.writeString(folder.resolve("bad.toml"), "[mpc]\nslot = 1\nhorizon = [1]\n");
    Run run = Run.of("config", "--config", file, "--set", "fence.floor_m=500");

    assertThat(run.err())
        .contains("mpc.slot_s", "is a list", "fence.floor_m = 500")
        .hasLineCount(3);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "slot_s\u00A0= 0.2 | Line 3 of bad.toml has a no-break space (U+00A0)",
        "slot_s = 0.2\u202F# s | Line 3 of bad.toml has a narrow no-break space",
        "slot_s = \"0.2\u00A0\" | It has a no-break space",
        "slot_s = 0.2 s | near line 3 (slot_s = 0.2 s). Write",
        "slot_s: 0.2 | near line 3 (slot_s: 0.2). Write",
        "[mpc] | stands twice"
      })
  void aFaultInTheTextIsNamedInTheUsersTerms(String line, String message) throws IOException {
    Path file =
        Files.writeString(folder.resolve("bad.toml"), "# a\u00A0remark\n[mpc]\n" + line + "\n");

    assertThat(Run.of("config", "--config", file).err().replace(file.toString(), "bad.toml"))
        .contains(message)
        .doesNotContain("token", "Token", "jackson", "EXPECT");
  }

  @Test
  void aFileThatIsMissingOrNotTomlIsNamed() throws IOException {
    Path file = Files.writeString(folder.resolve("comma.toml"), "[mpc]\nslot_s = 0,2\n");

    assertThat(Run.of("config", "--config", file).err())
        .contains("comma.toml is not valid TOML near line 2");
    assertThat(Run.of("config", "--config", "absent.toml").err())
        .contains("absent.toml is neither a file");
  }
}
