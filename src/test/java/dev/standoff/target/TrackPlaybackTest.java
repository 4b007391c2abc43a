package dev.standoff.target;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.standoff.geo.Track;
import dev.standoff.geo.Vec3;
import dev.standoff.predict.Observation;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TrackPlaybackTest {
  private final TrackPlayback playback = new TrackPlayback(eastwardWithAGap());
  private final List<Observation> seen = new ArrayList<>();

  @Test
  void standsAtItsFirstPositionUntilItBegins() {
    assertThat(play(50, 80)).isTrue();
    assertThat(seen).hasSizeGreaterThan(200).allMatch(one -> one.position().x() == 0);
    assertThat(playback.truth(70)).hasValue(new Vec3(0, 0, 30));
  }

  @Test
  void playsOnTheAutopilotsClockWithItsGapsAndEnds() {
    playback.begin();
    assertThat(play(50, 69.9)).isTrue();
    assertThat(play(70, 70)).isFalse();
    assertThat(seen)
        .hasSizeBetween(100, 102)
        .allSatisfy(one -> assertThat(one.position().x()).isCloseTo(one.time() - 50, within(1e-9)))
        .noneMatch(one -> one.time() > 55.01 && one.time() < 64.99);
    assertThat(playback.truth(52)).hasValue(new Vec3(2, 0, 30));
    assertThat(playback.truth(60)).isEmpty();
  }

  private boolean play(double from, double to) {
    boolean more = true;
    for (long i = Math.round(from * 50); i <= Math.round(to * 50); i++) {
      more = playback.advanceTo(i / 50.0, seen::add);
    }
    return more;
  }

  private static Track eastwardWithAGap() {
    Track.Builder track = new Track.Builder();
    IntStream.rangeClosed(0, 20)
        .filter(t -> t <= 5 || t >= 15)
        .forEach(t -> track.add(1000 + t, new Vec3(t, 0, 30)));
    return track.build();
  }
}
