package dev.standoff.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.standoff.config.Settings;
import dev.standoff.geo.Track;
import dev.standoff.geo.Vec3;
import dev.standoff.model.Mission;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StartingPointTest {
  private final Mission mission = Settings.profile("px4").mission();

  @ParameterizedTest
  @CsvSource({"0, 30", "1, 0", "5, 30", "15, 119"})
  void isInRangeClearOfTheTargetAndNeverAheadOfIt(double northward, double height) {
    Track track = Track.sampled(time -> new Vec3(40, northward * time, height), 0.2, 50);

    StartingPoint start = StartingPoint.of(mission, track, null);

    Vec3 toTarget = track.position(0).minus(start.position());
    assertThat(toTarget.horizontalNorm()).isGreaterThan(mission.tracking().minSeparation() + 2);
    assertThat(toTarget.norm()).isLessThan(mission.tracking().maxRange() - 2);
    assertThat(toTarget.y()).isGreaterThan(-1e-9);
    assertThat(start.yaw()).isCloseTo(toTarget.heading(), within(1e-9));
    assertThat(mission.fence().excess(start.position())).isLessThanOrEqualTo(-2);
  }

  @Test
  void isStraightUpForALiveTarget() {
    assertThat(StartingPoint.of(mission, null, null).position())
        .isEqualTo(new Vec3(0, 0, mission.fence().floor() + 2));
    assertThat(StartingPoint.of(mission, null, 25.0).position()).isEqualTo(new Vec3(0, 0, 25));
  }
}
