package dev.standoff.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.standoff.config.Settings;
import dev.standoff.geo.Track;
import dev.standoff.geo.Vec3;
import dev.standoff.model.Mission;
import dev.standoff.site.Site;
import dev.standoff.site.Zone;
import java.util.List;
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

  @Test
  void goesToAnotherSideOfTheTargetOrStraightUpRatherThanThroughAZone() {
    Track track = Track.sampled(time -> new Vec3(40, time, 10), 0.2, 50);
    StartingPoint usual = StartingPoint.of(mission, track, null);
    Site onTheWay = new Site(List.of(Zone.circle(false, usual.position().times(0.7), 1)));
    Site small = new Site(List.of(Zone.circle(true, Vec3.ZERO, 15)));

    StartingPoint other = usual.clearOf(onTheWay, Vec3.ZERO, mission, track);

    assertThat(usual.clearOf(Site.OPEN, Vec3.ZERO, mission, track)).isEqualTo(usual);
    assertThat(onTheWay.isClear(Vec3.ZERO, other.position(), Site.MARGIN_M)).isTrue();
    assertThat(other.position().distanceTo(track.position(0)))
        .isCloseTo(usual.position().distanceTo(track.position(0)), within(1e-9));
    assertThat(usual.clearOf(small, Vec3.ZERO, mission, track).position())
        .isEqualTo(new Vec3(0, 0, usual.position().z()));
  }

  @Test
  void refusesZonesThatLeaveNoRoomFromTheTarget() {
    Track track = Track.sampled(time -> new Vec3(0, time, 10), 0.2, 50);
    Site tiny = new Site(List.of(Zone.circle(true, Vec3.ZERO, 5)));
    StartingPoint level = StartingPoint.of(mission, track, 12.0);

    assertThatThrownBy(() -> level.clearOf(tiny, Vec3.ZERO, mission, track))
        .hasMessageContaining("no starting point");
  }
}
