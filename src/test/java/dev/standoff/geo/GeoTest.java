package dev.standoff.geo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class GeoTest {
  @Property(seed = "4", tries = 50)
  void aSplinesVelocityAndAccelerationAreItsDerivativesAcrossKnotsToo(@ForAll long seed) {
    Random random = new Random(seed);
    List<Vec3> waypoints =
        Stream.generate(
                () -> new Vec3(random.nextDouble(), random.nextDouble(), random.nextDouble()))
            .limit(8)
            .toList();
    Spline spline = new Spline(3, 0.5, waypoints);
    double h = 1e-6;

    for (double time = 3.125; time < spline.end(); time += 0.125) {
      Motion before = spline.at(time - h);
      Motion after = spline.at(time + h);
      assertThat(
              after
                  .position()
                  .minus(before.position())
                  .times(0.5 / h)
                  .distanceTo(spline.at(time).velocity()))
          .isLessThan(1e-4);
      assertThat(
              after
                  .velocity()
                  .minus(before.velocity())
                  .times(0.5 / h)
                  .distanceTo(spline.at(time).acceleration()))
          .isLessThan(1e-3);
    }
  }

  @Test
  void aTrackInterpolatesAndKnowsItsGaps() {
    Track.Builder builder = new Track.Builder();
    for (double time : new double[] {0, 0.2, 0.4, 0.6, 10, 10.2}) {
      builder.add(time, new Vec3(10 * time, 0, 0));
    }
    Track track = builder.build();

    assertThat(track.at(0.3).x()).isCloseTo(3, within(1e-12));
    assertThat(track.at(99).x()).isEqualTo(102);
    assertThat(Stream.of(-1.0, 0.3, 0.6, 5.0, 10.1, 11.0).map(track::covers))
        .containsExactly(false, true, true, false, true, false);
    assertThatIllegalArgumentException().isThrownBy(() -> builder.add(10, Vec3.ZERO));
  }

  @Test
  void theLocalFrameIsEastNorthUp() {
    LocalFrame frame = new LocalFrame(new Geodetic(45, 179.9995, 400));
    Geodetic place = new Geodetic(45.001, -179.9995, 410);
    Vec3 local = frame.toLocal(place);

    assertThat(local.distanceTo(new Vec3(78.85, 111.13, 10))).isLessThan(0.01);
    assertThat(frame.toGeodetic(local).longitudeDeg())
        .isCloseTo(place.longitudeDeg(), within(1e-10));
  }

  @Test
  void turnsTheShortWayRound() {
    assertThat(Angles.turnToward(3, -3, 0.2)).isCloseTo(3.2 - 2 * Math.PI, within(1e-12));
  }
}
