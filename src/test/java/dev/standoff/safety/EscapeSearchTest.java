package dev.standoff.safety;

import static org.assertj.core.api.Assertions.assertThat;

import dev.standoff.config.Settings;
import dev.standoff.geo.Motion;
import dev.standoff.geo.Vec3;
import dev.standoff.model.Mission;
import dev.standoff.model.TargetLimits;
import dev.standoff.site.Site;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EscapeSearchTest {
  private static final Mission MISSION = Settings.profile("px4").mission();
  private static final Sightings.Noise STOCK = new Sightings.Noise(0.5, 0.5, false);

  private static Threat at(double x, double z, double vx, Sightings.Noise noise) {
    return new Threat(
        new Vec3(x, 0, z),
        new Vec3(vx, 0, 0),
        Sightings.expected(TargetLimits.STOCK, noise, 0.2, 0.3));
  }

  private static Optional<Escape> needed(double z, double vx, Threat... threats) {
    Motion own = new Motion(new Vec3(0, 0, z), new Vec3(vx, 0, 0), Vec3.ZERO);
    return new EscapeSearch(MISSION, new Separation(MISSION))
        .needed(new EscapeSearch.Monitor(own, own, Vec3.ZERO, Site.OPEN), List.of(threats));
  }

  @Test
  void onlyClimbsFromATargetThatIsALittleTooNearBelow() {
    assertThat(needed(40, 0, at(6, 30, 0, STOCK))).isEmpty();
    assertThat(needed(39, 0, at(6, 30, 0, STOCK))).contains(new Escape(Vec3.ZERO, 1));
  }

  @Test
  void fliesAwayWhereThereIsNoRoomToClimb() {
    assertThat(needed(119.5, 0, at(15, 101, 0, STOCK)))
        .get()
        .matches(escape -> escape.heading().x() < -0.9);
  }

  @Test
  void isNotDrivenOntoTheTargetByDistantTrafficThatIsPoorlyKnown() {
    Threat traffic = at(-60, 80, 0, new Sightings.Noise(12, 23, true));

    assertThat(needed(39, 0, at(6, 30, 0, STOCK), traffic))
        .get()
        .matches(escape -> escape.vertical() == 1);
  }

  @ParameterizedTest
  @ValueSource(ints = {80, 65, 50, 20})
  void turnsAwayFromAPoorlyKnownAircraftThatComesHeadOn(int distance) {
    assertThat(needed(42, 12, at(distance, 30, -12, new Sightings.Noise(5, 5, true))))
        .get()
        .matches(Escape::level);
  }
}
