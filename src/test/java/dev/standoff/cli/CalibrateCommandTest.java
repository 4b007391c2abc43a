package dev.standoff.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.standoff.Shared;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CalibrateCommandTest {
  @TempDir Path folder;

  @Test
  void twoMatriceFlightsPredictTheEnergyOfAThird() {
    Run run =
        Run.of(
            "calibrate",
            Shared.file("logs/m100-001.csv"),
            Shared.file("logs/m100-077.csv"),
            "--check",
            Shared.file("logs/m100-004.csv"));

    Matcher error = Pattern.compile("Checked on .*\\(([-+][\\d.]+)%\\)").matcher(run.err());
    assertThat(error.find()).as(run.err()).isTrue();
    assertThat(Double.parseDouble(error.group(1))).isBetween(-3.0, 3.0);
  }

  @Test
  void configTakesTheOutputAsItIsWhateverTheLogIsCalled() throws IOException {
    Run run = Run.of("calibrate", flight("a\nmass_kg = oops.csv"), "--mass", "2.5");
    Path toml = Files.writeString(folder.resolve("airframe.toml"), run.out());

    Run config = Run.of("config", "--config", toml);

    assertThat(run.exitCode()).as(run.err()).isZero();
    assertThat(run.out()).contains("W RMS", "Not determined: ");
    assertThat(config.exitCode()).as(config.err()).isZero();
    assertThat(config.out()).contains("mass_kg = 2.5\n");
  }

  @Test
  void takesTheWindOfTheSettingsAndSaysSo() throws IOException {
    Run run =
        Run.of(
            "calibrate",
            flight("east.csv"),
            "--set",
            "wind.speed_m_s=3",
            "--set",
            "wind.from_deg=90");

    assertThat(run.out()).contains("settings, 3.0 m/s from 90 degrees", "airspeeds up to 8.0 m/s");
  }

  @Test
  void refusesALogWithNoBatteryReadings() throws IOException {
    Path log = Files.writeString(folder.resolve("bare.csv"), "t,x,y,z\n0,0,0,30\n1,5,0,30\n");

    Run run = Run.of("calibrate", log);

    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.err()).contains("bare.csv", "voltage and current");
    assertThat(run.out()).isEmpty();
  }

  @Test
  void refusesAnImpossibleMass() throws IOException {
    Run run = Run.of("calibrate", flight("flight.csv"), "--mass", "-1");

    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.err()).contains("mass_kg = -1");
  }

  private Path flight(String name) throws IOException {
    StringBuilder csv = new StringBuilder("t,x,y,z,voltage,current\n");
    for (int t = 0; t < 60; t++) {
      csv.append(String.format(Locale.ROOT, "%d,%d,0,30,16,%.2f\n", t, 5 * t, 15 + Math.sin(t)));
    }
    return Files.writeString(folder.resolve(name), csv);
  }
}
