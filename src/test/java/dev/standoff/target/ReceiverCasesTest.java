package dev.standoff.target;

import static dev.standoff.target.Rig.assertNear;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.standoff.Shared;
import dev.standoff.predict.Observation;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Instant;
import java.util.HexFormat;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Reference datagrams of a target that flies east at 10 m/s, 20 m up. */
class ReceiverCasesTest {
  @ParameterizedTest
  @ValueSource(strings = {"rid-control", "rid-pack", "rid-serial", "rid-no-climb"})
  void remoteIdGivesEveryFixWithItsTimeAndVelocity(String name) throws IOException {
    Rig rig = play(name, "");
    assertThat(rig.sightings)
        .hasSize(6)
        .allSatisfy(it -> assertNear(it.observation().velocity(), 10, 0, 0));
    assertEast(rig.last(), 50);
    assertThat(rig.last().time()).isCloseTo(104.7, within(1e-3));
    assertThat(rig.last().accuracy()).isEqualTo(play("rid-control", "").last().accuracy());
    assertThat(rig.dropped()).isEmpty();
    assertThat(rig.notes).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"rid-serial", "rid-pack"})
  void theSerialNumberNamesTheTarget(String name) throws IOException {
    assertThat(play(name, "TESTF000000000000042").tally.counts().describe())
        .isEqualTo("id TESTF000000000000042: 6 reports");
  }

  @Test
  void aLateFixKeepsItsTrueTime() throws IOException {
    Observation last = play("rid-late", "").last();
    assertEast(last, 58);
    assertThat(last.time()).isCloseTo(105.8, within(1e-3));
  }

  @Test
  void aHeightAboveTakeOffAloneIsFollowedWithItsDoubt() throws IOException {
    Rig rig = play("rid-eu-no-geodetic", "");
    assertThat(rig.sightings).hasSize(6);
    assertEast(rig.last(), 50);
    assertThat(Math.sqrt(rig.last().accuracy().zz())).isBetween(10.0, 11.0);
    assertThat(rig.notes).singleElement().asString().contains("target.height_offset_m");
  }

  @ParameterizedTest
  @ValueSource(strings = {"adsb-control", "adsb-via-px4"})
  void adsbGivesEachFixOnceWithItsVelocity(String name) throws IOException {
    Rig rig = play(name, "");
    assertThat(rig.sightings)
        .hasSize(3)
        .allSatisfy(it -> assertNear(it.observation().velocity(), 10, 0, 0));
    assertThat(rig.dropped()).isEqualTo(Map.of("repeated", 6L));
  }

  @Test
  void theHeightStaysWhenItsDatumChanges() throws IOException {
    assertThat(play("adsb-geometric", "").sightings)
        .hasSize(6)
        .allSatisfy(it -> assertThat(it.observation().position().z()).isCloseTo(20, within(0.01)));
  }

  /** The cases are laid out on PX4's sphere, where a degree here is 0.3% shorter. */
  private static void assertEast(Observation seen, double metres) {
    assertNear(seen.position(), 1.0029 * metres, 0, 20);
  }

  private static Rig play(String name, String id) throws IOException {
    Rig rig = new Rig(new TargetSettings(id, 0, 0), Instant.parse("2026-05-04T10:10:00Z"));
    for (String line : Files.readAllLines(Shared.file("cases/mavlink/" + name + ".hex"))) {
      if (!line.startsWith("#")) {
        String[] parts = line.split(" ");
        rig.ownship.time = 100 + Double.parseDouble(parts[0]);
        rig.mavlink(HexFormat.of().parseHex(parts[1]));
      }
    }
    return rig;
  }
}
