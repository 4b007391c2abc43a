package dev.standoff.run;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;

import dev.standoff.config.Settings;
import dev.standoff.px4.Finding;
import dev.standoff.target.HeardAircraft;
import dev.standoff.target.HeardAircraft.Role;
import dev.standoff.target.TargetCounts;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class TargetSurveyTest {
  private static final Settings PX4 = Settings.profile("px4");
  private static final HeardAircraft KITE =
      new HeardAircraft("KITE%s07", "Remote ID", Role.TARGET, 52.2, 20, 1, 1.44, 1.22, 1.53, "");
  private static final HeardAircraft IN_VIEW =
      new HeardAircraft("", "picture", Role.CAMERA, 8, -6, 15, 0.1, 0.57, 0.6, "");
  private static final HeardAircraft IDLE =
      new HeardAircraft(
          "",
          "picture",
          Role.CAMERA,
          NaN,
          NaN,
          NaN,
          NaN,
          NaN,
          NaN,
          "it has nothing in its picture");
  private static final HeardAircraft AIRLINER =
      new HeardAircraft(
          "4B1A2C",
          "ADS-B",
          Role.OTHER,
          9000,
          Double.NaN,
          0.5,
          0,
          5,
          Double.NaN,
          "it has no height");

  @Test
  void listsEachAircraftWithWhatIsKnownOfIt() {
    assertThat(survey(PX4, KITE, AIRLINER).table())
        .startsWith(
            "id        is      kind        distance    height     rate     age  accuracy",
            "KITE%s07  target  Remote ID       52 m     +20 m   1.0 Hz   1.4 s  1.2 m, 1.5 m",
            "4B1A2C    other   ADS-B         9000 m         -   0.5 Hz   0.0 s  5.0 m, -",
            "    it has no height");
  }

  @Test
  void warnsOfAnUnnamedTargetAmongOthersAndOfASlowOneUntilTheSettingsFit() {
    assertThat(survey(PX4, KITE, AIRLINER).findings().toString())
        .contains("Set target.id", "Set supervisor.target_timeout_s to 3");
    Settings fitted = PX4.with("target.id=KITE", "supervisor.target_timeout_s=3");
    assertThat(survey(fitted, KITE, AIRLINER).findings())
        .extracting(Finding::level)
        .containsExactly(Finding.Level.OK);
  }

  @Test
  void failsWithoutTheTarget() {
    assertThat(survey(PX4).findings().toString()).contains("FAIL", "no position was heard");
    assertThat(survey(PX4.with("target.id=KITE"), AIRLINER).findings().toString())
        .contains("FAIL", "no usable position of KITE");
  }

  @Test
  void showsWhereTheCameraPutsWhatItSees() {
    TargetSurvey survey = survey(PX4, IN_VIEW);
    assertThat(survey.table())
        .contains("none  camera  picture        8.0 m    -6.0 m  15.0 Hz   0.1 s  0.6 m, 0.6 m");
    assertThat(survey.findings()).extracting(Finding::level).containsOnly(Finding.Level.OK);
    assertThat(survey.findings().toString())
        .contains("10.0 m away", "-37 degrees", "camera.target_width_m", "camera.mount_pitch_deg");
  }

  @Test
  void aCameraThatSeesNothingFailsOnlyWithoutABeacon() {
    assertThat(survey(PX4, KITE, IDLE).findings())
        .noneMatch(Finding::fails)
        .anyMatch(it -> it.text().contains("nothing in its picture"));
    assertThat(survey(PX4, 2, KITE).findings())
        .noneMatch(Finding::fails)
        .anyMatch(it -> it.text().contains("Put the target in its view"));
    assertThat(survey(PX4, IDLE).findings()).anyMatch(Finding::fails);
  }

  @Test
  void warnsWhenOnlyTheCameraOfAPairHasTheTarget() {
    assertThat(survey(PX4, 2, IN_VIEW).findings().toString())
        .contains("WARN", "no beacon was heard")
        .doesNotContain("FAIL");
  }

  private static TargetSurvey survey(Settings settings, HeardAircraft... heard) {
    return survey(settings, 1, heard);
  }

  private static TargetSurvey survey(Settings settings, int sources, HeardAircraft... heard) {
    return new TargetSurvey(
        List.of(heard), new TargetCounts(0, Map.of(), Optional.empty()), settings, sources, false);
  }
}
