package dev.standoff.sim;

import static org.assertj.core.api.Assertions.assertThat;

import dev.standoff.geo.Track;
import dev.standoff.geo.Vec3;
import dev.standoff.model.Limits;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class TargetKindTest {
  private static final Limits LIMITS = new Limits(12, 5, 3, 1.5, 3, 90);

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "FLEE")
  void isNoMoreAgileThanTheMonitor(TargetKind kind) {
    for (int seed = 0; seed < 20; seed++) {
      Track track = kind.flight(seed, 60, LIMITS);
      assertThat(velocities(track))
          .allMatch(v -> v.horizontalNorm() < 12.1 && v.z() < 3.03 && v.z() > -1.52);
      assertThat(IntStream.range(2, track.size()))
          .allMatch(
              i -> velocity(track, i).minus(velocity(track, i - 1)).horizontalNorm() < 0.2501);
    }
  }

  @Test
  void eachKindDoesWhatItIsNamedFor() {
    assertThat(velocities(flight(TargetKind.FLEE))).anyMatch(v -> v.horizontalNorm() > 14);
    assertThat(velocities(flight(TargetKind.CLIMB_THROUGH))).anyMatch(v -> v.z() > 2.9);
    assertThat(velocities(flight(TargetKind.HOVER)).filter(v -> v.norm() < 0.1).count())
        .isGreaterThan(100);
    assertThat(flight(TargetKind.LAND).at(60).z()).isBetween(-0.1, 0.5);
    Track reverse = flight(TargetKind.REVERSE);
    assertThat(IntStream.range(101, reverse.size()))
        .anyMatch(i -> velocity(reverse, i).dot(velocity(reverse, i - 100)) < -20);
  }

  @Test
  void aSeedDecidesTheFlight() {
    Vec3 end = flight(TargetKind.ROAM).at(60);
    assertThat(flight(TargetKind.ROAM).at(60)).isEqualTo(end);
    assertThat(TargetKind.ROAM.flight(2, 60, LIMITS).at(60)).isNotEqualTo(end);
  }

  private static Track flight(TargetKind kind) {
    return kind.flight(1, 60, LIMITS);
  }

  private static Stream<Vec3> velocities(Track track) {
    return IntStream.range(1, track.size()).mapToObj(i -> velocity(track, i));
  }

  private static Vec3 velocity(Track track, int i) {
    return track
        .position(i)
        .minus(track.position(i - 1))
        .times(1 / (track.time(i) - track.time(i - 1)));
  }
}
